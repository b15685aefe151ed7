package dev.galley.source.project.jekyll;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Author;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.KeyPath;
import dev.galley.source.format.KeySpans;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.FolderOutline;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.NewPageStyle;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.project.PathRule;
import dev.galley.source.project.Project;
import dev.galley.source.project.ProjectBodies;
import dev.galley.source.project.ProjectPlan;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Jekyll site: its posts, pages and collections at their permalinks, and its other files as they are. */
final class JekyllProject extends Project {
    private static final Flavour FLAVOUR = Flavour.of(
            Trait.KRAMDOWN,
            Trait.DASHLESS_IDS,
            Trait.LOOSE_REFERENCES,
            Trait.LOOSE_STRONG,
            Trait.LABELLED_FOOTNOTES,
            Trait.SHARED_DEFINITIONS,
            Trait.WHOLE_HTML_BLOCKS,
            Trait.TRAILING_ATTRIBUTES,
            Trait.SPACED_LINKS,
            Trait.DOUBLE_DOLLARS,
            Trait.ESCAPED_MATHS);
    private static final List<String> THEME_FOLDERS = List.of("_includes", "_layouts");

    private static final Pattern DOCUMENT = Pattern.compile("(?i)\\s*+<(?:!doctype|html)");

    private final Cell<ConfigFile> config;
    private final Cell<Table> knownAuthors;
    private final Rule<SitePath, Optional<Table>> frontMatter;
    private final Cell<JekyllFiles> files;
    private final Cell<Map<SitePath, JekyllFile>> bySource;
    private final Rule<SitePath, Optional<JekyllFile>> rendered;

    private final Cell<Map<String, JekyllFile>> postsByName;
    private final Rule<String, Optional<JekyllFile>> posts;
    private final KindContext context;
    private final LinkRules links;
    private final BodyReader bodies = new ProjectBodies(this::flavour, this::runLiquid);

    JekyllProject(KindContext context) {
        super(context);
        this.context = context;
        links = new JekyllLinks(sources, this::root);
        Graph graph = context.graph();
        config = graph.cell("jekyll configuration", reads -> {
            SourceRef file = firstOf(reads, "_config.yml", "_config.yaml", "_config.toml");
            Text text = sources.textOrEmpty(reads, file);
            return file.path().extension().equals(".toml") ? ConfigFile.toml(text) : ConfigFile.yaml(text);
        });
        knownAuthors = graph.cell("jekyll authors", reads -> site(reads).knownAuthors(tree));
        frontMatter = graph.rule("jekyll front matter", (reads, path) -> JekyllFiles.frontMatter(reads, sources, path));
        files = graph.cell(
                "jekyll files",
                reads -> JekyllFiles.read(
                        reads,
                        tree,
                        root(reads),
                        config.get(reads),
                        site(reads).isOnGitHub(),
                        path -> frontMatter.get(reads, path)));
        bySource = graph.cell(
                "jekyll pages",
                reads -> files.get(reads).rendered().stream()
                        .collect(Collectors.toMap(JekyllFile::source, file -> file)));
        postsByName = graph.cell(
                "jekyll posts",
                reads -> files.get(reads).rendered().stream()
                        .filter(post -> post.isPost() && post.output().isPresent())
                        .collect(Collectors.toMap(
                                post -> post.source().stem(), post -> post, (first, second) -> first)));
        posts = graph.lookup(
                "jekyll post",
                (reads, name) -> Optional.ofNullable(postsByName.get(reads).get(name)));
        rendered = graph.lookup(
                "jekyll page",
                (reads, path) -> Optional.ofNullable(bySource.get(reads).get(path)));
    }

    @Override
    public LinkRules links() {
        return links;
    }

    @Override
    public BodyReader bodies() {
        return bodies;
    }

    private JekyllConfig site(Reads reads) {
        return new JekyllConfig(reads, sources, config.get(reads));
    }

    @Override
    public Table defaults(Reads reads) {
        JekyllConfig site = site(reads);
        return site.withFeeds(
                defaults(
                        site.title(),
                        List.of(),
                        "base_url",
                        site.baseUrl(),
                        "lang",
                        site.language(),
                        "author",
                        Author.names(authors(reads)),
                        "future",
                        config.get(reads).flag("future", false) ? "publish" : ""),
                files.get(reads));
    }

    @Override
    public List<Author> authors(Reads reads) {
        return site(reads).authors(knownAuthors(reads));
    }

    @Override
    public Table knownAuthors(Reads reads) {
        return knownAuthors.get(reads);
    }

    @Override
    public List<SitePath> themeFiles(Reads reads) {
        return THEME_FOLDERS.stream()
                .flatMap(folder -> allUnder(reads, root(reads).child(folder)).stream())
                .toList();
    }

    @Override
    public boolean partsTermsAtSpaces() {
        return true;
    }

