package dev.galley.source.project;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.platform.EnumNames;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.MediaTypes;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.settings.Tool;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.FolderPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the kinds of other tools' projects share. Each says what is published where, and what a link may mean. */
public abstract class Project implements FolderKind {
    /** A host may not serve a name that starts with a dot, so a folder such as {@code .github} is published after this. */
    private static final String BEFORE_DOT = "dot";

    private static final Set<String> PRIVATE_FOLDERS = Set.of(".obsidian", ".trash");

    /** What every kind is given. The settings are asked for late, since they start from the kind's defaults. */
    public record Parts(Graph graph, Sources sources, SiteOptions options, Function<Reads, Settings> settings) {}

    final Sources sources;
    final SiteOptions options;
    final ProjectTree tree;
    final Function<Reads, Settings> settings;
    private final Tool tool;
    private final Cell<ProjectPlan> plan;
    private final Rule<SitePath, Optional<SitePath>> places;

    Project(Tool tool, Parts parts) {
        this.tool = tool;
        sources = parts.sources;
        options = parts.options;
        settings = parts.settings;
        tree = new ProjectTree(parts.graph, sources, options);
        Rule<SourceRef, Boolean> drafts = parts.graph.rule("project draft", this::isDraft);
        plan = parts.graph.cell("project", reads -> {
            Settings given = settings.apply(reads);
            ProjectPlan made = new ProjectPlan(
                    sources,
                    given.orderPrefixes(),
                    page -> given.drafts() == Settings.Drafts.OMIT
                            && (page.fields().get("draft") instanceof Boolean draft
                                    ? draft
                                    : drafts.get(reads, page.source())));
            fill(reads, made);
            if (!made.folder().hasHome()) made.folder().contents().put(SitePath.INDEX, Settings.FILE);
            return made;
        });
        places = parts.graph.lookup(
                "project place",
                (reads, source) -> Optional.ofNullable(plan.get(reads).places().get(source)));
    }

    /** Its classes are loaded only here, so that other sites do not wait for them. */
    public static Project of(Tool tool, Parts parts) {
        return switch (tool) {
            case MKDOCS -> new MkDocsProject(parts);
            case MDBOOK -> new MdBookProject(parts);
            case JEKYLL -> new JekyllProject(parts);
            case OBSIDIAN -> new ObsidianProject(parts);
            case GITHUB -> new GitHubProject(parts);
        };
    }

    private boolean isDraft(Reads reads, SourceRef page) {
        try {
            return Boolean.TRUE.equals(
                    frontMatter(sources.text(reads, page)).fields().get("draft"));
        } catch (SiteException reportedOfThePage) {
            return false;
        }
    }

    abstract void fill(Reads reads, ProjectPlan plan);

    /** The folder from which a link that starts with a slash is read. */
    SitePath root(Reads reads) {
        return SitePath.ROOT;
    }

    /** Whether every file that is to be published is in the plan. If not, a page publishes a file by referring to it. */
    boolean plansEveryFile(Reads reads) {
        return false;
    }

    /** Whether a link is first of all a URL, and only failing that the path of a source. */
    public boolean linksByUrl() {
        return false;
    }

    /** Whether a page's URL is in another folder than its source, so that a path in its HTML starts from there. */
    public boolean movesPages() {
        return false;
    }

    /** The sources that the path of a link may mean, the likeliest first. */
    public Stream<SitePath> meanings(Reads reads, SitePath from, String path) {
        Optional<SitePath> named = path.startsWith("/")
                ? root(reads).resolve("." + path)
                : from.parent().resolve(path);
        return named.stream()
                .flatMap(source -> Stream.concat(
                        Stream.of(source, new SitePath(source.value().replaceFirst("(?:\\.html)?$", ".md"))),
                        Stream.of(source)
                                .flatMap(
                                        folder -> ProjectPlan.indexAmong(sources.entries(reads, folder).files().stream()
                                                        .map(folder::child)
                                                        .filter(SitePath::isAnyMarkdown)
                                                        .toList())
                                                .stream())));
    }

    /** The address on another site that a link means, if it names nothing in the project. */
    public Optional<String> elsewhere(Reads reads, SitePath page, String url) {
        return Optional.empty();
    }

    /** The id that the decoded fragment of a link to a page means. */
    public String id(Reads reads, SourceRef page, String fragment) {
        return fragment;
    }

    /** For the index of a folder that has no page of its own, the names in it, if a link to it shows them. A folder's ends in a slash. */
    public Optional<List<String>> folderAt(Reads reads, SitePath output) {
        return Optional.empty();
    }

