package dev.galley.site.path;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.net.URLDecoder;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class UrlEscapingTest {
    private static final String[] PIECES = "a|Z|7|-|~|/|//|:|+|?|#| |$|\\|é|😀|\uD800|\0".split("\\|");

    private final Random random = new Random(24);

    @Test
    void aTextThatIsReturnedAtOnceHasNothingToEncode() {
        for (int i = 0; i < 10_000; i++) {
            String text = RandomText.of(random, 4, PIECES);
            String safe = RandomText.of(random, 2, "/", ":", "%", "#");
            // The quote must be escaped, so the text before it is encoded byte by byte.
            assertThat(Urls.encode(text, safe) + "%22").isEqualTo(Urls.encode(text + '"', safe));
        }
    }

    @Test
    void aTextWithoutAPercentSignHasNothingToDecode() {
        for (int i = 0; i < 10_000; i++) {
            String text = RandomText.of(random, 4, PIECES);
            assertThat(Urls.decode(text) + "A").isEqualTo(Urls.decode(text + "%41"));
        }
    }

    @Test
    void escapesAreDecodedAsUtf8() {
        for (int i = 0; i < 10_000; i++) {
            String text = RandomText.of(random, 6, "a", "é", "%C3", "%a9", "%E2%82", "%AC", "%FF", "%24", "%5C", "%25");
            assertThat(Urls.decode(text)).as(text).isEqualTo(URLDecoder.decode(text, UTF_8));
        }
        assertThat(Urls.decode("100% %4 %zz %41%")).isEqualTo("100% %4 %zz A%");
    }

    @Test
    void aUrlWithoutAColonHasNoScheme() {
        Pattern remote = Pattern.compile("//|[a-zA-Z][a-zA-Z0-9+.-]*:");
        for (int i = 0; i < 10_000; i++) {
            String url = RandomText.of(random, 4, PIECES);
            assertThat(Urls.isLocal(url)).as(url).isEqualTo(!remote.matcher(url).lookingAt());
        }
    }
}
