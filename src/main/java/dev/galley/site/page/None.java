package dev.galley.site.page;

/** The absent value of data and templates, so that neither holds Java's null. */
public enum None {
    NONE
}
