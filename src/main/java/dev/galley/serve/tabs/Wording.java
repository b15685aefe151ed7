package dev.galley.serve.tabs;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The words of a text and its pairs of neighbouring words, by which two versions of one file are recognised. */
record Wording(Set<String> phrases) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final double LEAST_KEPT = 0.6;

    /** Enough for the front matter that a move adds to a very short page. */
    private static final int SMALL_ADDITION = 40;

    static Wording of(String text) {
        Set<String> phrases = new HashSet<>();
        String previous = "";
        for (String word : BETWEEN_WORDS.split(text, -1)) {
            if (word.isEmpty()) continue;
            phrases.add(word);
            if (!previous.isEmpty()) phrases.add(previous + " " + word);
            previous = word;
        }
        return new Wording(phrases);
    }

    /** Whether this has most of an earlier text, and is not so much longer that it could have it by chance. */
    boolean mayBeRevisionOf(Wording earlier) {
        int size = earlier.phrases.size();
        if (size == 0) return phrases.isEmpty();
        return sharedWith(earlier) >= LEAST_KEPT * size && phrases.size() <= 2 * size + SMALL_ADDITION;
    }

    /** From 0, for nothing in common, to 1. */
    double likenessTo(Wording other) {
        return 2.0 * sharedWith(other) / Math.max(1, phrases.size() + other.phrases.size());
    }

    private long sharedWith(Wording other) {
        return phrases.stream().filter(other.phrases::contains).count();
    }
}
