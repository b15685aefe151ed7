package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Routes;
import dev.galley.render.core.Templates;
import dev.galley.render.page.PageMarkdown;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.page.Variables;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PlacedPage;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Answers an editor's questions about one state of a site, such as which file a link names. Any method may throw a
 * {@link SiteException}.
 */
public record EditorQueries(
        Snapshot site,
        Reads reads,
        Sources sources,
        Catalog catalog,
        SiteData data,
        Pages pages,
        Routes routes,
        Templates templates,
        PageMarkdown markdown) {
    /** Returns the files of the content folder, followed by those of the templates folder. */
    public List<SourceRef> files() {
        return Stream.concat(
                        catalog.files(reads).stream().map(SourceRef::content),
                        sources.listing(reads, SourceRef.Root.TEMPLATES).stream()
                                .map(path -> new SourceRef(SourceRef.Root.TEMPLATES, path)))
                .toList();
    }

    public boolean exists(SourceRef file) {
        return sources.exists(reads, file);
    }

    public Text text(SourceRef file) {
        return sources.text(reads, file);
    }

    public Flavour flavour() {
        return catalog.bodies(reads).flavour(reads);
    }

    public List<Page> allPages() {
        return pages.all(reads);
    }

    /** Where the Markdown of a text starts, as this site reads front matter. */
    public int bodyStart(Text text) {
        return catalog.bodies(reads).frontMatter(text).bodyStart();
    }

    public List<Markdown.PlacedSection> headings(Text text) {
        return Markdown.headings(text, bodyStart(text), site.settings().markdownOff(), flavour());
    }

    /**
     * Finds the source that a link's path refers to. The path may name the source itself, as {@code a.md} does, or the
     * place where it is published, as {@code a.html} does.
     */
    public Optional<SourceRef> linked(SourceRef from, String path) {
        // A template is not in the content, so only a path from the root can name a file from there.
        Stream<SitePath> named = from.isContent() || path.startsWith("/")
                ? catalog.links(reads).sourcesNamed(reads, from.path(), path)
                : Stream.empty();
        return named.flatMap(file -> file.spellings().stream())
                .map(SourceRef::content)
                .filter(this::exists)
                .findFirst()
                .or(() -> {
                    String url = Urls.fromRoot(site.outputOf(from).orElse(from.path()), Urls.encodePath(path));
                    return site.serve(Urls.decode(url))
                            .or(() -> site.target(SitePath.INDEX, url))
                            .flatMap(this::sourceOf);
                });
    }

    public Optional<SourceRef> wikiTarget(SourceRef from, String name) {
        return markdown.links().wikiTarget(reads, from, name).flatMap(this::sourceOf);
    }

    public Optional<SourceRef> template(SourceRef from, String name) {
        return templates.find(reads, from, name, true);
    }

    private Optional<SourceRef> sourceOf(SitePath output) {
        return catalog.page(reads, output)
                .map(PlacedPage::source)
                .or(() -> routes.find(reads, output)
                        .map(route -> route.recipe() instanceof FolderPlan.PlacedFile file ? file.source() : null));
    }

    public Set<String> dataKeys() {
        return data.names(reads);
    }

    public Optional<Object> dataValue(String key) {
        return data.get(reads, key);
    }

    public Optional<Problem> placeOfData(String key) {
        return data.placeOf(reads, key);
    }

    public static List<String> filters() {
        return TemplateRunner.engine().filterNames();
    }

    /**
     * Returns the keys of a template variable such as {@code page}, or the variables themselves if the name is empty.
     */
    public static List<String> variables(String under) {
        return under.isEmpty() ? Variables.NAMES : Variables.keysOf(under);
    }
}
