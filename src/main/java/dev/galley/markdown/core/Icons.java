package dev.galley.markdown.core;

import java.util.Optional;
import java.util.regex.Pattern;

/** Material's {@code :material-check:}. Galley has none of those pictures. */
public final class Icons {
    /** Its group is the icon's name. */
    public static final Pattern CODE = Pattern.compile(":(?:material|octicons|fontawesome|simple)-([a-z0-9-]++):");

    private Icons() {}

    /** The character that says the same, for those that are often a page's only yes or no. */
    public static Optional<String> sign(String name) {
        String words = words(name);
        if (words.matches("(?:circle |square )?check(?: all| bold| circle.*)?")) return Optional.of("✓");
        // With no size or style, x is a company's logo.
        if (words.matches("(?:circle |square )?(?:close|x|xmark)(?: thick| circle.*)?") && !name.equals("x"))
            return Optional.of("✗");
        return Optional.empty();
    }

    /** Its name, less its style and size. */
    public static String words(String name) {
        return name.replaceAll("^(?:brands|solid|regular)-|-(?:16|24)$", "").replace('-', ' ');
    }

    /** For a label, which is not parsed. One that has nothing else shows the icon's name. */
    public static String without(String label) {
        String words = CODE.matcher(label).replaceAll("").strip();
        return words.isEmpty() ? CODE.matcher(label).replaceAll("$1") : words;
    }
}
