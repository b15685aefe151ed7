package dev.galley.search;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * A number for each page, from a hash of its name, so that adding a page renumbers few others. How many files the index
 * has follows from the count of pages alone, so that no edit to a page regroups them.
 *
 * @param names by number; empty where a number is free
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

    /** The count of files that list the words, for prefixes and slips. */
    public int lists() {
        return Math.max(1, Math.min(MOST_LISTS, names.size() / 64));
    }

    static int hash(String text) {
        return (text.hashCode() * 0x9E3779B1) >>> 8;
    }
}
