package dev.galley.render.index;

/** How rendering finds what a link names. It depends on where the link is written as much as on its syntax. */
public enum Lookup {
    /** A destination in Markdown. */
    MARKDOWN,
    /** A URL in the HTML of a page's body, which follows the folder's rules for links. */
    BODY_HTML,
    /** A URL in a template or a stylesheet, which names a source only under order prefixes or clean URLs. */
    MARKUP,
    /** A value that a template prints as a URL, from data, front matter or a literal. It is read as {@link #MARKUP} is. */
    VALUE,
    /** A URL in a file that is published as it is. */
    VERBATIM,
    /** A URL in the settings, which starts from the site's root. */
    SETTING,
    /** A URL that names a source by its path alone, as those in a book's summary do. */
    SOURCE_URL,
    /** A value in front matter, which starts from the page that has it. */
    FIELD,
    /** A path from the link's base, or else from the folder of its file. */
    PATH,
    /** A folder, such as that with which a pattern in the settings starts. */
    FOLDER,
    TEMPLATE,
    /** A template, whose name may lack {@code .html}. */
    LAYOUT,
    /** A file of the templates folder. */
    ASSET,
    WIKI,
    VARIABLE;

    /** Whether a relative one starts from the page that shows it, which need not be the file that holds it. */
    public boolean startsFromPage() {
        return this == MARKDOWN || this == BODY_HTML || this == MARKUP || this == VALUE;
    }

    /** Whether it is percent-encoded, and may have a query and a fragment. */
    public boolean isUrl() {
        return startsFromPage() || this == VERBATIM || this == SETTING || this == SOURCE_URL;
    }
}
