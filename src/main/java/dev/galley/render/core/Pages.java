package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.runtime.Template;
import dev.galley.markdown.Markdown;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.FolderOutline;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.kind.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What is known of pages without their bodies: front matter, the outline, and the names that {@code @@} links use. */
public final class Pages {
    private static final int FRONT_MATTER_BYTES = 128;

    private record Names(Map<String, Page> pages, List<Problem> problems) {}

    private final Sources sources;
    private final Catalog catalog;
    private final Templates templates;
    private final Preprocessors preprocessors;
    private final Supplier<TitleSource> titles;
    private final CommitDates commitDates;
    private final Rule<SourceRef, FrontMatter> frontMatter;
    private final Rule<SitePath, Optional<Page>> pages;
    private final Rule<String, String> typedTitles;
    private final Cell<List<Page>> all;
    private final Rule<Boolean, Outline> outlines;
    private final Cell<Names> names;
    private final Cell<NameIndex> nameIndex;
    private final Rule<String, Optional<String>> urlsByName;

    public Pages(
            Graph graph,
            Sources sources,
            Catalog catalog,
            Templates templates,
            Preprocessors preprocessors,
            Supplier<TitleSource> titles) {
        this.preprocessors = preprocessors;
        this.titles = titles;
        this.sources = sources;
        this.catalog = catalog;
        this.templates = templates;
        commitDates = new CommitDates(graph, sources, catalog);
        frontMatter = graph.bulky(
                "front matter",
                (reads, ref) -> catalog.bodies(reads).frontMatter(sources.text(reads, ref)),
                front -> FRONT_MATTER_BYTES);
        pages = graph.rule("page", (reads, path) -> catalog.page(reads, path).map(placed -> describe(reads, placed)));
        typedTitles = graph.rule(
                "maths in a title",
                (reads, title) -> Markdown.withMaths(
                        title,
                        catalog.settings(reads).markdownOff(),
                        catalog.bodies(reads).flavour(reads)));
        all = graph.cell(
                "all pages",
                reads -> catalog.plan(reads).pages().stream()
                        .map(PlacedPage::path)
                        .distinct()
                        .filter(SitePath::isHtml)
                        .flatMap(path -> readable(reads, path).stream())
                        .toList());
        outlines = graph.rule("outline", (reads, withDrafts) -> {
            Outline outline = catalog.layouts(reads).outline(reads, all.get(reads), withDrafts);
            List<Settings.Listing> lists = catalog.settings(reads).lists();
            return lists.isEmpty()
                    ? outline
                    : outline.newestFirst(page -> lists.stream().anyMatch(list -> list.matches(page)));
        });
        names = graph.cell("link names", this::findNames);
        nameIndex = graph.cell(
                "index of link names",
                reads -> new NameIndex(names.get(reads).pages.keySet()));
        urlsByName = graph.rule(
                "link name",
                (reads, name) ->
                        Optional.ofNullable(names.get(reads).pages.get(name)).map(Page::url));
    }

    /** Returns the page at an output path, or empty if that output is not a page. */
    public Optional<Page> get(Reads reads, SitePath path) {
        return pages.get(reads, path);
    }

    /**
     * Works like {@link #get}, but returns empty if the front matter is broken. The page reports that error when it is
     * rendered, and lists leave it out until it is fixed.
     */
    public Optional<Page> readable(Reads reads, SitePath path) {
        try {
            return get(reads, path);
        } catch (SiteException e) {
            return Optional.empty();
        }
    }

    public FrontMatter frontMatter(Reads reads, SourceRef ref) {
        return frontMatter.get(reads, ref);
    }

    /** Where a value of a page's front matter is written. The path has its key, and any keys and indexes below that. */
    public Optional<Span> placeOf(Reads reads, Page page, Object... path) {
        return written(reads, page, List.of(path)).map(Text::span);
    }

    /** A string of a page's front matter, where it is written. */
    public Optional<Text> written(Reads reads, Page page, List<Object> path) {
        return page.hasSource() ? catalog.spans(reads, page.source()).scalar(path) : Optional.empty();
    }

    /** Every HTML page whose front matter can be read, drafts too, whether or not the outline has it. */
    public List<Page> all(Reads reads) {
        return all.get(reads);
    }

    /** Returns the outline without drafts. Listings that are built on it need not filter drafts themselves. */
    public Outline outline(Reads reads) {
        return outlines.get(reads, false);
    }

    public Outline outlineSeenBy(Reads reads, Page page) {
        return outlines.get(reads, page.draft() && catalog.layouts(reads).showsDraftsToDrafts());
    }

    Optional<String> urlOf(Reads reads, String name) {
        return urlsByName.get(reads, name);
    }

    /** The link name that was probably meant. */
    Optional<String> nameNear(Reads reads, String name) {
        return nameIndex.get(reads).closest(name);
    }

    public List<Problem> problems(Reads reads) {
        List<Problem> problems = new ArrayList<>(names.get(reads).problems);
        problems.addAll(commitDates.problems(reads, all));
        return problems;
    }

