package dev.galley.render.core;

import dev.galley.site.path.SitePath;

/** The paths of the search files, shared by the producer of the index and the layouts that use it. */
public final class SearchFiles {
    public static final String FOLDER = "galley-assets/search";
    public static final SitePath INDEX = new SitePath(FOLDER + "/index.json");
    public static final SitePath SCRIPT = new SitePath(FOLDER + "/search.js");

    private SearchFiles() {}
}
