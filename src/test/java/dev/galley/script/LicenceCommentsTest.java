package dev.galley.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import dev.galley.site.problem.UnreadableCode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LicenceCommentsTest {
    @Test
    void aScriptThatIsNotParsedForCommentsHasNoLicence() throws UnreadableCode {
        String[] pieces = {
            "a();",
            "/* b */",
            "// c\n",
            "/** d */",
            "/*! e */",
            "//! f\n",
            "/** @license g */",
            "// @preserve h\n",
            "i('/*!');"
        };
        Random random = new Random(24);
        for (int i = 0; i < 150; i++) {
            String code = RandomText.of(random, 3, pieces);
            // The second script holds a licence's mark in a string, so it is always parsed for its comments.
            assertThat(JavaScript.minify(code + "z('plain')").replace("plain", "@license"))
                    .isEqualTo(JavaScript.minify(code + "z('@license')"));
        }
    }
}