    /** Every file that a pattern or a name could mean. */
    public List<SitePath> files(Reads reads) {
        return tree.walk(reads, root(reads), folder -> true, file -> true, new ArrayList<>());
    }

    @Override
    public boolean recognises(Reads reads) {
        return sources.tool(reads).equals(Optional.of(tool));
    }

    @Override
    public FolderPlan plan(Reads reads, Settings given) {
        return plan.get(reads).folder();
    }

    @Override
    public List<SitePath> placesOf(Reads reads, Settings given, SitePath source) {
        return places.get(reads, source).or(() -> below(root(reads), source).map(Project::undotted)).stream()
                .toList();
    }

    @Override
    public Optional<SourceRef> referredFile(Reads reads, SitePath output) {
        if (plansEveryFile(reads) || output.isAnyMarkdown() || Ignored.path(output)) return Optional.empty();
        SitePath root = root(reads);
        SitePath plain = root.child(output.value());
        if (tree.isVisible(reads, plain, false)) return Optional.of(SourceRef.content(plain));
        SitePath dotted = root.child(output.value().replaceAll("(?<=^|/)" + BEFORE_DOT + "(?=\\.[^/]*/)", ""));
        boolean shown = MediaTypes.of(output).matches("(?:image|video|audio)/.*|application/pdf") && !isPrivate(dotted);
        return shown && tree.isVisible(reads, dotted, false)
                ? Optional.of(SourceRef.content(dotted))
                : Optional.empty();
    }

    @Override
    public Outline outline(Reads reads, List<Page> pages, boolean withDrafts) {
        return plan.get(reads).outline(pages, withDrafts);
    }

    @Override
    public FrontMatter frontMatter(Text page) {
        FrontMatter front = FrontMatter.ofProject(page);
        // These name things of the other tool's, not of Galley's.
        return front.withFields(front.fields().without("layout", "link", "style"));
    }

    @Override
    public boolean linksByPageUrl() {
        return true;
    }

    @Override
    public boolean showsDraftsToDrafts() {
        return true;
    }

    @Override
    public boolean holdsData(SitePath path) {
        return false;
    }

    @Override
    public List<Problem> warnings(Reads reads) {
        return plan.get(reads).warnings();
    }

    /** What every project's settings start from. Its title is that of its folder unless one is given. */
    Table defaults(String title, List<Settings.Addition> off, String... keysAndTexts) {
        Path name = FileNames.real(options.content()).getFileName();
        Table table = Table.of(
                "title",
                title.isEmpty() && name != null ? name.toString() : title,
                "drafts",
                "omit",
                // Its markup was written for a tool that validates none.
                "silence",
                List.of("html", "css", "svg", "js-syntax", "json", "xml"),
                "markdown_off",
                off.stream().map(EnumNames::spelling).toList());
        for (int i = 0; i < keysAndTexts.length; i += 2) {
            String value = keysAndTexts[i + 1];
            boolean sound =
                    switch (keysAndTexts[i]) {
                        case "base_url" -> Settings.isBaseUrl(value);
                        case "repository" -> value.matches("https?://\\S+");
                        default -> !value.isEmpty();
                    };
            if (sound) table = table.with(keysAndTexts[i], value);
        }
        return table;
    }

    /** The one note on what the other tool would run. */
    static void noteConfig(ProjectPlan plan, ConfigFile config, List<String> names) {
        plan.warnings().addAll(config.text().warnings());
        if (!names.isEmpty())
            plan.warnings()
                    .add(Warning.NOT_RUN.apply(config.at(
                            names.get(0),
                            "Galley does not run these, which would change the pages: " + String.join(", ", names))));
    }

    /** The first of the files that the project has, or else the first. */
    SourceRef firstOf(Reads reads, String... names) {
        return Stream.of(names)
                .map(SourceRef::content)
                .filter(ref -> sources.exists(reads, ref))
                .findFirst()
                .orElse(SourceRef.content(names[0]));
    }

    static Optional<SitePath> below(SitePath root, SitePath path) {
        return root.isRoot() ? Optional.of(path) : path.below(root.value());
    }

    static boolean isPrivate(SitePath path) {
        return !Collections.disjoint(path.segments(), PRIVATE_FOLDERS);
    }

    static SitePath undotted(SitePath path) {
        return path.value().startsWith(".") || path.value().contains("/.")
                ? new SitePath(path.value().replaceAll("(?<=^|/)(?=\\.[^/]*/)", BEFORE_DOT))
                : path;
    }
}
