package dev.galley.source.project;

import dev.galley.graph.Cell;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.platform.EnumNames;
import dev.galley.site.page.Hold;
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
import dev.galley.site.text.Text;
import dev.galley.source.disk.Entries;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.format.KeyPath;
import dev.galley.source.format.KeySpans;
import dev.galley.source.git.GitRules;
import dev.galley.source.kind.FolderKind;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.Layouts;
import dev.galley.source.kind.PageFolders;
import dev.galley.source.kind.PageSlugs;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.kind.Schedule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the kinds of other tools' projects share. Each fills a plan, and gives its rules for links and bodies. */
public abstract class Project implements FolderKind {
    /**
     * A host may not serve a name that starts with a dot, so such a folder gets this prefix: {@code .github} is
     * published as {@code dot.github}.
     */
    private static final String DOT_FOLDER_PREFIX = "dot";

    private static final Set<String> PRIVATE_FOLDERS = Set.of(".obsidian", ".trash");

    /** Nobody writes pages in the folders of installed packages, or in those of Jekyll's templates. */
    private static final Set<String> FOLDERS_WITHOUT_PAGES = Set.of("node_modules", "vendor", "_includes", "_layouts");

    protected final Sources sources;
    protected final SiteOptions options;
    protected final ProjectTree tree;
    protected final Schedule schedule;
    private final Rule<SourceRef, Optional<Hold.Reason>> drafts;
    private final PageSlugs slugs;
    private final Cell<ProjectPlan> plan;
    private final Rule<SitePath, Optional<SitePath>> places;

    protected Project(KindContext context) {
        sources = context.sources();
        options = context.options();
        schedule = context.schedule();
        Cell<PathRule> exclusions = context.graph().cell("exclusions", this::exclusions);
        GitRules git = new GitRules(context.graph(), sources);
        tree = new ProjectTree(sources, options, git, this::readsThoughGitIgnores, exclusions::get);
        slugs = new PageSlugs(context, this::bodies);
        drafts = context.graph().rule("project draft", this::findDraft);
        plan = context.graph().cell("project", reads -> {
            Settings given = context.settings(reads);
            List<PlacedPage> placed = new ArrayList<>();
            Function<PlacedPage, SitePath> placer = page -> {
                SitePath path = PageFolders.place(page.path(), given, slug(reads, page));
                if (given.hasCleanUrls() && !placesBySlugItself())
                    placed.add(new PlacedPage(path, page.source(), page.syntax(), "", Table.EMPTY));
                return path;
            };
            ProjectPlan made = new ProjectPlan(sources, given, placer, page -> isOmitted(reads, given, page));
            made.warnings().addAll(git.problems(reads, SitePath.ROOT));
            fill(reads, made);
            made.warnings().addAll(slugClashes(reads, placed));
            if (!made.folder().hasHome()) made.folder().contents().put(SitePath.INDEX, SourceRef.SITE);
            return made;
        });
        places = context.graph()
                .lookup(
                        "project place",
                        (reads, source) ->
                                Optional.ofNullable(plan.get(reads).places().get(source)));
    }

    private Optional<String> slug(Reads reads, PlacedPage page) {
        return placesBySlugItself() ? Optional.empty() : slugs.of(reads, page.source(), page.syntax());
    }

    /** Other clashes are only warnings, since the other tool would allow them. One that a slug makes is not that tool's doing. */
    private List<Problem> slugClashes(Reads reads, List<PlacedPage> placed) {
        Map<String, PlacedPage> byPath = new HashMap<>();
        List<Problem> found = new ArrayList<>();
        for (PlacedPage page : placed) {
            PlacedPage first = byPath.putIfAbsent(page.path().folded(), page);
            if (first != null)
                slugClash(reads, page, first)
                        .or(() -> slugClash(reads, first, page))
                        .ifPresent(found::add);
        }
        return found;
    }

    private Optional<Problem> slugClash(Reads reads, PlacedPage page, PlacedPage other) {
        return slugs.placeOf(reads, page.source(), page.syntax())
                .map(slug -> slug.error(
                        page.path() + " is made both from this file and from " + sources.display(other.source())));
    }

    /** Whether the tool has its own rules for a page's {@code slug}, which the paths that it gives have followed. */
    protected boolean placesBySlugItself() {
        return false;
    }

