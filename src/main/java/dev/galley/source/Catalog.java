package dev.galley.source;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.settings.Tool;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.DataFile;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.format.KeyPath;
import dev.galley.source.format.KeySpans;
import dev.galley.source.format.SettingsParser;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.GalleyFolder;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.Layouts;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.MasterDocumentFolder;
import dev.galley.source.kind.MenuFolder;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.kind.PlainFolder;
import dev.galley.source.kind.Schedule;
import dev.galley.source.kind.TemplateFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads the content folder as the first kind that recognises it, and says what each of its files is. */
public final class Catalog {

    private final Sources sources;
    private final Set<String> overridden;
    private final Schedule schedule;
    private final Cell<FolderKind> kind;
    private final Cell<Settings> settings;
    private final Cell<Map<Table, KeyPath>> recordPlaces;
    private final Cell<FolderPlan> plan;
    private final Rule<SourceRef, DataFile> data;
    private final Rule<SourceRef, KeySpans> dataSpans;
    private final Rule<SourceRef, KeySpans> pageSpans;
    private final Rule<SourceRef, Map<String, Text>> redirects;
    private final Cell<Map<String, Span>> outlineLinks;
    private final Cell<Map<SitePath, PlacedPage>> pagesByPath;
    private final Cell<Map<SitePath, SourceRef>> filesByPath;
    private final Rule<SitePath, Optional<PlacedPage>> pages;
    private final Rule<SitePath, Optional<SourceRef>> files;
    private final Rule<SitePath, Optional<SitePath>> places;

    public Catalog(Graph graph, Sources sources, SiteOptions options, TemplateFields templateFields) {
        this.sources = sources;
        overridden = options.overrides().keySet();
        KindContext context = new KindContext(graph, sources, options, this::settings, templateFields);
        schedule = context.schedule();
        List<GalleyFolder> ownKinds =
                List.of(new MasterDocumentFolder(context), new MenuFolder(context), new PlainFolder(context));
        Map<Tool, FolderKind> opened = new ConcurrentHashMap<>();
        kind = graph.cell("kind", reads -> {
            Optional<Tool> tool = sources.tool(reads);
            if (tool.isPresent())
                return opened.computeIfAbsent(
                        tool.get(), key -> Tools.reader(key).open(context));
            return ownKinds.stream()
                    .filter(each -> each.recognises(reads))
                    .findFirst()
                    .orElseThrow();
        });
        settings = graph.cell(
                "settings",
                reads -> SettingsParser.parse(
                        kind(reads).defaults(reads), sources.textOrEmpty(reads, Settings.FILE), options.overrides()));
        data = graph.rule("data values", (reads, ref) -> DataFile.parse(ref.path(), sources.text(reads, ref)));
        dataSpans = graph.rule("data spans", this::findSpans);
        pageSpans = graph.bulky("front matter spans", this::findSpans, KeySpans::length);
        redirects = graph.rule(
                "written redirects",
                (reads, source) -> source.equals(Settings.FILE)
                        ? SettingLinks.redirects(spans(reads, source))
                        : kind(reads).redirectsIn(reads, source));
        outlineLinks = graph.cell("outline links", reads -> kind(reads).outlineLinks(reads));
        GeneratedPages generated = new GeneratedPages(sources, this);
        recordPlaces = graph.cell("places of records", generated::placesOfRecords);
        plan = graph.cell(
                "plan", reads -> generated.addTo(reads, kind(reads).plan(reads, settings(reads)), settings(reads)));
        pagesByPath = graph.cell(
                "placed pages",
                reads -> plan(reads).pages().stream()
                        .collect(Collectors.toMap(PlacedPage::path, page -> page, (first, second) -> first)));
        filesByPath = graph.cell(
                "placed files",
                reads -> plan(reads).files().stream()
                        .collect(Collectors.toMap(
                                FolderPlan.PlacedFile::path, FolderPlan.PlacedFile::source, (first, second) -> first)));
        pages = graph.lookup(
                "placed page",
                (reads, path) -> Optional.ofNullable(pagesByPath.get(reads).get(path)));
        files = graph.lookup(
                "placed file",
                (reads, path) -> Optional.ofNullable(filesByPath.get(reads).get(path)));
        places = graph.lookup("place", this::findPlace);
    }

