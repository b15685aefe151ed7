package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Routes;
import dev.galley.render.core.Templates;
import dev.galley.render.index.FileIndex;
import dev.galley.render.index.LinkIndex;
import dev.galley.render.index.LinkTarget;
import dev.galley.render.index.LinkUse;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.page.Variables;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.KeySpans;
import dev.galley.source.kind.Body;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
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
        LinkIndex links) {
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

    /** The headings that a Markdown source would have if this were its text. */
    public List<Markdown.PlacedSection> headings(Text text) {
        return links.headings(reads, text);
    }

    /** What the Markdown parser is given of a source. It knows where each of its characters was written. */
    public Text parsedPart(Text text) {
        Body body = links.markdownBody(reads, text);
        return body.text().part(body.start(), body.text().content().length());
    }

    /** The files whose text a directive puts into a Markdown source. */
    public List<SourceRef> includedBy(SourceRef file) {
        return links.markdownBody(reads, text(file)).included();
    }

    /** Whether a Markdown source goes through Jinja, by itself or in a page that includes it. */
    public boolean isReadByJinja(SourceRef file) {
        return links.isReadByJinja(reads, file);
    }

    public FileIndex index(SourceRef file) {
        return links.of(reads, file);
    }

    /** Whether a source is of a kind that can hold links or anchors. */
    public boolean isText(SourceRef file) {
        return file.root() != SourceRef.Root.BUILT_IN && exists(file) && links.isText(reads, file);
    }

    public List<LinkUse> linksIn(SourceRef file) {
        return isText(file) ? links.writtenIn(reads, file) : List.of();
    }

    public LinkIndex.Everything allLinks() {
        return links.everything(reads);
    }

    /** See {@link LinkIndex#printedValues}. */
    public List<LinkUse> printedValues(LinkIndex.Everything known, BiPredicate<SitePath, SitePath> matters) {
        return links.printedValues(reads, known, matters);
    }

    /** Where a link leads. It leads nowhere if its target clashes with another output. */
    public Optional<LinkTarget> target(LinkUse use) {
        return target(use, use.path());
    }

    /** Where a link would lead if it had another path. */
    public Optional<LinkTarget> target(LinkUse use, String path) {
        try {
            return links.target(reads, use, path);
        } catch (SiteException reportedByABuild) {
            return Optional.empty();
        }
    }

    /** The source that a link leads to. */
    public Optional<SourceRef> sourceOf(LinkUse use) {
        return target(use).flatMap(LinkTarget::source);
    }

    /** The id that a link's fragment means in the source that it leads to. */
    public String id(LinkUse use, SourceRef target) {
        return links.id(reads, use, target);
    }

    /** Where a source is published, or would be if an output used it. */
    public Optional<SitePath> outputOf(SourceRef source) {
        return links.outputOf(reads, source);
    }

    /** Whether an output has its path from the path of a source, as most have, and not from a list of pages or a record. */
    public boolean isPublishedAs(SourceRef source, SitePath output) {
        return outputOf(source).equals(Optional.of(output))
                || catalog.plan(reads).aliases().containsKey(output);
    }

    /** The folder from which a link that starts with a slash names sources. */
    public SitePath linkRoot() {
        return catalog.links(reads).root(reads);
    }

    public Set<String> dataKeys() {
        return data.names(reads);
    }

    public Optional<Object> dataValue(String key) {
        return data.get(reads, key);
    }

    public Optional<Span> placeOfData(String key) {
        return data.fileOf(reads, key).map(file -> catalog.spans(reads, file).nearest(List.of(key)));
    }

    /** The key of the site's data that starts last on or before a line of a file. */
    public Optional<String> dataKeyAt(SourceRef file, int line) {
        if (!file.path().extension().equals(".toml")) return Optional.empty();
        KeySpans spans = catalog.spans(reads, file);
        return dataKeys().stream()
                .filter(key -> spans.key(List.of(key))
                        .filter(span -> span.line() <= line)
                        .isPresent())
                .max(Comparator.comparingInt(key -> spans.nearest(List.of(key)).start()));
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
