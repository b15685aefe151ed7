package dev.galley.site.text;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds licence comments, which minifiers keep by custom: those that open with an exclamation mark, and those that hold
 * a {@code license} or {@code preserve} tag.
 */
public final class Licences {
    private static final Pattern LICENCE_MARK = Pattern.compile("/[*/]!|@license|@preserve");

    private Licences() {}

    public static boolean mayBeIn(String text) {
        return LICENCE_MARK.matcher(text).find();
    }

    /** Returns the licences among these comments, each once and on a line of its own, to be put above the code. */
    public static String among(Stream<String> comments) {
        return comments.filter(Licences::mayBeIn)
                .distinct()
                .map(comment -> comment + "\n")
                .collect(joining());
    }
}