    public Settings settings(Reads reads) {
        return settings.get(reads);
    }

    public Schedule schedule() {
        return schedule;
    }

    public FolderKind kind(Reads reads) {
        return kind.get(reads);
    }

    public LinkRules links(Reads reads) {
        return kind(reads).links();
    }

    public BodyReader bodies(Reads reads) {
        return kind(reads).bodies();
    }

    public Layouts layouts(Reads reads) {
        return kind(reads).layouts();
    }

    /** Returns every file that a glob in the settings or a wiki link could refer to. */
    public List<SitePath> files(Reads reads) {
        return kind(reads).files(reads);
    }

    public FolderPlan plan(Reads reads) {
        return plan.get(reads);
    }

    public DataFile data(Reads reads, SourceRef file) {
        return data.get(reads, file);
    }

    /**
     * Where the keys and values of a data file, a configuration or a page's front matter are written. A file that is
     * missing or broken has none. Whoever asks is computed again after any edit to the file.
     */
    public KeySpans spans(Reads reads, SourceRef file) {
        return (KeySpans.isData(file.path()) ? dataSpans : pageSpans).get(reads, file);
    }

    /** Where a field of a page is written, or would be. A record's is in its data file. */
    public KeyPath field(Reads reads, Page page, String key) {
        KeyPath record = page.generated() && page.fields().get("record") instanceof Table fields
                ? recordPlaces.get(reads).get(fields)
                : null;
        return (record != null ? record : new KeyPath(spans(reads, page.source()))).at(key);
    }

    private KeySpans findSpans(Reads reads, SourceRef file) {
        try {
            Text text = sources.textOrEmpty(reads, file);
            boolean inProject = sources.tool(reads).isPresent();
            if (!KeySpans.isData(file.path()))
                return inProject || file.path().isAnyMarkdown() ? KeySpans.ofFrontMatter(text) : KeySpans.of(text);
            // Jekyll renders a JSON file that has front matter.
            boolean isPage = inProject && file.path().extension().equals(".json") && FrontMatter.opens(text);
            return isPage ? KeySpans.ofFrontMatter(text) : KeySpans.of(text);
        } catch (SiteException reportedOfTheFile) {
            return KeySpans.of(new Text(sources.display(file), "").withSource(file));
        }
    }

    /**
     * Where the value of a setting is written: in {@code _galley.toml}, or else in the configuration of the tool whose
     * project this is. It is empty for a setting that the command line gives, or that nobody does.
     *
     * @param path keys and indexes, such as {@code "lists", 0, "pages", 1}. A single value counts as a list of one
     */
    public Optional<Span> setting(Reads reads, Object... path) {
        return written(reads, List.of(path)).flatMap(KeyPath::value);
    }

    /** As {@link #setting}, for a value that is a string. */
    public Optional<Text> settingText(Reads reads, Object... path) {
        return written(reads, List.of(path)).flatMap(KeyPath::string);
    }

    /**
     * A redirect's target as it was written. It is empty for a redirect that Galley adds.
     */
    public Optional<Text> target(Reads reads, Settings.Redirect redirect) {
        return Optional.ofNullable(
                redirects.get(reads, redirect.source()).get(redirect.path().folded()));
    }

    /** Where an entry of a tool's navigation that is a plain link was written, given its {@link Outline.Entry#link}. */
    public Optional<Span> outlineLink(Reads reads, String url) {
        return Optional.ofNullable(outlineLinks.get(reads).get(url));
    }

    private Optional<KeyPath> written(Reads reads, List<Object> path) {
        if (overridden.contains(path.get(0))) return Optional.empty();
        KeyPath own = new KeyPath(spans(reads, Settings.FILE)).at(path.get(0));
        Optional<KeyPath> found =
                own.exists() ? Optional.of(own) : kind(reads).defaultWritten(reads, (String) path.get(0));
        for (Object step : path.subList(1, path.size()))
            found = found.map(above -> step instanceof Integer index ? above.item(index) : above.at(step));
        return found;
    }