    private boolean isOmitted(Reads reads, Settings given, PlacedPage page) {
        Optional<Hold.Reason> own = drafts.get(reads, page.source());
        boolean isDraft = page.fields().get("draft") instanceof Boolean draft ? draft : own.isPresent();
        boolean isInNoExport = page.hold().isPresent()
                || own.filter(reason -> reason != Hold.Reason.DRAFT).isPresent();
        return isInNoExport || (isDraft && given.drafts() == Settings.Drafts.OMIT);
    }

    /** Whether a page's own text makes it a draft or has it wait, or may be meant to. */
    protected boolean isDraft(Reads reads, SitePath page) {
        return drafts.get(reads, SourceRef.content(page)).isPresent();
    }

    private Optional<Hold.Reason> findDraft(Reads reads, SourceRef page) {
        try {
            Text text = sources.text(reads, page);
            FrontMatter front = bodies().frontMatter(text);
            if (front.doubt().isPresent()) return Optional.of(Hold.Reason.DOUBT);
            if (schedule.holds(reads, front.fields())) return Optional.of(Hold.Reason.WAITING);
            if (front.fields().get("draft") instanceof Boolean draft)
                return draft ? Optional.of(Hold.Reason.DRAFT) : Optional.empty();
            return schedule.strayMarks(reads, true)
                    .in(text, front.bodyStart(), "")
                    .map(Hold::reason);
        } catch (SiteException reportedOfThePage) {
            return Optional.empty();
        }
    }

    /** What the tool's configuration leaves out. No walk of the {@link #tree} finds it, and no link publishes it. */
    protected PathRule exclusions(Reads reads) {
        return PathRule.NOTHING;
    }

    @Override
    public Optional<Hold> holdOn(Reads reads, SitePath source) {
        SitePath root = root(reads);
        if (below(root, source).isEmpty()) return Optional.of(outside(root));
        Optional<Hold> hold = tree.holdOn(reads, source, false);
        return hold.isEmpty() && Ignored.path(source)
                ? Optional.of(new Hold(Hold.Reason.NAME, "its name, or its folder's, is a hidden one"))
                : hold;
    }

    private static Hold outside(SitePath root) {
        return new Hold(Hold.Reason.NO_PLACE, "it lies outside " + root + "/");
    }

    @Override
    public Survey survey(Reads reads) {
        Survey survey = new Survey(new ArrayList<>(), new TreeMap<>());
        if (options.only().isEmpty()) survey(reads, SitePath.ROOT, survey);
        return survey;
    }

    private void survey(Reads reads, SitePath folder, Survey found) {
        Entries entries = sources.entries(reads, folder);
        if (entries.hasFile(Ignored.MANIFEST) && !folder.isRoot()) return;
        for (String name : entries.files()) {
            if (!Ignored.name(name)) found.files().add(folder.child(name));
        }
        SitePath root = root(reads);
        for (String name : entries.folders()) {
            SitePath child = folder.child(name);
            if (Ignored.name(name) || child.value().equals(ProjectTree.OUTPUT)) continue;
            boolean leadsToRoot = child.equals(root) || below(child, root).isPresent();
            Optional<Hold> hold = leadsToRoot
                    ? Optional.empty()
                    : below(root, child).isEmpty() ? Optional.of(outside(root)) : tree.holdOn(reads, child, true);
            if (hold.isPresent()) found.heldFolders().put(child, hold.get());
            else survey(reads, child, found);
        }
    }

    protected abstract void fill(Reads reads, ProjectPlan plan);

    /** The folder that is published as the site's root. */
    protected SitePath root(Reads reads) {
        return SitePath.ROOT;
    }

    /**
     * Whether every file that is to be published is in the plan. If not, a page publishes a file by referring to it.
     */
    protected boolean plansEveryFile(Reads reads) {
        return false;
    }

    /** Whether a folder is read even where a {@code .gitignore} names it. */
    protected boolean readsThoughGitIgnores(SitePath folder) {
        return false;
    }

    /** The project's own stylesheets, as they are published. */
    protected List<SitePath> styles(Reads reads) {
        return List.of();
    }

    @Override
    public Layouts layouts() {
        return new ProjectLayouts(plan, this::styles);
    }

    @Override
    public List<SitePath> files(Reads reads) {
        return tree.walk(reads, root(reads), folder -> true, file -> true, new ArrayList<>());
    }