    private Page describe(Reads reads, PlacedPage placed) {
        Table fields = switch (placed.syntax()) {
            case TEMPLATE ->
                FrontMatter.ofTemplate(templates.get(reads, placed.source()).frontMatter());
            case MARKDOWN -> frontMatter(reads, placed.source()).fields();
            case HTML, TEXT, RECORD, LIST -> Table.EMPTY;
        };
        if (!placed.fields().isEmpty()) {
            Map<String, Object> both = new LinkedHashMap<>(fields);
            both.putAll(placed.fields());
            fields = new Table(both);
        }
        fields = commitDates.addTo(reads, placed, Schedule.dated(fields));
        Optional<Hold> hold = holdOn(reads, placed, fields);
        boolean draft = hold.isPresent() || Boolean.TRUE.equals(fields.get("draft"));
        Optional<Markdown.Section> heading = fields.get("title") instanceof String
                ? Optional.empty()
                : heading(reads, placed, new Page(placed.path(), placed.source(), "", draft, fields));
        String title = fields.get("title") instanceof String given
                ? given
                : heading.map(Markdown.Section::title).orElseGet(() -> untitled(reads, placed));
        return new Page(
                placed.path(),
                // A list's page is declared in the settings, but has no text there, so it has no source.
                placed.syntax() == PlacedPage.Syntax.LIST ? SourceRef.SITE : placed.source(),
                title,
                draft,
                fields,
                placed.syntax() == PlacedPage.Syntax.RECORD || placed.syntax() == PlacedPage.Syntax.LIST,
                hold,
                heading.isPresent() ? heading.get().withMaths() : withMaths(reads, title));
    }

    /** A title that is written as plain text, in the form of {@link Page#titleWithMaths}. */
    public String withMaths(Reads reads, String title) {
        return Markdown.mayHaveMaths(title) ? typedTitles.get(reads, title) : "";
    }

    private Optional<Hold> holdOn(Reads reads, PlacedPage placed, Table fields) {
        if (placed.hold().isPresent()) return placed.hold();
        Optional<Hold> doubt = doubtAbout(reads, placed, fields);
        if (doubt.isPresent()) return doubt;
        return catalog.schedule().holdOn(reads, fields, (key, message) -> problemAt(reads, placed, key, message));
    }

    /** A problem at a value of a page's front matter. A record's fields are not written in its template, so it is named. */
    private Problem problemAt(Reads reads, PlacedPage placed, String key, String message) {
        if (placed.syntax() == PlacedPage.Syntax.RECORD)
            return Problem.error(placed.path().value(), message);
        return catalog.spans(reads, placed.source())
                .value(List.of(key))
                .map(span -> span.error(message))
                .orElseGet(() -> Problem.error(sources.display(placed.source()), message));
    }

    private Optional<Hold> doubtAbout(Reads reads, PlacedPage placed, Table fields) {
        if (!Boolean.TRUE.equals(fields.get("draft"))) return strayDraftMark(reads, placed);
        return switch (placed.syntax()) {
            case MARKDOWN, HTML, TEXT -> frontMatter(reads, placed.source()).doubt();
            case TEMPLATE, RECORD, LIST -> Optional.empty();
        };
    }

    /** A page whose own front matter says that it is no draft is not in doubt. */
    private Optional<Hold> strayDraftMark(Reads reads, PlacedPage placed) {
        SourceRef source = placed.source();
        return switch (placed.syntax()) {
            case MARKDOWN -> {
                FrontMatter front = frontMatter(reads, source);
                yield front.fields().containsKey("draft")
                        ? Optional.empty()
                        : catalog.strayDraftMark(
                                reads,
                                source,
                                front.bodyStart(),
                                "open the file with front matter between two lines of ---, and write 'draft: false' there if this line is only text");
            }
            case TEMPLATE -> catalog.strayDraftMark(reads, source, 0, "in a template, write {% set draft = true %}");
            case HTML, TEXT -> catalog.strayDraftMark(reads, source, 0, "take this line out to publish it");
            case RECORD, LIST -> Optional.empty();
        };
    }

    private String untitled(Reads reads, PlacedPage placed) {
        if (!placed.title().isEmpty()) return placed.title();
        SitePath path = placed.path();
        if (!path.equals(SitePath.INDEX))
            return FolderOutline.titleOf(path.isIndex() ? path.parent().name() : path.stem());
        return catalog.settings(reads).title().isEmpty()
                ? "Home"
                : catalog.settings(reads).title();
    }

    /** The heading that gives its title to a page whose front matter does not. */
    private Optional<Markdown.Section> heading(Reads reads, PlacedPage placed, Page page) {
        if (placed.syntax() != PlacedPage.Syntax.MARKDOWN || !placed.title().isEmpty()) return Optional.empty();
        SourceRef source = page.source();
        Body written = preprocessors.apply(
                reads,
                source,
                new Body(sources.text(reads, source), frontMatter(reads, source).bodyStart()));
        Body body = titles.get().beforeTitles(reads, page, written);
        return Markdown.titleSection(
                        body.text(),
                        body.start(),
                        catalog.settings(reads).markdownOff(),
                        catalog.bodies(reads).flavour(reads))
                .filter(heading -> !heading.title().isBlank())
                .filter(heading -> body.equals(written) || heading.title().indexOf(Template.PLACEHOLDER) < 0);
    }

    private Names findNames(Reads reads) {
        Map<String, Page> byName = new HashMap<>();
        List<Problem> problems = new ArrayList<>();
        for (Page page : all.get(reads)) {
            page.text("link").ifPresent(name -> {
                Page first = byName.putIfAbsent(name, page);
                if (first == null) return;
                String message = "the link '" + name + "' is already used by " + sources.display(first.source());
                problems.add(placeOf(reads, page, "link")
                        .map(span -> span.error(message))
                        .orElse(Problem.error(sources.display(page.source()), message)));
            });
        }
        return new Names(byName, problems);
    }
}
