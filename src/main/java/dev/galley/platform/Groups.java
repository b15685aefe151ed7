package dev.galley.platform;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.MatchResult;

/**
 * Finds which alternative of a pattern matched, where each captures in a group of its own, as in {@code "(.*)"|'(.*)'}.
 */
public final class Groups {
    private Groups() {}

    /**
     * Returns the number of the first group, starting at {@code from}, that took part in the match. If none did, it
     * returns the last group's number.
     */
    public static int first(MatchResult match, int from) {
        int group = from;
        while (group < match.groupCount() && match.group(group) == null) group++;
        return group;
    }

    /** Returns the text of the group that {@link #first} finds, or an empty string if no group took part. */
    public static String text(MatchResult match, int from) {
        return requireNonNullElse(match.group(first(match, from)), "");
    }
}
