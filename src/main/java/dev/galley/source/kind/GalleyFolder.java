package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.page.Hold;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import java.util.List;
import java.util.Optional;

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

    @Override
    public Optional<Hold> holdOn(Reads reads, SitePath source) {
        if (source.equals(Settings.FILE.path()))
            return Optional.of(new Hold(Hold.Reason.NAME, "it holds the settings"));
        return options.isWorking(source)
                ? Optional.of(new Hold(Hold.Reason.NAME, "its name, or its folder's, is a working one"))
                : Optional.empty();
    }
}