    @Override
    public List<SitePath> excludedFiles(Reads reads) {
        return tree.withExcluded()
                .walk(
                        reads,
                        root(reads),
                        folder -> !FOLDERS_WITHOUT_PAGES.contains(folder.name()),
                        file -> holdOn(reads, file).isPresent(),
                        new ArrayList<>());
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
        SitePath dotted = root.child(output.value().replaceAll("(?<=^|/)" + DOT_FOLDER_PREFIX + "(?=\\.[^/]*/)", ""));
        boolean shown = MediaTypes.of(output).matches("(?:image|video|audio)/.*|application/pdf") && !isPrivate(dotted);
        return shown && tree.isVisible(reads, dotted, false)
                ? Optional.of(SourceRef.content(dotted))
                : Optional.empty();
    }

    @Override
    public boolean holdsData(SitePath path) {
        return false;
    }

    @Override
    public List<Problem> warnings(Reads reads) {
        List<Problem> found = new ArrayList<>(plan.get(reads).warnings());
        if (!placesBySlugItself())
            found.addAll(slugs.problems(reads, plan.get(reads).folder().pages()));
        return found;
    }

    /**
     * Returns the default settings that all projects share, with the given keys added if their values are usable. If
     * the title is empty, the folder's name is used.
     */
    protected Table defaults(String title, List<Settings.Addition> off, String... keysAndTexts) {
        Path name = FileNames.real(options.content()).getFileName();
        Table table = Table.of(
                "title",
                title.isEmpty() && name != null ? name.toString() : title,
                "drafts",
                "omit",
                // The project was written for a tool that does not validate markup, so those checks are off.
                "silence",
                List.of("html", "css", "svg", "js-syntax", "json", "xml"),
                "markdown_off",
                off.stream().map(EnumNames::spelling).toList());
        for (int i = 0; i < keysAndTexts.length; i += 2) {
            String value = keysAndTexts[i + 1];
            boolean sound = switch (keysAndTexts[i]) {
                case "base_url" -> Settings.isBaseUrl(value);
                case "repository" -> value.matches("https?://\\S+");
                default -> !value.isEmpty();
            };
            if (sound) table = table.with(keysAndTexts[i], value);
        }
        return table;
    }

    /** Adds the configuration file's warnings, and one more that names the plugins that Galley does not run. */
    protected static void noteConfig(ProjectPlan plan, ConfigFile config, Map<String, KeyPath> plugins) {
        plan.warnings().addAll(config.text().warnings());
        if (plugins.isEmpty()) return;
        String message =
                "Galley does not run these, which would change the pages: " + String.join(", ", plugins.keySet());
        plan.warnings()
                .add(Warning.NOT_RUN.apply(plugins.values().iterator().next().errorAtKey(message)));
    }

    /** A warning at the {@code permalink} of a page's front matter, or at the top of the page if it has none. */
    protected static Problem atPermalink(Text page, String message) {
        return Warning.FILE_NAME.apply(
                KeySpans.ofFrontMatter(page).entry(List.of("permalink")).error(message));
    }

    /** The first output path of each source. */
    protected Map<SitePath, SitePath> places(Reads reads) {
        return plan.get(reads).places();
    }

    /** The files under a folder, whether or not the tool publishes them. */
    protected List<SitePath> allUnder(Reads reads, SitePath folder) {
        return tree.withExcluded().walk(reads, folder, _ -> true, _ -> true, new ArrayList<>());
    }

    /** Returns the first of the named files that exists, or the first name if none does. */
    protected SourceRef firstOf(Reads reads, String... names) {
        return Stream.of(names)
                .map(SourceRef::content)
                .filter(ref -> sources.exists(reads, ref))
                .findFirst()
                .orElse(SourceRef.content(names[0]));
    }

    protected static Optional<SitePath> below(SitePath root, SitePath path) {
        return root.isRoot() ? Optional.of(path) : path.below(root.value());
    }

    protected static boolean isPrivate(SitePath path) {
        return !Collections.disjoint(path.segments(), PRIVATE_FOLDERS);
    }

    protected static SitePath undotted(SitePath path) {
        return path.value().startsWith(".") || path.value().contains("/.")
                ? new SitePath(path.value().replaceAll("(?<=^|/)(?=\\.[^/]*/)", DOT_FOLDER_PREFIX))
                : path;
    }
}
