package dev.galley.site.problem;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that was probably meant. */
public final class NearMiss {
    private static final int LONGEST = 200;

    private NearMiss() {}

    /** Returns " (did you mean 'x'?)" to end a message with, or an empty string if no candidate is close. */
    public static String hint(String name, Collection<String> candidates) {
        return closest(name, candidates).map(NearMiss::hint).orElse("");
    }

    public static String hint(String meant) {
        return " (did you mean '" + meant + "'?)";
    }

    public static Optional<String> closest(String name, Collection<String> candidates) {

        String wanted = name.toLowerCase(Locale.ROOT);
        int least = mostEdits(name);
        String best = null;
        for (String candidate : candidates) {
            String lower = candidate.toLowerCase(Locale.ROOT);
            // Two texts are at least as many edits apart as their lengths differ.
            if (candidate.equals(name) || Math.abs(lower.length() - wanted.length()) > least) continue;
            int distance = distance(wanted, lower, least);
            if (distance < least || (distance == least && (best == null || candidate.compareTo(best) < 0))) {
                least = distance;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /**
     * Edit distance, in which swapping two neighbours is one edit. Any distance over {@code most} is given as one more than
     * that, so that two names that differ much are told apart within a few letters.
     */
    static int distance(String a, String b, int most) {
        return distance(a, 0, b, 0, most);
    }

    /** How far a candidate may be from a name. A very long name has none near it. */
    static int mostEdits(String name) {
        if (name.length() > LONGEST) return -1;
        return name.length() < 3 ? 0 : name.length() < 8 ? 1 : 2;
    }

    /** The distance between what follows an offset in each text. */
    static int distance(String a, int from, String b, int otherFrom, int most) {
        int i = from;
        int j = otherFrom;
        while (i < a.length() && j < b.length() && a.charAt(i) == b.charAt(j)) {
            i++;
            j++;
        }
        int gap = Math.abs((a.length() - i) - (b.length() - j));
        if (i == a.length() || j == b.length() || gap > most) return Math.min(gap, most + 1);
        if (most == 0) return 1;
        int least = distance(a, i + 1, b, j + 1, most - 1);
        least = Math.min(least, distance(a, i + 1, b, j, most - 1));
        least = Math.min(least, distance(a, i, b, j + 1, most - 1));
        if (i + 1 < a.length()
                && j + 1 < b.length()
                && a.charAt(i) == b.charAt(j + 1)
                && a.charAt(i + 1) == b.charAt(j)) least = Math.min(least, distance(a, i + 2, b, j + 2, most - 1));
        return least + 1;
    }
}
