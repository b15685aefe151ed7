package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import java.util.List;

/** How the sources of pages are read in one kind of folder. The default methods are Galley's own way. */
public interface BodyReader {
    BodyReader GALLEY = new BodyReader() {};

    default FrontMatter frontMatter(Text page) {
        return FrontMatter.parse(page);
    }

    default Flavour flavour(Reads reads) {
        return Flavour.GALLEY;
    }

    /** Returns this kind's preprocessors. They run in this order, before those that every kind has. */
    default List<Preprocessor> preprocessors() {
        return List.of();
    }

    /** The body of a page whose source is HTML or plain text. */
    default Body markup(Reads reads, Sources sources, PlacedPage page) {
        return new Body(sources.text(reads, page.source()), 0);
    }
}
