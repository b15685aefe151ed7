package dev.galley.source.project;

import dev.galley.graph.Reads;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.kind.Preprocessor;
import java.util.List;
import java.util.function.Function;

/** How other tools read a page: any source may have front matter, and the tool has its own Markdown and directives. */
public class ProjectBodies implements BodyReader {
    private final Function<Reads, Flavour> flavour;
    private final List<Preprocessor> preprocessors;

    public ProjectBodies(Function<Reads, Flavour> flavour, Preprocessor... preprocessors) {
        this.flavour = flavour;
        this.preprocessors = List.of(preprocessors);
    }

    @Override
    public FrontMatter frontMatter(Text page) {
        FrontMatter front = FrontMatter.ofProject(page);
        // These keys name things of the other tool's, not of Galley's.
        return front.withFields(front.fields().without("layout", "link", "style"));
    }

    @Override
    public Flavour flavour(Reads reads) {
        return flavour.apply(reads);
    }

    @Override
    public List<Preprocessor> preprocessors() {
        return preprocessors;
    }

    @Override
    public Body markup(Reads reads, Sources sources, PlacedPage page) {
        Text text = sources.text(reads, page.source());
        return new Body(text, frontMatter(text).bodyStart());
    }
}
