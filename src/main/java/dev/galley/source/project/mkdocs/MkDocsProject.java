package dev.galley.source.project.mkdocs;

import dev.galley.graph.Cell;
import dev.galley.graph.Reads;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Table;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.GitIgnore;
import dev.galley.source.format.KeyPath;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.project.PathRule;
import dev.galley.source.project.Project;
import dev.galley.source.project.ProjectBodies;
import dev.galley.source.project.ProjectPlan;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An MkDocs project: all of its docs folder, in the order of its {@code nav}. */
final class MkDocsProject extends Project {
    /** The keys of {@code mkdocs.yml} whose values become Galley's settings as they are. */
    private static final Map<String, String> SETTINGS =
            Map.of("title", "site_name", "base_url", "site_url", "author", "site_author", "footer", "copyright");

    private final Cell<MkDocsConfig> config;
    private final Cell<GitIgnore> draftDocs;
    private final LinkRules links;
    private final BodyReader bodies;

    MkDocsProject(KindContext context) {
        super(context);
        config = context.graph()
                .cell(
                        "mkdocs.yml",
                        reads -> MkDocsConfig.read(reads, sources, firstOf(reads, "mkdocs.yml", "mkdocs.yaml")));
        draftDocs = context.graph()
                .cell(
                        "draft_docs",
                        reads -> new GitIgnore(
                                root(reads), patterns(config.get(reads).file(), "draft_docs")));
        Cell<Flavour> flavour =
                context.graph().cell("flavour", reads -> config.get(reads).flavour());
        links = new MkDocsLinks(sources, this::root);
        bodies = new ProjectBodies(
                flavour::get,
                (reads, source, text, start) -> Snippets.resolve(reads, sources, config.get(reads), text, start));
    }

    @Override
    public LinkRules links() {
        return links;
    }

    @Override
    public BodyReader bodies() {
        return bodies;
    }

    @Override
    public Table defaults(Reads reads) {
        MkDocsConfig mkdocs = config.get(reads);
        ConfigFile file = mkdocs.file();
        return defaults(
                file.text("site_name", ""),
                mkdocs.additionsOff(),
                "base_url",
                file.text("site_url", ""),
                "author",
                file.text("site_author", ""),
                "footer",
                file.text("copyright", ""),
                "lang",
                file.table("theme")
                        .text("language", file.table("theme").text("locale", ""))
                        .replace('_', '-'),
                "repository",
                mkdocs.repository());
    }

    @Override
    public Optional<KeyPath> defaultWritten(Reads reads, String key) {
        return Optional.ofNullable(SETTINGS.get(key)).map(config.get(reads).file()::written);
    }

    @Override
    public List<SourceRef> linkHolders(Reads reads) {
        return config.get(reads).sources();
    }

    @Override
    public List<Link> linksIn(Reads reads, SourceRef file) {
        MkDocsConfig mkdocs = config.get(reads);
        if (!mkdocs.sources().contains(file)) return List.of();
        return Stream.of(new MkDocsNav(mkdocs).links(), mkdocs.links(), Snippets.appended(reads, sources, mkdocs))
                .flatMap(List::stream)
                .filter(link -> link.name().span().file().equals(file))
                .toList();
    }

    @Override
    public Map<String, Text> redirectsIn(Reads reads, SourceRef source) {
        MkDocsConfig mkdocs = config.get(reads);
        ConfigFile maps = mkdocs.redirects();
        Map<String, Text> targets = new HashMap<>();
        for (String old : maps.values().keySet()) {
            Optional<Text> target = maps.written(old).scalar();
            Optional<SitePath> path = SitePath.ROOT.resolve(old).map(mkdocs::output);
            if (target.isPresent() && path.isPresent())
                targets.putIfAbsent(path.get().folded(), target.get());
        }
        return targets;
    }

    @Override
    public Map<String, Span> outlineLinks(Reads reads) {
        return new MkDocsNav(config.get(reads)).spans(places(reads));
    }

    @Override
    protected SitePath root(Reads reads) {
        return config.get(reads).docs();
    }

    @Override
    protected boolean plansEveryFile(Reads reads) {
        return !root(reads).isRoot();
    }

