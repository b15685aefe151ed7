package dev.galley.source.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import dev.galley.site.path.SitePath;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextDecoderTest {
    @Test
    void everyFileThatAStrictDecoderRefusesGetsAWarning() {
        // Each character stands for one byte. The pieces are whole sequences, U+FFFD among them, and broken ones.
        String[] pieces = {
            "a",
            "\u00C3\u00A9",
            "\u00EF\u00BF\u00BD",
            "\u00F0\u009F\u0098\u0080",
            "\u00C3",
            "\u00A9",
            "\u00C0\u0080",
            "\u00ED\u00A0\u0080",
            "\u00F4\u0090\u0080\u0080",
            "\u00E2\u0082"
        };
        Random random = new Random(24);
        for (int i = 0; i < 5_000; i++) {
            byte[] bytes = RandomText.of(random, 4, pieces).getBytes(ISO_8859_1);
            assertThat(TextDecoder.decode("a.md", new SitePath("a.md"), bytes)
                            .warnings()
                            .isEmpty())
                    .as(Arrays.toString(bytes))
                    .isEqualTo(isUtf8(bytes));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.html  | <!-- <meta charset="%s"> --><meta charset="koi8-r">                                    | KOI8-R
            a.html  | <meta http-equiv=content-type content="text/html; charset=koi8-r"><meta charset="%s">  | KOI8-R
            a.html  | <?xml version="1.0" encoding="koi8-r"?><meta charset="%s">                             | UTF-8
            a.html  | <?xml version="1.0" encoding="koi8-r"?><p>%s                                           | KOI8-R
            a.html  | <meta name="description" content="On charset=koi8-r"><meta charset="%s">               | UTF-8
            a.xml   | <?xml version="1.0" encoding="koi8-r"?><meta charset="%s"/>                            | KOI8-R
            """)
    void ofTwoDeclarationsTheOneThatABrowserTakesCounts(String file, String text, String expected) {
        for (String spelling : List.of("utf-8", "UTF-8"))
            assertThat(TextDecoder.declared(new SitePath(file), text.formatted(spelling))
                            .name())
                    .isEqualTo(expected);
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
