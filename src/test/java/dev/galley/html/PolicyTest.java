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

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
   default-src 'self'                      | 'self'           | true
   default-src *                           | https://a.test   | true
   default-src *                           | data:            | false
   script-src https://*.a.test             | https://b.test   | false
   script-src 'unsafe-inline'              | 'sha256-a'       | true
   script-src 'unsafe-inline' 'sha256-b'   | 'sha256-a'       | false
   script-src 'self'                       | 'unsafe-eval'    | false
   """)
    void knowsWhichSourcesItNeedNotBeGiven(String written, String source, boolean covered) {
        assertThat(new Policy(written).covers("script-src-elem", source)).isEqualTo(covered);
    }
}
