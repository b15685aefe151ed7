package dev.galley.render.index;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Preprocessors;
import dev.galley.render.core.Routes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/**
 * The links of a site's sources. Nothing is worked out until an editor or a move asks, and then each file's part is kept
 * until the file changes. Any method may throw a {@link SiteException}.
 */
public final class LinkIndex {
    private static final int BYTES_OF_LINK = 400;

    /** Every use of every link, and why each source that is missing from them could not be read. */
    public record Everything(List<LinkUse> uses, List<Problem> unreadable) {}

    /** What only rendering can tell: the pages that each unpublished file goes into, the fields taken for paths, and the files that stop an output. */
    private record Rendered(
            Map<SourceRef, List<PlacedPage>> readers, Set<Output.Field> pathFields, Set<String> faulty) {}

    /** A stretch of a file. */
    private record Place(SourceRef file, int start) {
        static Place of(LinkUse use) {
            Span span = use.span();
            return new Place(span.file(), span.start());
        }
    }

    private final Sources sources;
    private final Catalog catalog;
    private final Routes routes;
    private final Outputs outputs;
    private final LinkResolver resolver;
    private final SourceLinks reader;
    private final JinjaSources jinja;
    private final Rule<SourceRef, FileIndex> files;
    private final Cell<Rendered> rendered;

    public LinkIndex(
            Graph graph,
            SiteOptions options,
            LinkResolver resolver,
            Preprocessors preprocessors,
            JinjaSources jinja,
            Outputs outputs) {
        this.jinja = jinja;
        this.resolver = resolver;
        this.outputs = outputs;
        sources = resolver.sources();
        catalog = resolver.catalog();
        routes = resolver.routes();
        reader = new SourceLinks(graph, options, resolver, preprocessors, jinja);
        files = graph.bulky(
                "file index",
                reader::index,
                index -> BYTES_OF_LINK * (1L + index.links().size()));
        rendered = graph.cell("what outputs read", this::findRendered);
    }

    public FileIndex of(Reads reads, SourceRef file) {
        return files.get(reads, file);
    }

    /** Whether a source is of a kind that can hold links, and so is text. */
    public boolean isText(Reads reads, SourceRef file) {
        return reader.isText(reads, file);
    }

    /** The headings that a Markdown source would have if this were its text. */
    public List<Markdown.PlacedSection> headings(Reads reads, Text text) {
        return reader.headings(reads, text);
    }

    /** The body of a Markdown source: after the preprocessors if it is a page, and with placeholders for what is Jinja's. */
    public Body markdownBody(Reads reads, Text text) {
        return reader.markdownBody(reads, text);
    }

    public boolean isReadByJinja(Reads reads, SourceRef file) {
        return jinja.isRead(reads, file);
    }

    /** Where a link leads. */
    public Optional<LinkTarget> target(Reads reads, LinkUse use) {
        return resolver.target(reads, use, use.path());
    }

    /** Where a link would lead if it had another path. */
    public Optional<LinkTarget> target(Reads reads, LinkUse use, String path) {
        return resolver.target(reads, use, path);
    }

    /** The id that a link's fragment means in the source that it leads to. */
    public String id(Reads reads, LinkUse use, SourceRef target) {
        return resolver.id(reads, use, target);
    }

    /** Where a source is published, or would be if an output used it. */
    public Optional<SitePath> outputOf(Reads reads, SourceRef source) {
        return resolver.outputOf(reads, source);
    }

    /** The uses of the links that are written in one file. */
    public List<LinkUse> writtenIn(Reads reads, SourceRef file) {
        List<LinkUse> uses =
                reader.isShownOnlyByOthers(reads, file) ? everything(reads).uses() : ownUses(reads, file);
        return uses.stream().filter(use -> use.span().file().equals(file)).toList();
    }

    public Everything everything(Reads reads) {
        List<LinkUse> uses = new ArrayList<>();
        List<LinkUse> ofParts = new ArrayList<>();
        List<Problem> unreadable = new ArrayList<>();
        for (SourceRef file : allSources(reads)) {
            try {
                (reader.isShownOnlyByOthers(reads, file) ? ofParts : uses).addAll(ownUses(reads, file));
            } catch (SiteException e) {
                if (isInUse(reads, file)) unreadable.add(e.problems().get(0));
            }
        }
        Set<Place> included = uses.stream().map(Place::of).collect(Collectors.toSet());
        for (LinkUse use : ofParts) {
            if (!included.contains(Place.of(use))) uses.addAll(asPagesShowIt(reads, use));
        }
        return new Everything(uses, unreadable);
    }

