package dev.galley.markdown.core;

import java.util.regex.Pattern;

/** Material's {@code :material-check:}. Galley has none of those pictures. */
public final class Icons {
    /** Its group is the icon's name. */
    public static final Pattern CODE = Pattern.compile(":(?:material|octicons|fontawesome|simple)-([a-z0-9-]++):");

    private Icons() {}

    /** For a label, which is not parsed. One that has nothing else shows the icon's name. */
    public static String without(String label) {
        String words = CODE.matcher(label).replaceAll("").strip();
        return words.isEmpty() ? CODE.matcher(label).replaceAll("$1") : words;
    }
}
