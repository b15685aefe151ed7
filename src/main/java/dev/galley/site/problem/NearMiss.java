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
        return closest(name, candidates)
                .map(match -> " (did you mean '" + match + "'?)")
                .orElse("");
    }

    public static Optional<String> closest(String name, Collection<String> candidates) {
        if (name.length() > LONGEST) return Optional.empty();
        String wanted = name.toLowerCase(Locale.ROOT);
        int least = name.length() < 3 ? 0 : name.length() < 8 ? 1 : 2;
        String best = null;
        for (String candidate : candidates) {
            String lower = candidate.toLowerCase(Locale.ROOT);
            // Two texts are at least as many edits apart as their lengths differ.
            if (candidate.equals(name) || Math.abs(lower.length() - wanted.length()) > least) continue;
            int distance = distance(wanted, lower);
            if (distance < least || (distance == least && (best == null || candidate.compareTo(best) < 0))) {
                least = distance;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Edit distance, in which swapping two neighbours is one edit. */
    static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
