package dev.galley.source.kind;

import dev.galley.site.path.SitePath;
import java.util.regex.Pattern;

/** The numbers, such as {@code 01_}, that put files in order and are no part of their names. */
public final class OrderPrefixes {
    private static final Pattern PREFIX = Pattern.compile("^\\d+_(?=.)");

    private OrderPrefixes() {}

    public static String strip(String name) {
        return PREFIX.matcher(name).replaceFirst("");
    }

    /**
     * Returns where a source is published once order prefixes are dropped. A page gets its own folder:
     * {@code 01_guide/02_install.md} becomes {@code guide/install/index.html}.
     */
    public static SitePath place(SitePath source, boolean isPage) {
        SitePath folder = SitePath.ROOT;
        for (String name : source.parent().segments()) folder = folder.child(strip(name));
        if (!isPage) return folder.child(source.name());
        String stem = strip(source.stem());
        boolean staysPut = stem.equals("index") || (folder.isRoot() && stem.equals("404"));
        return staysPut ? folder.child(stem + ".html") : folder.child(stem).child(SitePath.INDEX.value());
    }
}
