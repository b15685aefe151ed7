package dev.galley.source.kind;

import dev.galley.site.page.Hold;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.Optional;

/**
 * A source that is rendered, and where it goes.
 *
 * @param title the title to use if the fields give none, or empty to take it from the page itself
 * @param fields values from the kind of folder, which override the page's front matter
 * @param hold why no export has it, if that is known without reading its source
 */
public record PlacedPage(
        SitePath path, SourceRef source, Syntax syntax, String title, Table fields, Optional<Hold> hold) {
    public enum Syntax {
        /** The source is a Jinja template that makes the whole output. */
        TEMPLATE,
        /** The source is Markdown, after any front matter, and is put into a layout. */
        MARKDOWN,
        /** The source is an HTML body, and is put into a layout. */
        HTML,
        /** The source is the whole output, once it has been preprocessed. */
        TEXT,
        /** The source is a Jinja template that makes the whole output from the {@code record} field. */
        RECORD,
        /** The first page of a list, which has no text of its own. */
        LIST;

        /** Whether its source is run as a template. */
        public boolean isJinja() {
            return this == TEMPLATE || this == RECORD;
        }
    }

    public PlacedPage(SitePath path, SourceRef source, Syntax syntax, String title, Table fields) {
        this(path, source, syntax, title, fields, Optional.empty());
    }

    PlacedPage(SitePath path, SourceRef source, Syntax syntax) {
        this(path, source, syntax, "", Table.EMPTY);
    }
}
