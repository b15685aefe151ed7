package dev.galley.search;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Gives each page a number from a hash of its name, so that adding a page renumbers few others. The number of files in
 * the index depends only on the number of pages, so no edit to a page regroups those files.
 *
 * @param names the name of the page with each number, or an empty string where a number is unused
 */
public record PageNumbers(List<String> names, Map<String, Integer> numbers) {
    private static final int MOST_SHARDS = 2048;
    private static final int MOST_LISTS = 32;

    public static PageNumbers of(Collection<String> pages) {
        String[] names = new String[Integer.highestOneBit(Math.max(4, pages.size() * 3))];
        Arrays.fill(names, "");
        Map<String, Integer> numbers = new HashMap<>();
        for (String page : new TreeSet<>(pages)) {
            int slot = hash(page) % names.length;
            while (!names[slot].isEmpty()) slot = (slot + 1) % names.length;
            names[slot] = page;
            numbers.put(page, slot);
        }
        return new PageNumbers(List.of(names), numbers);
    }

    /** The count of files that say which pages have a word. */
    public int shards() {
        return Math.max(1, Math.min(MOST_SHARDS, names.size() / 8));
    }

    /** The count of files that list the words, in which a search looks for completions and near misses. */
    public int lists() {
        return Math.max(1, Math.min(MOST_LISTS, names.size() / 64));
    }

    static int hash(String text) {
        return (text.hashCode() * 0x9E3779B1) >>> 8;
    }
}