    /** The front matter of a page that is made from a record, where it is written in its data file. */
    public Optional<KeyPath> writtenRecord(Reads reads, PlacedPage page) {
        for (Settings.Records set : settings(reads).records()) {
            SourceRef file = SourceRef.content(set.data());
            for (DataFile.Row row : data(reads, file).records().orElse(List.of())) {
                if (row.fields().equals(page.fields().get("record")))
                    return Optional.of(new KeyPath(spans(reads, file), row.path()));
            }
        }
        return Optional.empty();
    }

    Span settingOrNearest(Reads reads, List<Object> path) {
        return setting(reads, path.toArray())
                .orElseGet(() -> spans(reads, Settings.FILE).nearest(path));
    }

    /** The file that is published as it is at an output, if the plan has one. */
    public Optional<SourceRef> file(Reads reads, SitePath output) {
        return files.get(reads, output);
    }

    /**
     * The hold that a stray mark of a draft puts on a source.
     *
     * @param start where its text begins, after any front matter
     */
    public Optional<Hold> strayDraftMark(Reads reads, SourceRef source, int start, String advice) {
        try {
            return schedule.strayMarks(reads, sources.tool(reads).isPresent())
                    .in(sources.text(reads, source), start, advice);
        } catch (SiteException notText) {
            return Optional.empty();
        }
    }

    /** The URL that names a page in feeds, unless it has an {@code id}. Under {@code clean_urls = "keep"} that is its plain one. */
    public String lastingUrl(Reads reads, Page page) {
        if (!settings(reads).keepsPlainUrls()) return page.url();
        SitePath plain = plan(reads)
                .plainPlaces()
                .getOrDefault(page.path(), List.of(page.path()))
                .get(0);
        return new Page(plain, page.source(), page.title(), page.draft(), page.fields()).url();
    }

    /** The source that is rendered to an output, if one is. */
    public Optional<PlacedPage> page(Reads reads, SitePath output) {
        return pages.get(reads, output);
    }

    /** Returns the path at which a content file is published, or empty if it is not published. */
    public Optional<SitePath> outputOf(Reads reads, SitePath source) {
        return places.get(reads, source);
    }

    /**
     * Returns warnings about settings or records that are not UTF-8, {@code copy} patterns that match nothing, and
     * whatever the kind of folder reports.
     */
    public List<Problem> warnings(Reads reads) {
        Text written = sources.textOrEmpty(reads, Settings.FILE);
        List<Problem> found = new ArrayList<>(written.warnings());

        List<Glob> copied = settings(reads).copy();
        List<SitePath> all = copied.isEmpty() ? List.of() : files(reads);
        for (int i = 0; i < copied.size(); i++) {
            if (all.stream().noneMatch(copied.get(i)::matches))
                found.add(settingOrNearest(reads, List.of("copy", i))
                        .error("'" + copied.get(i) + "' matches no file")
                        .asWarning());
        }
        for (Settings.Records records : settings(reads).records())
            found.addAll(sources.textOrEmpty(reads, SourceRef.content(records.data()))
                    .warnings());
        found.addAll(kind(reads).warnings(reads));
        return found;
    }

    List<SourceRef> dataFiles(Reads reads) {
        List<Glob> copied = settings(reads).copy();
        return sources.listing(reads, SourceRef.Root.CONTENT).stream()
                .filter(path -> path.extension().equals(".toml") && !path.equals(Settings.FILE.path()))
                .filter(path -> !Glob.anyMatches(copied, path) && kind(reads).holdsData(path))
                .map(SourceRef::content)
                .toList();
    }

    private Optional<SitePath> findPlace(Reads reads, SitePath source) {
        SourceRef ref = SourceRef.content(source);
        return kind(reads).placesOf(reads, settings(reads), source).stream()
                .filter(path -> page(reads, path)
                                .map(PlacedPage::source)
                                .filter(ref::equals)
                                .isPresent()
                        || ref.equals(filesByPath.get(reads).get(path))
                        || (page(reads, path).isEmpty()
                                && kind(reads).referredFile(reads, path).equals(Optional.of(ref))))
                .findFirst();
    }
}
