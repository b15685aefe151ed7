package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import java.util.List;

/** What Galley's own kinds of folder share: they are listed whole, and have Galley's links and Markdown. */
public abstract class GalleyFolder implements FolderKind {
    final Sources sources;
    final SiteOptions options;
    private final LinkRules links;

    GalleyFolder(KindContext context, LinkRules.Address address) {
        sources = context.sources();
        options = context.options();
        links = new GalleyLinks(context, address);
    }

    /** Whether the content folder is of this kind. */
    public abstract boolean recognises(Reads reads);

    @Override
    public LinkRules links() {
        return links;
    }

    @Override
    public BodyReader bodies() {
        return BodyReader.GALLEY;
    }

    @Override
    public List<SitePath> files(Reads reads) {
        return sources.listing(reads, SourceRef.Root.CONTENT);
    }
}
