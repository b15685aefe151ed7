package dev.galley.source;

import dev.galley.site.Page;
import dev.galley.site.Settings;
import dev.galley.site.SourceRef;

/** How one output is made. It holds nothing of the file's contents, so that an edit leaves the routes as they are. */
public sealed interface Recipe {
    /** The file that is most to blame for the output. */
    SourceRef source();

    /** Whether it is a text that is put into a layout. */
    default boolean hasBody() {
        return this instanceof Markdown || this instanceof Article || this instanceof Section;
    }

    /** Published byte for byte, whatever the settings. */
    record Verbatim(SourceRef source) implements Recipe {}

    /** Published byte for byte, unless it is CSS or JavaScript and a setting asks for more. */
    record Static(SourceRef source) implements Recipe {}

    record Template(SourceRef source) implements Recipe {}

    record Markdown(SourceRef source) implements Recipe {}

    /** A menu's item: Markdown, with the title and draft mark that the menu gives it. */
    record Article(Page page) implements Recipe {
        @Override
        public SourceRef source() {
            return page.source();
        }
    }

    /** A page of a master document: HTML, in that document or in a file of its own. */
    record Section(Page page) implements Recipe {
        @Override
        public SourceRef source() {
            return page.source();
        }
    }

    /** A manual's table of contents. */
    record Contents(SourceRef source) implements Recipe {}

    record Redirect(SourceRef source, String target) implements Recipe {}

    /** What only the settings ask for. */
    sealed interface Generated extends Recipe {
        @Override
        default SourceRef source() {
            return Settings.FILE;
        }
    }

    record Bundle(Settings.Bundle bundle) implements Generated {}

    record Feed(Settings.Feed feed) implements Generated {}

    record Sitemap() implements Generated {}

    record Robots() implements Generated {}

    record OnePage() implements Generated {}

    record Pdf() implements Generated {}
}
