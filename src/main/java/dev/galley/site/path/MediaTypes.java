package dev.galley.site.path;

import dev.galley.platform.Resources;
import java.util.HashMap;
import java.util.Map;

/** Media types by extension, as GitHub Pages sends them. */
public final class MediaTypes {
    private static final Map<String, String> TYPES = new HashMap<>();

    static {
        Resources.properties("site/media-types.properties")
                .forEach((extension, type) -> TYPES.put("." + extension, (String) type));
    }

    private MediaTypes() {}

    public static String of(SitePath path) {
        return TYPES.getOrDefault(path.extension(), "application/octet-stream");
    }

    public static boolean isText(String type) {
        return type.startsWith("text/")
                || type.endsWith("json")
                || type.endsWith("/javascript")
                || type.endsWith("/toml");
    }
}
