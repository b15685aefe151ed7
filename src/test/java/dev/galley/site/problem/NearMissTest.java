package dev.galley.site.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NearMissTest {
    /** In lower case, İ is two characters. */
    private static final String[] LETTERS = {"a", "a", "a", "A", "b", "İ", "i\u0307"};

    @Test
    void noCandidateThatIsSkippedForItsLengthIsClose() {
        Random random = new Random(24);
        for (int i = 0; i < 10_000; i++) {
            String name = RandomText.of(random, 9, LETTERS);
            List<String> candidates = Stream.generate(() -> RandomText.of(random, 9, LETTERS))
                    .limit(6)
                    .toList();
            int allowed = name.length() < 3 ? 0 : name.length() < 8 ? 1 : 2;
            Optional<String> expected = candidates.stream()
                    .filter(candidate -> !candidate.equals(name) && distance(name, candidate) <= allowed)
                    .min(Comparator.comparingInt((String candidate) -> distance(name, candidate))
                            .thenComparing(Comparator.naturalOrder()));
            assertThat(NearMiss.closest(name, candidates))
                    .as("%s among %s", name, candidates)
                    .isEqualTo(expected);
        }
    }

    private static int distance(String a, String b) {
        return NearMiss.distance(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
    }
}
