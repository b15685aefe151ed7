package dev.galley.source.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import dev.galley.site.path.SitePath;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GitIgnoreTest {
    @Test
    void plainNamesAndExtensionsMatchAsTheirRegularExpressionsDo() {
        Random random = new Random(24);
        int matched = 0;
        for (int i = 0; i < 20_000; i++) {
            String start = RandomText.of(random, 1, "*.", "*.", "/", "/*.", "!")
                    + RandomText.of(random, 2, "a", ".", "a/", "+", "]");
            String end = random.nextInt(4) == 0 ? "/" : "";
            GitIgnore plain = new GitIgnore(SitePath.ROOT, start + "x" + end);
            // [x] means the same as x, and only a regular expression can match it.
            GitIgnore full = new GitIgnore(SitePath.ROOT, start + "[x]" + end);
            SitePath path = new SitePath(RandomText.of(random, 3, "a", ".", "a/", "+", "]") + "x");
            boolean isFolder = random.nextBoolean();
            Optional<Boolean> expected = full.judge(path, isFolder);
            assertThat(plain.judge(path, isFolder))
                    .as("%sx%s on %s", start, end, path)
                    .isEqualTo(expected);
            if (expected.isPresent()) matched++;
        }
        assertThat(matched).isGreaterThan(500);
    }
}
