package dev.galley.site.text;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The comments that minifiers keep, by custom. */
public final class Licences {
    private static final Pattern MARK = Pattern.compile("/[*/]!|@license|@preserve");

    private Licences() {}

    public static boolean mayBeIn(String text) {
        return MARK.matcher(text).find();
    }

    /** Each on a line of its own, to stand above the code. */
    public static String among(Stream<String> comments) {
        return comments.filter(Licences::mayBeIn)
                .distinct()
                .map(comment -> comment + "\n")
                .collect(joining());
    }
}
