package dev.galley.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joining and minifying stylesheets and scripts. */
class BundlesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            _galley.toml § [bundles]¶'all.js' = ['_a.css'] § _a.css § a{} => a bundle is all CSS or all JavaScript
            _galley.toml § [bundles]¶'all.css' = ['_a.css'] § _a.css § @import '_b.css'; § _b.css § a{} => list it among the bundle's parts
            """)
    void refusesPartsThatCannotBeJoined(String files, String said) {
        assertThat(TestSite.ofLine(folder, files).refused()).contains(said);
    }

    @Test
    void onlyAFilesOwnNameSaysThatItIsMinified() {
        assertThat(new TestSite(folder, "_galley.toml", "minify = true", "a.min.d/a.css", "a { }", "b.min.css", "b { }")
                        .built())
                .isEqualTo(Map.of("a.min.d/a.css", "a{}", "b.min.css", "b { }"));
    }
}
