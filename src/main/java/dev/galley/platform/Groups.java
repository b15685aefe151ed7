package dev.galley.platform;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.MatchResult;

/** For a pattern whose alternatives each capture in a group of their own. */
public final class Groups {
    private Groups() {}

    /** The number of the first group from the given one that took part in the match, or else of the last. */
    public static int first(MatchResult match, int from) {
        int group = from;
        while (group < match.groupCount() && match.group(group) == null) group++;
        return group;
    }

    /** That group's text, which is empty if none took part. */
    public static String text(MatchResult match, int from) {
        return requireNonNullElse(match.group(first(match, from)), "");
    }
}
