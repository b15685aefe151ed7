package dev.galley.site.settings;

/** Another tool whose projects Galley reads, in the order in which their markers count. */
public enum Tool {
    MKDOCS,
    MDBOOK,
    JEKYLL,
    OBSIDIAN,
    GITHUB
}
