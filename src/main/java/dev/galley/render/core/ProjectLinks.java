package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.project.Project;
import java.util.Optional;
import java.util.function.Supplier;

/** Leads the links on another tool's pages, which name sources or that tool's URLs, to what Galley publishes. */
record ProjectLinks(Project project, Catalog catalog, Links links) {
    /**
     * The URL is unchanged if it leads nowhere. What it leads to is published.
     *
     * @param inHtml whether it is written in HTML, which every tool passes to the browser as it is
     */
    String follow(OutputRender render, SourceRef from, String written, boolean inHtml) {
        Reads reads = render.reads;
        // A Jekyll page writes its own site's address before a path, and the preview must not leave for there.
        String url = project.linksByUrl() && !Urls.isLocal(written)
                ? links.inSite(reads, render.path, written).orElse(written)
                : written;
        if (!Urls.isLocal(url) || url.startsWith(Links.NAMED)) return written;
        String path = Urls.decode(Urls.path(url));
        if (path.isEmpty()) return suffix(reads, from, url);
        Supplier<Optional<SitePath>> byUrl = () -> Optional.of(
                        Urls.fromRoot(catalog.outputOf(reads, from.path()).orElse(SitePath.INDEX), url))
                .filter(Urls::isRootRelative)
                .flatMap(rooted -> links.serve(reads, Urls.decode(Urls.path(links.unprefixed(reads, rooted)))));
        Supplier<Optional<SitePath>> bySource = () -> project.meanings(reads, from.path(), path)
                .flatMap(source -> source.spellings().stream())
                .flatMap(source -> catalog.outputOf(reads, source).stream())
                .findFirst();
        boolean urlFirst = project.linksByUrl() || (inHtml && project.movesPages());
        SitePath target = (urlFirst ? byUrl.get().or(bySource) : bySource.get().or(byUrl)).orElse(null);
        if (target == null) return project.elsewhere(reads, from.path(), url).orElse(written);
        links.use(render, target);
        String rest = catalog.page(reads, target)
                .map(page -> suffix(reads, page.source(), url))
                .orElse(Urls.suffix(url));
        return (from.equals(Settings.FILE) ? target.url() : Urls.relative(render.path, target.url())) + rest;
    }

    private String suffix(Reads reads, SourceRef page, String url) {
        String fragment = Urls.fragment(url);
        String id = fragment.isEmpty() ? "" : project.id(reads, page, fragment);
        return id.equals(fragment) ? Urls.suffix(url) : "#" + Urls.encode(id, "");
    }
}