    private Flavour flavour(Reads reads) {
        ConfigFile kramdown = config.get(reads).table("kramdown");
        return FLAVOUR.with(Trait.LINE_BREAKS, kramdown.flag("hard_wrap", false))
                .with(Trait.MARKDOWN_IN_HTML, kramdown.flag("parse_block_html", false));
    }

    @Override
    protected SitePath root(Reads reads) {
        return site(reads).root();
    }

    @Override
    protected PathRule exclusions(Reads reads) {
        return new EntryFilter(config.get(reads), root(reads));
    }

    @Override
    protected boolean plansEveryFile(Reads reads) {
        return true;
    }

    /** Jekyll itself takes no notice of {@code draft}. */
    @Override
    public NewPageStyle newPageStyle(Reads reads) {
        String collections = config.get(reads).folder("collections_dir", ".").value();
        SitePath above = collections.isEmpty() ? root(reads) : root(reads).child(collections);
        return new NewPageStyle(
                Optional.of(above.child("_posts")), folder -> folder.segments().contains("_posts"), "published: false");
    }

    @Override
    protected boolean placesBySlugItself() {
        return true;
    }

    /** Git is often told to ignore {@code _drafts}. Reading it is safe, since drafts are not exported by default. */
    @Override
    protected boolean readsThoughGitIgnores(SitePath folder) {
        return folder.name().equals("_drafts");
    }

    @Override
    protected void fill(Reads reads, ProjectPlan plan) {
        SitePath root = root(reads);
        if (!root.isRoot() && !sources.entries(reads, root.parent()).hasFolder(root.name()))
            throw config.get(reads).failure("source", "the project has no folder '" + root + "'");
        JekyllFiles all = files.get(reads);
        plan.warnings().addAll(all.warnings());
        boolean rendersMarkdown =
                all.rendered().stream().anyMatch(file -> file.source().isAnyMarkdown());
        List<SitePath> unrendered = rendersMarkdown ? List.of() : all.unrendered();
        if (!unrendered.isEmpty()) {
            String first = sources.display(SourceRef.content(unrendered.get(0)));
            String cause =
                    "no Markdown here has front matter, so Jekyll only copies it: pass --from github to see it as pages";
            plan.warnings().add(Warning.FRONT_MATTER.apply(Problem.error(first, cause)));
        }
        JekyllConfig site = site(reads);
        for (JekyllFile file : all.rendered()) {
            if (file.source().extension().matches("\\.(?:s[ac]ss|coffee)")
                    || site.isFeed(file)
                    || file.url().equals("/sitemap.xml")) continue;
            Text text = sources.text(reads, SourceRef.content(file.source()));
            Optional<SitePath> output = file.output();
            if (output.isEmpty())
                plan.warnings()
                        .add(atPermalink(
                                text, "'" + file.url() + "' is no path inside the site, so this page is left out"));
            else if (file.fields().get("redirect_to") instanceof String target && !isHeldBack(reads, file))
                plan.redirect(output.get(), target, SourceRef.content(file.source()));
            else place(reads, plan, file, text, output.get());
        }
        for (SitePath path : all.copied()) {
            SitePath inSite = JekyllFile.inSite(root, path);
            boolean inCollection = JekyllFile.collectionOf(inSite)
                    .filter(config.get(reads).table("collections")::has)
                    .isPresent();
            plan.file(path, inCollection ? new SitePath(inSite.value().replaceFirst("(?<=^|/)_", "")) : inSite);
        }
        list(reads, plan);
        noteConfig(plan, config.get(reads), site.notRun());
    }

    @Override
    public Map<String, Text> redirectsIn(Reads reads, SourceRef source) {
        KeyPath front = new KeyPath(KeySpans.ofFrontMatter(sources.textOrEmpty(reads, source)));
        Map<String, Text> written = new HashMap<>();
        Optional<SitePath> own = rendered.get(reads, source.path()).flatMap(JekyllFile::output);
        front.at("redirect_to").string().ifPresent(target -> own.ifPresent(path -> written.put(path.folded(), target)));
        return written;
    }

    @Override
    public Optional<KeyPath> defaultWritten(Reads reads, String key) {
        return site(reads).written(key);
    }

    @Override
    public List<SourceRef> linkHolders(Reads reads) {
        List<SourceRef> holders = new ArrayList<>();
        SourceRef settings = config.get(reads).text().source();
        if (sources.exists(reads, settings)) holders.add(settings);
        for (String folder : THEME_FOLDERS) {
            for (SitePath file : tree.withExcluded()
                    .walk(
                            reads,
                            root(reads).child(folder),
                            below -> true,
                            part -> isThemePart(reads, part),
                            new ArrayList<>())) holders.add(SourceRef.content(file));
        }
        return holders;
    }

    private boolean isThemePart(Reads reads, SitePath file) {
        return (file.isHtml() || file.isAnyMarkdown())
                && below(root(reads), file)
                        .filter(inSite ->
                                THEME_FOLDERS.contains(inSite.segments().get(0)))
                        .isPresent();
    }

