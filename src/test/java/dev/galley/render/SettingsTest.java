package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            csp = "true"   => this is no policy
            csp = "'self'" => this is no policy
            drafts = false => must be one of: unlisted, omit
            html = 1       => must be one of: as-written, pretty, minified
            """)
    void aWrongSettingSaysWhatIsRight(String setting, String expected) {
        assertThat(new TestSite(folder, "_galley.toml", setting).refused()).contains("_galley.toml:1:1", expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § ¶copy = ['raw/**'] => _galley.toml:2:9: warning: 'raw/**' matches no file
            _galley.toml § base_url = 'https://a.test/'¶[[feeds]]¶path = 'f.xml'¶pages = ['blgo/*'] => _galley.toml:4:11: warning: no page matches
            """)
    void warnsOfAPatternThatMatchesNothing(String files, String said) {
        TestSite.Run run = TestSite.ofLine(folder, files).build();
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("warning").contains(said);
    }
}
