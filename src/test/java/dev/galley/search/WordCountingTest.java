package dev.galley.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.RandomText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordCountingTest {
    private final Random random = new Random(24);

    @Test
    void aTextWithOnlyAsciiLettersNeedsNoNormalising() {
        String[] pieces = "a|Z|9| |-|_|.|::|++|#|²|™|—|\u00A0|😀|\uD800|\uDC00|É|\u0301|ß|語|𠀀".split("\\|");
        for (int i = 0; i < 20_000; i++) {
            String text = RandomText.of(random, 5, pieces);
            List<String> expected = words(text);
            expected.add("e true");
            // The accent has all of the text normalised.
            assertThat(words(text + " é")).as(text).isEqualTo(expected);
        }
    }

    @Test
    void thePagesOwnTableCountsAsAMapDoes() {
        for (int i = 0; i < 60; i++) {
            String title = RandomText.of(random, 6, "a", "b", " ");
            // Enough different words that the table must grow.
            String text = RandomText.of(random, 9_000, "a", "b", "c", "d", "e", "f", "-", " ", "語");
            Map<String, Integer> counts = new HashMap<>();
            Set<String> inTitle = new HashSet<>();
            Tokenizer.cut(title, (chars, start, end, required) -> inTitle.add(new String(chars, start, end - start)));
            Tokenizer.cut(
                    title + " " + text,
                    (chars, start, end, required) ->
                            counts.merge(new String(chars, start, end - start), 1, Integer::sum));
            Map<String, Integer> expected = new HashMap<>();
            counts.forEach((word, count) -> {
                long level = IntStream.of(1, 2, 3, 4, 6, 10, 20)
                        .filter(least -> count >= least)
                        .count();
                expected.put(word, (int) level + (inTitle.contains(word) ? PageWords.IN_TITLE : 0));
            });

            Vocabulary vocabulary = new Vocabulary();
            int[] entries = PageWords.of(title, List.of(new Passage("", "", text)), vocabulary).entries;
            List<String> words = vocabulary.words();
            Map<String, Integer> weights = new HashMap<>();
            for (int entry : entries)
                weights.put(words.get(entry >>> PageWords.WEIGHT_BITS), entry % (1 << PageWords.WEIGHT_BITS));
            assertThat(entries).hasSize(expected.size());
            assertThat(weights).isEqualTo(expected);
        }
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        Tokenizer.cut(
                text,
                (chars, start, end, required) -> words.add(new String(chars, start, end - start) + " " + required));
        return words;
    }
}
