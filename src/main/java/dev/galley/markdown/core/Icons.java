package dev.galley.markdown.core;

import java.util.Optional;
import java.util.regex.Pattern;

/** Material's {@code :material-check:}. Galley has none of those pictures. */
public final class Icons {
    /** Its group is the icon's name. */
    public static final Pattern CODE = Pattern.compile(":(?:material|octicons|fontawesome|simple)-([a-z0-9-]++):");

    private Icons() {}

    /** A tick or a cross for the icons that mean yes or no, since a table may say so in no other way. */
    public static Optional<String> sign(String name) {
        String words = words(name);
        if (words.matches("(?:circle |square )?check(?: all| bold| circle.*)?")) return Optional.of("✓");
        // ":simple-x:" is a company's logo, while ":octicons-x-16:" is a cross.
        if (words.matches("(?:circle |square )?(?:close|x|xmark)(?: thick| circle.*)?") && !name.equals("x"))
            return Optional.of("✗");
        return Optional.empty();
    }

    /** An icon's name as words, without its style and size: {@code brands-git-alt} gives "git alt". */
    public static String words(String name) {
        return name.replaceAll("^(?:brands|solid|regular)-|-(?:16|24)$", "").replace('-', ' ');
    }

    /** Takes the icons out of a label, which is not parsed. A label of icons alone shows their names. */
    public static String without(String label) {
        String words = CODE.matcher(label).replaceAll("").strip();
        return words.isEmpty() ? CODE.matcher(label).replaceAll("$1") : words;
    }
}
