package dev.galley.search;

import dev.galley.platform.JsonText;
import dev.galley.site.page.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JSON files of the search index, apart from those that hold the pages' text. Changing a word on a page changes the
 * shards of the old and the new word, and at most their lists and the root.
 *
 * @param root holds the number of shards and of lists, and for each page number one digit for the length of the page
 *     and one for that of its title
 * @param shards each map words to the pages that have them; a page is written as the difference from the previous
 *     page's number, in base 32, and then the word's weight
 * @param lists hold the words, grouped by their first letter, each followed by a digit for how often it is used
 */
public record SearchIndex(String root, List<String> shards, List<String> lists) {
    /** The character for 0. The digits of base 32 are this one and the 31 after it. */
    private static final char DIGIT = ']';

    /** The character for 0 in every digit of a number but its last, so that a reader can tell where the number ends. */
    private static final char LEADING_DIGIT = '0';

    private static final int BASE = 32;

    /** Builds the index, calling {@code pages} with the name of each page to get its words. */
    public static SearchIndex of(PageNumbers numbers, Function<String, PageWords> pages, Vocabulary vocabulary) {
        @Nullable PageWords[] all = new PageWords[numbers.names().size()];
        Arrays.setAll(
                all,
                number -> numbers.names().get(number).isEmpty()
                        ? null
                        : pages.apply(numbers.names().get(number)));
        List<String> words = vocabulary.words();
        @Nullable StringBuilder[] postings = new StringBuilder[words.size()];
        int[] lastSlots = new int[words.size()];
        int[] uses = new int[words.size()];
        StringBuilder sizes = new StringBuilder();
        for (int number = 0; number < all.length; number++) {
            PageWords page = all[number];
            sizes.append(digit(page == null ? 0 : 1 + (int) (2 * Math.log(page.length + 1) / Math.log(2))))
                    .append(digit(page == null ? 0 : page.titleLength));
            for (int entry : page == null ? new int[0] : page.entries) {
                int word = entry >>> PageWords.WEIGHT_BITS;
                StringBuilder held = postings[word];
                if (held == null) postings[word] = held = new StringBuilder();
                append(held, number - lastSlots[word], DIGIT);
                held.append(digit(entry % BASE));
                lastSlots[word] = number;
                uses[word] += (entry & PageWords.IN_TITLE) == 0 ? 1 : 8;
            }
        }
        List<Map<String, String>> shards = Stream.<Map<String, String>>generate(TreeMap::new)
                .limit(numbers.shards())
                .toList();
        List<Set<String>> lists = Stream.<Set<String>>generate(TreeSet::new)
                .limit(numbers.lists())
                .toList();
        for (int number = 0; number < words.size(); number++) {
            StringBuilder held = postings[number];
            if (held == null) continue;
            String word = words.get(number);
            shards.get(PageNumbers.hash(shardKey(word)) % shards.size()).put(word, held.toString());
            if (!Tokenizer.isWide(word.charAt(0)) && word.chars().noneMatch(c -> "-_.:".indexOf(c) >= 0))
                lists.get(word.charAt(0) % lists.size())
                        .add(word + Math.min(9, 31 - Integer.numberOfLeadingZeros(uses[number])));
        }
        return new SearchIndex(
                JsonText.write(Table.of("shards", shards.size(), "lists", lists.size(), "sizes", sizes.toString())),
                shards.stream().map(JsonText::write).toList(),
                lists.stream()
                        .map(list -> JsonText.write(String.join(" ", list)))
                        .toList());
    }

    /** Returns the JSON file of one page, from which a search shows that page's result. */
    public static String page(String url, String title, List<Passage> passages) {
        return JsonText.write(List.of(
                url,
                title,
                passages.stream()
                        .map(passage -> List.of(passage.id(), passage.heading(), passage.text()))
                        .toList()));
    }

    /**
     * Returns the part of a word that chooses its shard. {@code city} and {@code cities} share a shard, as do
     * {@code -force} and {@code force}, and a pair of ideographs shares one with its first character.
     */
    private static String shardKey(String word) {
        if (Tokenizer.isWide(word.charAt(0))) return word.substring(0, 1);
        int end = word.length();
        while (end > 1 && "seiy".indexOf(word.charAt(end - 1)) >= 0) end--;
        return word.substring(word.startsWith("-") ? 1 : 0, end);
    }

    private static void append(StringBuilder out, int number, char zero) {
        if (number >= BASE) append(out, number / BASE, LEADING_DIGIT);
        out.append((char) (zero + number % BASE));
    }

    private static char digit(int value) {
        return (char) (DIGIT + Math.min(BASE - 1, value));
    }
}
