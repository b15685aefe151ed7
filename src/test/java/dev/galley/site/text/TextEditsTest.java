package dev.galley.site.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextEditsTest {
    @Test
    void theResultIsTheSameAsThatOfCopyingUpToTheEnd() {
        Random random = new Random(24);
        for (int i = 0; i < 2_000; i++) {
            String text = RandomText.of(random, 8, "a", "\n", "😀");
            TextEdits edits = new TextEdits(text);
            for (int left = random.nextInt(3); left > 0; left--) {
                int start = random.nextInt(text.length() + 1);
                edits.replace(start, random.nextInt(start, text.length() + 1), RandomText.of(random, 2, "x"));
            }
            assertThat(edits.result()).isEqualTo(edits.resultUpTo(text.length() + 1));
        }
    }
}
