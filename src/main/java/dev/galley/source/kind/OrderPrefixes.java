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

    /** Turns {@code 01_guide/02_a.png} into {@code guide/02_a.png}. */
    public static SitePath stripFromFolders(SitePath source) {
        SitePath folder = SitePath.ROOT;
        for (String name : source.parent().segments()) folder = folder.child(strip(name));
        return folder.child(source.name());
    }
}
