package dev.galley.site.path;

import java.util.Set;

/** The names that Galley neither reads, watches nor publishes. */
public final class Ignored {
    /** The file that marks a folder as an export. */
    public static final String MANIFEST = ".galley-manifest";

    private static final Set<String> PUBLISHED_DOT_NAMES =
            Set.of(".well-known", ".htaccess", ".nojekyll", ".gitattributes");
    // 4913 is the file with which vim tests a folder.
    private static final Set<String> SCRATCH_NAMES = Set.of("node_modules", "4913", "Thumbs.db", "desktop.ini");
    private static final String[] SCRATCH_ENDINGS = {
        "~", ".swp", ".swo", ".swx", ".tmp", ".bck", ".crswap", ".kate-swp", "___jb_tmp___", "___jb_old___"
    };

    private Ignored() {}

    public static boolean name(String name) {
        return name.startsWith(".") ? hidden(name) : scratch(name);
    }

    /** Whether it is a name that no release has published. Scratch names are added as they are met, so an export may have one. */
    public static boolean hidden(String name) {
        return name.startsWith(".") && !PUBLISHED_DOT_NAMES.contains(name);
    }

    /**
     * Whether the name is that of a temporary file or a tool's folder, such as {@code a.md~} or {@code node_modules}.
     * Unlike {@link #name}, this lets other names that start with a dot pass, since other tools' projects keep real
     * files under them.
     */
    public static boolean scratch(String name) {
        for (String ending : SCRATCH_ENDINGS) {
            if (name.endsWith(ending)) return true;
        }
        // Word and Excel keep their user's name in a file such as ~$letter.docx.
        return SCRATCH_NAMES.contains(name) || name.startsWith("~$") || (name.startsWith("#") && name.endsWith("#"));
    }

    public static boolean path(SitePath path) {
        return path.segments().stream().anyMatch(Ignored::name);
    }
}
