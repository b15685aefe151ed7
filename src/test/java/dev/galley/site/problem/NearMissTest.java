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
        return fullTable(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
    }

    /** The textbook way, with no cut-off. */
    private static int fullTable(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1))
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
        return cost[a.length()][b.length()];
    }
}
