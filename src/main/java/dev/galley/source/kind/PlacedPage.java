package dev.galley.source.kind;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;

/**
 * A source that is rendered, and where it goes.
 *
 * @param title for a page whose fields give none; empty to take it from the page itself
 * @param fields what the folder says of it, which counts for more than its front matter
 */
public record PlacedPage(SitePath path, SourceRef source, Syntax syntax, String title, Table fields) {
    public enum Syntax {
        /** Jinja, which makes the whole output. */
        TEMPLATE,
        /** A body for a layout, under any front matter. */
        MARKDOWN,
        /** A body for a layout, as it is. */
        HTML,
        /** The whole output, once the folder's kind has translated it. */
        TEXT,
        /** Jinja, which makes the whole output from the {@code record} among the fields. */
        RECORD,
        /** The first page of a list, which has no text of its own. */
        LIST;

        /** Whether its source is run as a template. */
        public boolean isJinja() {
            return this == TEMPLATE || this == RECORD;
        }
    }

    PlacedPage(SitePath path, SourceRef source, Syntax syntax) {
        this(path, source, syntax, "", Table.EMPTY);
    }
}