    /**
     * The uses of the values that templates print as URLs, apart from the links that are known already. Finding them takes a traced
     * render of each page that has a link that matters.
     */
    public List<LinkUse> printedValues(Reads reads, Everything known, BiPredicate<SitePath, SitePath> matters) {
        Set<Place> placed = known.uses().stream().map(Place::of).collect(Collectors.toSet());
        return new PrintedValues(resolver, outputs)
                .find(reads, matters).stream()
                        .filter(use -> !placed.contains(Place.of(use)))
                        .toList();
    }

    /** A project's listing leaves out some files that go into its pages, such as those outside its folder of docs. */
    private List<SourceRef> allSources(Reads reads) {
        Set<SourceRef> all = new TreeSet<>(Comparator.comparing(SourceRef::root).thenComparing(SourceRef::path));
        all.addAll(reader.configuration(reads));
        all.addAll(reader.excluded(reads));
        catalog.files(reads).forEach(path -> all.add(SourceRef.content(path)));
        catalog.plan(reads).pages().forEach(page -> all.add(page.source()));
        for (SitePath path : sources.listing(reads, SourceRef.Root.TEMPLATES))
            all.add(new SourceRef(SourceRef.Root.TEMPLATES, path));
        all.addAll(rendered.get(reads).readers.keySet());
        return all.stream()
                .filter(file ->
                        file.root() != SourceRef.Root.BUILT_IN && sources.exists(reads, file) && isText(reads, file))
                .toList();
    }

    /** Some folders keep another tool's templates, which Galley cannot read and has no need to. */
    private boolean isInUse(Reads reads, SourceRef file) {
        return !reader.isShownOnlyByOthers(reads, file)
                || reader.excluded(reads).contains(file)
                || rendered.get(reads).faulty.contains(sources.display(file));
    }

    private List<LinkUse> ownUses(Reads reads, SourceRef file) {
        FileIndex index = of(reads, file);
        List<LinkUse> uses = new ArrayList<>(index.links());
        index.fields().forEach((key, use) -> {
            if (rendered.get(reads).pathFields.contains(new Output.Field(file, key))) uses.add(use);
        });
        return uses;
    }

    /** A relative URL in a layout, or in Markdown that a template renders, starts from each page that shows it. One in a file that a page's Markdown includes does not. */
    private List<LinkUse> asPagesShowIt(Reads reads, LinkUse use) {
        String path = use.path();
        boolean isRelative =
                !path.isEmpty() && Urls.isLocal(path) && !path.startsWith("/") && !path.startsWith(Links.NAMED);
        if (!use.lookup().startsFromPage() || !isRelative) return List.of(use);
        List<PlacedPage> pages = rendered.get(reads).readers.getOrDefault(use.holder(), List.of());
        if (pages.isEmpty()) return List.of(use);
        return pages.stream()
                .map(page -> startsFromItsFile(reads, use, page) ? use : use.shownBy(page.source(), page.path()))
                .distinct()
                .toList();
    }

    private boolean startsFromItsFile(Reads reads, LinkUse use, PlacedPage page) {
        return page.syntax() == PlacedPage.Syntax.MARKDOWN
                && use.holder().isContent()
                && jinja.partsOf(reads, page.source()).contains(use.holder());
    }

    private Rendered findRendered(Reads reads) {
        Map<SourceRef, List<PlacedPage>> readers = new HashMap<>();
        Set<Output.Field> pathFields = new HashSet<>();
        Set<String> faulty = new HashSet<>();
        for (SitePath output : routes.all(reads)) {
            Optional<PlacedPage> page = catalog.page(reads, output);
            if (routes.isSlow(reads, output) || (page.isEmpty() && isCopied(reads, output))) continue;
            try {
                Output.Notes notes = outputs.summary(reads, output).notes();
                pathFields.addAll(notes.pathFields());
                if (page.isEmpty()) continue;
                for (SourceRef read : notes.sources())
                    readers.computeIfAbsent(read, key -> new ArrayList<>()).add(page.get());
            } catch (SiteException failed) {
                failed.problems().forEach(problem -> faulty.add(problem.file()));
            }
        }
        return new Rendered(readers, pathFields, faulty);
    }

    private boolean isCopied(Reads reads, SitePath output) {
        try {
            return routes.find(reads, output).orElseThrow().recipe() instanceof FolderPlan.PlacedFile;
        } catch (SiteException clash) {
            return true;
        }
    }
}
