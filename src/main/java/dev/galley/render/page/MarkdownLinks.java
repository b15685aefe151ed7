package dev.galley.render.page;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Flavour;
import dev.galley.source.Catalog;
import java.util.Optional;

/** Says where the links and wiki links of Markdown lead, for rendering and for the link index alike. */
public final class MarkdownLinks {
    private final Catalog catalog;
    private final Links links;
    private final WikiNames wikiNames;

    public MarkdownLinks(Graph graph, Catalog catalog, Pages pages, Links links) {
        this.catalog = catalog;
        this.links = links;
        wikiNames = new WikiNames(graph, catalog, pages);
    }

    /** The output that a wiki link in a file leads to. */
    public Optional<SitePath> wikiTarget(Reads reads, SourceRef file, String name) {
        return wikiNames.find(reads, file.path().parent(), name);
    }

    /** The source that a wiki link in a vault means to its author, if that source is not published. */
    public Optional<SourceRef> excludedWikiTarget(Reads reads, SourceRef file, String name) {
        if (!catalog.bodies(reads).flavour(reads).has(Flavour.Trait.VAULT)) return Optional.empty();
        return wikiNames
                .findAmongAll(reads, file.path().parent(), name)
                .filter(path -> catalog.outputOf(reads, path).isEmpty())
                .map(SourceRef::content);
    }

    /**
     * Rewrites a link's destination for the output that is being made. In a vault, a path that leads nowhere is then
     * tried as a wiki link's name.
     *
     * @param from the source that a relative path starts from
     * @param file the source that holds the link
     */
    public String follow(OutputRender render, SourceRef from, SourceRef file, String url) {
        Reads reads = render.reads;
        String followed = links.follow(render, from, url);
        if (!catalog.bodies(reads).flavour(reads).has(Flavour.Trait.VAULT)
                || !Urls.isLocal(url)
                || url.startsWith("#")
                || links.target(reads, render.path, followed).isPresent()) return followed;
        Optional<SitePath> output = wikiTarget(reads, file, Urls.decode(Urls.path(url)));
        if (output.isEmpty()) return url;
        String rooted = catalog.page(reads, output.get())
                .map(page -> "/" + Urls.encodePath(page.source().path().value()))
                .orElse(output.get().url());
        return links.follow(render, file, rooted + Urls.suffix(url));
    }
}