    @Override
    public List<Link> linksIn(Reads reads, SourceRef file) {
        if (file.equals(config.get(reads).text().source())) return site(reads).links();
        boolean isExcludedPage =
                file.path().isAnyMarkdown() && holdOn(reads, file.path()).isPresent();
        return file.isContent() && (isThemePart(reads, file.path()) || isExcludedPage)
                ? Liquid.links(sources.text(reads, file), new LiquidSite(reads))
                : List.of();
    }

    private void place(Reads reads, ProjectPlan plan, JekyllFile file, Text text, SitePath output) {
        boolean body = file.source().isHtml()
                && !DOCUMENT.matcher(text.content())
                        .region(
                                bodies.frontMatter(text).bodyStart(),
                                text.content().length())
                        .lookingAt();
        // Where drafts are published, so is a post from the future, as an unlisted one.
        Optional<Hold> ownHold =
                context.settings(reads).drafts() == Settings.Drafts.OMIT ? untilItsDate(reads, file) : Optional.empty();
        Table fields = file.fields()
                .without("layout", "link", "style")
                .with(
                        "draft",
                        file.page().draft()
                                || (ownHold.isEmpty()
                                        && untilItsDate(reads, file).isPresent()))
                .with("inline_title", file.fields().containsKey("title"));
        plan.page(
                file.source(),
                output,
                file.source().isAnyMarkdown()
                        ? PlacedPage.Syntax.MARKDOWN
                        : body ? PlacedPage.Syntax.HTML : PlacedPage.Syntax.TEXT,
                "",
                fields,
                ownHold);
    }

    private boolean isHeldBack(Reads reads, JekyllFile file) {
        return file.page().draft() || untilItsDate(reads, file).isPresent() || schedule.holds(reads, file.fields());
    }

    /** As in Jekyll, posts and other documents that are dated in the future wait. */
    private Optional<Hold> untilItsDate(Reads reads, JekyllFile file) {
        if (file.collection().isEmpty() || context.settings(reads).future() == Settings.Future.PUBLISH)
            return Optional.empty();
        return file.page().moment("date").flatMap(date -> schedule.holdUntil(reads, date));
    }

    private void list(Reads reads, ProjectPlan plan) {
        List<JekyllFile> shown = files.get(reads).rendered().stream()
                .filter(file -> file.output().filter(SitePath::isHtml).isPresent())
                .toList();
        plan.listUnderHome(
                root(reads),
                shown.stream()
                        .filter(file -> !file.isPost())
                        .map(JekyllFile::source)
                        .toList(),
                FolderOutline::titleOf);
        plan.list(0, "Posts", "");
        newestFirst(shown).forEach(post -> plan.list(1, "", post.source()));
    }

    private static Stream<JekyllFile> newestFirst(List<JekyllFile> files) {
        return files.stream()
                .filter(JekyllFile::isPost)
                .sorted(Comparator.comparing((JekyllFile post) -> post.page()
                                .moment("date")
                                .map(OffsetDateTime::toInstant)
                                .orElse(Instant.MAX))
                        .thenComparing(JekyllFile::source)
                        .reversed());
    }

    private Optional<Splice> runLiquid(Reads reads, SourceRef source, Text text, int start) {
        JekyllFile file = rendered.get(reads, source.path()).orElse(null);
        if (file == null || Boolean.FALSE.equals(file.fields().get("render_with_liquid"))) return Optional.empty();
        boolean home = file.output().equals(Optional.of(SitePath.INDEX));

        LiquidValues values = new LiquidValues(file, config.get(reads).values(), context.settings(reads));
        boolean listsPosts = home
                && (text.content().substring(start).isBlank()
                        || (text.content().indexOf("{%", start) >= 0
                                && text.content().contains("post"))
                        || "home".equals(file.fields().get("layout")));
        return Optional.of(
                new Liquid(text, source.path().isAnyMarkdown(), values, new LiquidSite(reads)).run(start, listsPosts));
    }

    private final class LiquidSite implements Liquid.Site {
        private final Reads reads;

        LiquidSite(Reads reads) {
            this.reads = reads;
        }

        @Override
        public SitePath root() {
            return JekyllProject.this.root(reads);
        }

        @Override
        public Optional<String> link(String path) {
            SitePath root = root();
            return SitePath.ROOT
                    .resolve(path)
                    .filter(found -> sources.exists(reads, SourceRef.content(root.child(found.value()))))
                    .map(found -> rendered.get(reads, root.child(found.value()))
                            .flatMap(JekyllFile::output)
                            .orElse(found)
                            .url());
        }

        @Override
        public Optional<JekyllFile> post(String name) {
            return posts.get(reads, name.substring(name.lastIndexOf('/') + 1));
        }

        @Override
        public List<Page> posts() {
            return newestFirst(files.get(reads).rendered())
                    .filter(post -> !isHeldBack(reads, post) && post.output().isPresent())
                    .map(JekyllFile::page)
                    .toList();
        }
    }
}
