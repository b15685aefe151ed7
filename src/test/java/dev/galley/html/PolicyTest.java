package dev.galley.html;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
   script-src 'self'                      | worker-src 'self' blob:
   default-src 'none'; script-src 'self'  | worker-src 'self' blob:
   script-src 'self'; child-src data:     | worker-src data: blob:
   default-src 'none'                     | worker-src blob:
   """)
    void allowingAWorkerKeepsThoseThatWereAllowedAndLoosensNothingElse(String written, String added) {
        Policy policy = new Policy(written);
        policy.allow("worker-src", "blob:");
        assertThat(policy).hasToString(written + "; " + added);
    }
}
