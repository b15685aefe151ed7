package dev.galley.render.index;

import dev.galley.graph.Reads;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Routes;
import dev.galley.render.core.Templates;
import dev.galley.render.page.MarkdownLinks;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PlacedPage;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says where a link leads, by taking it through the code that rendering takes it through. */
public record LinkResolver(
        Sources sources, Catalog catalog, Routes routes, Templates templates, Links links, MarkdownLinks markdown) {

    /** @param path stands in for the link's own {@link LinkUse#path}, so that another spelling can be tried */
    Optional<LinkTarget> target(Reads reads, LinkUse use, String path) {
        if (use.lookup() == Lookup.VARIABLE) return Optional.empty();
        if (path.isEmpty())
            return use.fragmentStart().isPresent() ? Optional.of(LinkTarget.of(use.from())) : Optional.empty();
        return switch (use.lookup()) {
            case MARKDOWN, BODY_HTML, MARKUP, VALUE, VERBATIM, SETTING -> url(reads, use, path);
            case SOURCE_URL -> Urls.isLocal(path) ? path(reads, use, Urls.decode(path)) : Optional.empty();
            case FIELD -> field(reads, use, path);
            case PATH -> path(reads, use, path);
            case FOLDER -> SitePath.ROOT.resolve(path).flatMap(named -> folder(reads, named));
            case TEMPLATE -> template(reads, use.holder(), path).or(() -> path(reads, use, path));
            case LAYOUT -> templates.layoutNamed(reads, use.holder(), path).map(LinkTarget::of);
            case ASSET -> templates.provided(reads, path).map(LinkTarget::of);
            case WIKI -> wiki(reads, use.holder(), path);
            case VARIABLE -> Optional.empty();
        };
    }

    /** The id that a link's fragment means in the source that it leads to. */
    String id(Reads reads, LinkUse use, SourceRef target) {
        if (use.lookup() != Lookup.WIKI) return catalog.links(reads).id(reads, target, Urls.decode(use.fragment()));
        Flavour flavour = catalog.bodies(reads).flavour(reads);
        return flavour.has(Flavour.Trait.VAULT)
                ? catalog.links(reads).id(reads, target, use.fragment().strip())
                : HeadingIds.slug(use.fragment().strip(), flavour);
    }

    /** Where a source is published, or would be if an output used it. */
    Optional<SitePath> outputOf(Reads reads, SourceRef source) {
        return source.isContent() ? catalog.outputOf(reads, source.path()) : Optional.of(Templates.assetPath(source));
    }

    /** A published note's link leads where its reader is taken. An excluded note has only its author, who sees every file. */
    private Optional<LinkTarget> wiki(Reads reads, SourceRef holder, String name) {
        Optional<LinkTarget> published =
                markdown.wikiTarget(reads, holder, name).map(output -> ofOutput(reads, output));
        if (published.isPresent() && outputOf(reads, holder).isPresent()) return published;
        return markdown.excludedWikiTarget(reads, holder, name)
                .map(LinkTarget::of)
                .or(() -> published);
    }

    private Optional<LinkTarget> url(Reads reads, LinkUse use, String url) {
        Optional<SitePath> output = url.startsWith(Links.NAMED)
                ? links.namedTarget(reads, url)
                : links.target(reads, use.shownAt(), published(reads, use, url));
        return output.map(found -> ofOutput(reads, found)).or(() -> unpublished(reads, use, url));
    }

    /** The URL as it stands in the output. */
    private String published(Reads reads, LinkUse use, String url) {
        OutputRender render = OutputRender.withoutText(reads, use.shownAt(), sources);
        return switch (use.lookup()) {
            case MARKDOWN -> links.placed(render, markdown.follow(render, use.from(), use.holder(), url));
            case BODY_HTML -> links.placed(render, links.follow(render, use.from(), url, true));
            case MARKUP, VALUE ->
                links.placed(render, namesSources(reads, use) ? links.follow(render, use.from(), url, true) : url);
            case SETTING, FIELD ->
                links.placed(render, links.follow(render, SourceRef.SITE, Urls.fromRoot(use.shownAt(), url)));
            default -> url;
        };
    }

    /** Where pages get folders, the URLs of one that is a template are followed, and under order prefixes a stylesheet's. A layout's never are. */
    private boolean namesSources(Reads reads, LinkUse use) {
        Settings settings = catalog.settings(reads);
        if (!settings.givesPagesFolders() || !use.from().isContent()) return false;
        return (use.shownAt().isCss() && settings.orderPrefixes())
                || catalog.page(reads, use.shownAt())
                        .filter(page -> page.syntax().isJinja())
                        .isPresent();
    }

    /** A link that leads to no output may still name a file, which an editor can open and a move must keep it naming. */
    private Optional<LinkTarget> unpublished(Reads reads, LinkUse use, String url) {
        if (!Urls.isLocal(url) || !(use.from().isContent() || url.startsWith("/"))) return Optional.empty();
        String path = Urls.decode(url);
        Stream<SitePath> named =
                catalog.links(reads).sourcesNamed(reads, use.from().path(), path);
        return firstThatExists(reads, named)
                .or(() -> use.from().path().parent().resolve(path).flatMap(folder -> projectFolder(reads, folder)))
                .or(() -> use.lookup() == Lookup.MARKDOWN
                        ? markdown.excludedWikiTarget(reads, use.holder(), path).map(LinkTarget::of)
                        : Optional.empty());
    }

    private Optional<LinkTarget> field(Reads reads, LinkUse use, String value) {
        if (!Urls.isLocal(value)) return Optional.empty();
        Optional<LinkTarget> file =
                firstThatExists(reads, use.from().named(value).map(SourceRef::path));
        return value.startsWith("/") ? file.or(() -> url(reads, use, value)) : file;
    }

    private Optional<LinkTarget> template(Reads reads, SourceRef from, String name) {
        return templates
                .find(reads, from, name, true)
                .or(() -> templates.find(reads, from, name, false))
                .map(LinkTarget::of);
    }

    /** A path names a file or a folder. Failing that it may name an output, as one that a template hashes does. */
    private Optional<LinkTarget> path(Reads reads, LinkUse use, String path) {
        SitePath base = use.link().base().orElse(use.from().path().parent());
        SitePath named = base.resolve(path).orElse(null);
        if (named == null || named.isRoot()) return Optional.empty();
        return firstThatExists(reads, Stream.of(named))
                .or(() -> use.link().base().isPresent() ? folder(reads, named) : Optional.empty())
                .or(() -> firstThatExists(reads, catalog.links(reads).sourcesNamed(reads, base.child("*"), path)))
                .or(() -> served(reads, named));
    }

    private Optional<LinkTarget> served(Reads reads, SitePath path) {
        return links.serve(reads, "/" + path).map(output -> ofOutput(reads, output));
    }

    private Optional<LinkTarget> folder(Reads reads, SitePath path) {
        List<SitePath> listing = sources.listing(reads, SourceRef.Root.CONTENT);
        int next = -Collections.binarySearch(listing, new SitePath(path + "/")) - 1;
        boolean holdsFile =
                next < listing.size() && listing.get(next).below(path.value()).isPresent();
        return holdsFile ? Optional.of(LinkTarget.of(SourceRef.content(path))) : projectFolder(reads, path);
    }

    private Optional<LinkTarget> projectFolder(Reads reads, SitePath path) {
        return sources.entries(reads, path.parent()).hasFolder(path.name())
                ? Optional.of(LinkTarget.of(SourceRef.content(path)))
                : Optional.empty();
    }

    private Optional<LinkTarget> firstThatExists(Reads reads, Stream<SitePath> paths) {
        return paths.flatMap(path -> path.spellings().stream())
                .map(SourceRef::content)
                .filter(file -> sources.exists(reads, file))
                .findFirst()
                .map(LinkTarget::of);
    }

    private LinkTarget ofOutput(Reads reads, SitePath output) {
        return new LinkTarget(sourceOf(reads, output), Optional.of(output));
    }

    private Optional<SourceRef> sourceOf(Reads reads, SitePath output) {
        PlacedPage page =
                catalog.page(reads, output).orElse(catalog.plan(reads).aliases().get(output));
        if (page != null)
            return page.syntax() == PlacedPage.Syntax.LIST ? Optional.empty() : Optional.of(page.source());
        return routes.find(reads, output)
                .map(route -> route.recipe() instanceof FolderPlan.PlacedFile file ? file.source() : null);
    }
}
