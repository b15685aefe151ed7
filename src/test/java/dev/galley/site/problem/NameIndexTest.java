package dev.galley.site.problem;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NameIndexTest {
    @Test
    void findsWhatALookAtEveryNameFinds() {
        Random random = new Random(25);
        int hints = 0;
        for (int round = 0; round < 300; round++) {
            List<String> names = Stream.generate(() -> name(random))
                    .limit(random.nextInt(200))
                    .toList();
            NameIndex index = new NameIndex(new HashSet<>(names));
            for (int i = 0; i < 50; i++) {
                String name = name(random);
                Optional<String> meant = NearMiss.closest(name, names);
                assertThat(index.closest(name)).as("%s among %s", name, names).isEqualTo(meant);
                if (meant.isPresent()) hints++;
            }
        }
        assertThat(hints).isBetween(3_000, 14_000);
    }

    private static String name(Random random) {
        return random.ints(random.nextInt(12), 0, 4)
                .mapToObj(i -> "abAc".substring(i, i + 1))
                .collect(joining());
    }
}
