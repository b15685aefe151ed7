package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole outline as one document. */
class OnePageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § one_page = 'all.html' § a.md § ---¶title: T¶---¶# Other¶#### Deep => all.html => <h3 id="deep">
            _galley.toml § one_page = 'all.html' § a.md § <svg><g id=g /></svg> § b.md § <svg><g id=g fill="url(#g)" /></svg> => all.html => url(#b-g)
            _galley.toml § one_page = 'all.html' § a.md § <p id=abc>a</p> § b.md § <style>#abc{color:#abc}</style><p id=abc>b</p> => all.html => #b-abc{color:#abc}
            """)
    void shiftsHeadingsAndRenamesAnIdWhereverItIsUsed(String files, String output, String held) {
        assertThat(TestSite.ofLine(folder, files).built().get(output)).contains(held);
    }
}