    @Override
    protected void fill(Reads reads, ProjectPlan plan) {
        MkDocsConfig mkdocs = config.get(reads);
        ConfigFile file = mkdocs.file();
        SitePath docs = mkdocs.docs();
        if (!docs.isRoot() && !sources.entries(reads, docs.parent()).hasFolder(docs.name()))
            throw file.failure("docs_dir", "the project has no folder '" + docs + "'");
        for (String key : List.of("exclude_docs", "draft_docs")) {
            for (String line : new GitIgnore(docs, patterns(file, key)).refused())
                plan.warnings()
                        .add(Warning.FILE_NAME.apply(file.written(key)
                                .errorAtKey("'" + line + "' is not a pattern, so it holds nothing back")));
        }
        List<SitePath> files = tree.walk(reads, docs, folder -> true, path -> true, plan.warnings());
        PathRule excluded = exclusions(reads);

        MkDocsNav nav = new MkDocsNav(mkdocs);
        // A page that the nav names is published even if Git ignores it, as it may a generated page.
        Set<SitePath> pages = new LinkedHashSet<>(
                files.stream().filter(SitePath::isAnyMarkdown).toList());
        nav.labels().keySet().stream()
                .filter(page -> page.isAnyMarkdown()
                        && !Ignored.path(page)
                        && excluded.holdOn(page, false).isEmpty()
                        && sources.exists(reads, SourceRef.content(page)))
                .forEach(pages::add);
        pages.removeIf(page ->
                page.stem().equals("README") && pages.contains(page.parent().child("index.md")));
        for (SitePath page : pages)
            plan.page(
                    page,
                    mkdocs.output(below(docs, page).orElseThrow()),
                    PlacedPage.Syntax.MARKDOWN,
                    nav.labels().getOrDefault(page, ""),
                    isDraftFile(reads, page) ? Table.of("draft", true) : Table.EMPTY);
        if (plansEveryFile(reads))
            files.stream()
                    .filter(path -> !path.isAnyMarkdown())
                    .forEach(path -> plan.file(path, below(docs, path).orElseThrow()));
        nav.list(plan, List.copyOf(pages));
        redirects(mkdocs, plan);
        noteConfig(plan, file, mkdocs.notRun());
    }

    @Override
    protected PathRule exclusions(Reads reads) {
        ConfigFile file = config.get(reads).file();
        SitePath docs = root(reads);
        GitIgnore excluded = new GitIgnore(docs, "/templates/\n" + patterns(file, "exclude_docs"));
        Set<SitePath> tools = Stream.of(file.table("theme").text("custom_dir", "/"), file.text("site_dir", "site"))
                .flatMap(name -> SitePath.ROOT.resolve(name).stream())
                .filter(folder -> !folder.isRoot() && !docs.isUnder(Set.of(folder)))
                .collect(Collectors.toSet());
        return (path, isFolder) -> {
            if (path.isUnder(tools))
                return Optional.of(new Hold(Hold.Reason.EXCLUDED, "it lies in the theme or in MkDocs' own output"));
            boolean isExcluded = !isFolder && below(docs, path).isPresent() && excluded.covers(path);
            return isExcluded
                    ? Optional.of(new Hold(Hold.Reason.EXCLUDED, "exclude_docs leaves it out"))
                    : Optional.empty();
        };
    }

    @Override
    public boolean isDraftFile(Reads reads, SitePath source) {
        return below(root(reads), source).isPresent() && draftDocs.get(reads).covers(source);
    }

    private static String patterns(ConfigFile file, String key) {
        return String.join("\n", file.texts(key)).replaceAll("(?m)\\s+#.*$", "");
    }

    private static void redirects(MkDocsConfig mkdocs, ProjectPlan plan) {
        ConfigFile maps = mkdocs.redirects();
        for (String old : maps.values().keySet()) {
            String to = maps.text(old, "");
            Optional<String> target = !Urls.isLocal(to)
                    ? Optional.of(to)
                    : mkdocs.docs()
                            .resolve("./" + Urls.path(to))
                            .map(plan.places()::get)
                            .map(page -> page.url() + Urls.suffix(to));
            Optional<SitePath> path = SitePath.ROOT.resolve(old);
            String reason = "' is no page of the docs, so this redirect is left out";
            if (path.isEmpty())
                plan.warnings().add(Warning.MISSING_FILE.apply(maps.written(old).errorAtKey("'" + old + reason)));
            else if (target.isEmpty())
                plan.warnings().add(Warning.MISSING_FILE.apply(maps.written(old).error("'" + to + reason)));
            else plan.redirect(mkdocs.output(path.get()), target.get(), mkdocs.source());
        }
    }

    @Override
    public List<SitePath> themeFiles(Reads reads) {
        ConfigFile file = config.get(reads).file();
        Stream<SitePath> overrides = SitePath.ROOT.resolve(file.table("theme").text("custom_dir", "")).stream()
                .filter(folder -> !folder.isRoot())
                .flatMap(folder -> allUnder(reads, folder).stream());
        Stream<SitePath> scripts = file.texts("extra_javascript").stream()
                .filter(Urls::isLocal)
                .flatMap(url -> root(reads).resolve(Urls.path(url)).stream());
        return Stream.concat(overrides, scripts).toList();
    }

    @Override
    protected List<SitePath> styles(Reads reads) {
        return config.get(reads).file().texts("extra_css").stream()
                .filter(Urls::isLocal)
                .flatMap(url -> SitePath.ROOT.resolve(Urls.path(url)).stream())
                .toList();
    }
}
