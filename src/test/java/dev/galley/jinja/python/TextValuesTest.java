package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextValuesTest {
    private final Random random = new Random(24);

    @Test
    void escapingReplacesEachOfTheFiveCharacters() {
        for (int i = 0; i < 10_000; i++) {
            String text = RandomText.of(random, 5, "a", "b", "😀", "&", "&amp;", "<", ">", "\"", "'");
            assertThat(Markup.escapeText(text))
                    .isEqualTo(text.replace("&", "&amp;")
                            .replace("<", "&lt;")
                            .replace(">", "&gt;")
                            .replace("\"", "&#34;")
                            .replace("'", "&#39;"));
        }
    }

    @Test
    void aSliceOfATextIsThatOfTheListOfItsCharacters() {
        for (int i = 0; i < 10_000; i++) {
            String text = RandomText.of(random, 6, "a", "b", "é", "😀");
            Object start = bound();
            Object stop = bound();
            List<?> characters = (List<?>) Members.slice(Values.items(text), start, stop, NONE);
            assertThat(Members.slice(text, start, stop, NONE))
                    .as("%s[%s:%s]", text, start, stop)
                    .isEqualTo(Strings.join("", characters, String::valueOf));
        }
    }

    private Object bound() {
        return random.nextInt(5) == 0 ? NONE : (Object) random.nextLong(-8, 9);
    }
}
