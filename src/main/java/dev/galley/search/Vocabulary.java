package dev.galley.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A number for each word that has been met, so that a page's words take four bytes each. Any thread may use it. */
public final class Vocabulary {
    private final Map<String, Integer> numbers = new ConcurrentHashMap<>();
    private final List<String> words = new ArrayList<>();

    int numberOf(String word) {
        return numbers.computeIfAbsent(word, this::add);
    }

    private synchronized int add(String word) {
        words.add(word);
        return words.size() - 1;
    }

    /** Returns all the words, each at the index that is its number. */
    synchronized List<String> words() {
        return List.copyOf(words);
    }
}
