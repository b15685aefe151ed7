package dev.galley.source.project.mdbook;

import dev.galley.graph.Cell;
import dev.galley.graph.Reads;
import dev.galley.site.page.FieldText;
import dev.galley.site.page.Table;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.format.KeyPath;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.project.Project;
import dev.galley.source.project.ProjectBodies;
import dev.galley.source.project.ProjectLinks;
import dev.galley.source.project.ProjectPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** An mdBook, or a GitBook: the chapters that {@code SUMMARY.md} lists. */
final class MdBookProject extends Project {
    private static final SourceRef FILE = SourceRef.content("book.toml");
    private static final String SUMMARY = "SUMMARY.md";
    private static final Set<String> HARMLESS =
            Set.of("links", "index", "mermaid", "katex", "emojicodes", "alerts", "toc");

    private final Cell<ConfigFile> config;
    private final Cell<ConfigFile> gitBook;
    private final Cell<SitePath> root;

    private final LinkRules links;
    private final BodyReader bodies;

    MdBookProject(KindContext context) {
        super(context);
        config = context.graph().cell("book.toml", reads -> ConfigFile.toml(sources.textOrEmpty(reads, FILE)));
        gitBook = context.graph()
                .cell(
                        "book.json",
                        reads -> ConfigFile.json(
                                sources.exists(reads, FILE)
                                        ? new Text("book.json", "")
                                        : sources.textOrEmpty(reads, SourceRef.content("book.json"))));
        root = context.graph()
                .cell(
                        "book folder",
                        reads -> config.get(reads)
                                .table("book")
                                .folder(
                                        "src",
                                        firstOf(reads, "src/" + SUMMARY, SUMMARY)
                                                .path()
                                                .parent()
                                                .value()));
        links = new ProjectLinks(sources, this::root);
        bodies = new ProjectBodies(
                this::flavour,
                (reads, source, text, start) -> BookDirectives.resolve(reads, sources, source.path(), text, start));
    }

    @Override
    public LinkRules links() {
        return links;
    }

    @Override
    public BodyReader bodies() {
        return bodies;
    }

    private ConfigFile html(Reads reads) {
        return config.get(reads).table("output").table("html");
    }

    private boolean hasSmartPunctuation(Reads reads) {
        return html(reads).flag("smart-punctuation", html(reads).flag("curly-quotes", sources.exists(reads, FILE)));
    }

    @Override
    public Table defaults(Reads reads) {
        ConfigFile book = book(reads);
        ConfigFile html = html(reads);
        List<Settings.Addition> off = new ArrayList<>();
        if (!hasSmartPunctuation(reads)) off.add(Settings.Addition.TYPOGRAPHY);
        if (sources.exists(reads, FILE)) {
            ConfigFile preprocessors = config.get(reads).table("preprocessor");
            if (!html.flag("mathjax-support", false) && !preprocessors.has("katex")) off.add(Settings.Addition.MATHS);
            if (!preprocessors.has("emojicodes")) off.add(Settings.Addition.EMOJI);
        }
        String title = book.has("title")
                ? book.text("title", "")
                : chapters(reads).stream()
                        .findFirst()
                        .filter(first -> first.target().content().matches("(?i)(?:\\./)?readme\\.md"))
                        .map(BookSummary.Chapter::label)
                        .filter(label -> !label.matches("(?i)intro(duction)?|readme|home"))
                        .orElse("");
        return defaults(
                title,
                off,
                "author",
                String.join(", ", book.texts("authors")),
                "lang",
                book.text("language", ""),
                "base_url",
                html.text("site-url", ""),
                "repository",
                html.text("edit-url-template", ""));
    }

    private Flavour flavour(Reads reads) {
        Map<String, String> hidden = new HashMap<>(Map.of("rust", "#"));
        html(reads)
                .table("code")
                .table("hidelines")
                .values()
                .forEach((language, mark) -> FieldText.ofSingle(mark).ifPresent(text -> hidden.put(language, text)));
        boolean mathJax = html(reads).flag("mathjax-support", false);
        boolean katex = config.get(reads).table("preprocessor").has("katex");
        return new Flavour(
                Flavour.of(Flavour.Trait.ALPHABETIC_IDS, Flavour.Trait.SPACED_FOOTNOTES)
                        .with(Flavour.Trait.DASHLESS_IDS, hasSmartPunctuation(reads))
                        .with(Flavour.Trait.ESCAPED_MATHS, mathJax)
                        .with(Flavour.Trait.DOUBLE_DOLLARS, mathJax || katex)
                        .with(Flavour.Trait.DISPLAYED_DOLLARS, mathJax || katex)
                        .with(Flavour.Trait.EAGER_DOLLARS, katex)
                        .traits(),
                "-",
                hidden);
    }

    @Override
    protected SitePath root(Reads reads) {
        return root.get(reads);
    }

    /**
     * A book at the root of a repository is mixed with source code, so only the files that it refers to are published.
     */
    @Override
    protected boolean plansEveryFile(Reads reads) {
        return !root(reads).isRoot();
    }

    private Text summary(Reads reads) {
        return sources.text(reads, SourceRef.content(root(reads).child(SUMMARY)));
    }

    private List<BookSummary.Chapter> chapters(Reads reads) {
        return BookSummary.read(summary(reads));
    }

    @Override
    protected void fill(Reads reads, ProjectPlan plan) {
        SitePath src = root(reads);
        for (BookSummary.Chapter chapter : chapters(reads)) {
            String target = chapter.target().content();
            if (target.isEmpty() || !Urls.isLocal(target)) {
                plan.list(chapter.depth(), chapter.label(), target.matches("(?i)(?:https?|mailto):.*") ? target : "");
                continue;
            }
            SitePath source = sourceOf(reads, target).orElse(null);
            SitePath placed = source == null ? null : plan.places().get(source);
            if (source == null) {
                plan.warnings()
                        .add(Warning.MISSING_FILE.apply(chapter.target()
                                .span()
                                .error("the book has no chapter '" + target + "', so the navigation leaves it out")));
                plan.list(chapter.depth(), chapter.label(), "");
            } else if (placed != null) {
                plan.list(chapter.depth(), chapter.label(), placed.url() + Urls.suffix(target));
            } else {
                place(plan, src, source, chapter.label());
                plan.list(chapter.depth(), chapter.label(), source);
            }
        }
        // GitBook publishes the README whether or not the summary lists it.
        for (String name : src.isRoot() ? List.of("404.md", "README.md") : List.of("404.md")) {
            SitePath source = src.child(name);
            if (!plan.places().containsKey(source) && sources.exists(reads, SourceRef.content(source)))
                place(plan, src, source, "");
        }
        plan.folder().pages().stream()
                .findFirst()
                .filter(first -> !plan.folder().hasHome())
                .ifPresent(first -> plan.page(
                        first.source().path(),
                        SitePath.INDEX,
                        first.syntax(),
                        first.title(),
                        Table.of("search", false)));
        if (plansEveryFile(reads))
            tree.walk(reads, src, folder -> true, file -> !file.isAnyMarkdown(), plan.warnings())
                    .forEach(file -> plan.file(file, below(src, file).orElseThrow()));
        for (SitePath style : styles(reads)) {
            if (!plan.places().containsKey(style) && tree.isVisible(reads, style, false)) plan.file(style, style);
        }
        redirects(reads, plan);
        noteConfig(plan, gitBook.get(reads), pluginsNotRun(gitBook.get(reads)));
        noteConfig(
                plan, config.get(reads), preprocessorsNotRun(config.get(reads).table("preprocessor")));
    }

    private static Map<String, KeyPath> pluginsNotRun(ConfigFile book) {
        Map<String, KeyPath> plugins = new LinkedHashMap<>();
        book.writtenTexts("plugins").forEach((name, written) -> {
            if (!name.startsWith("-")) plugins.putIfAbsent(name.replaceFirst("@.*", ""), written);
        });
        return plugins;
    }

    private static Map<String, KeyPath> preprocessorsNotRun(ConfigFile all) {
        Map<String, KeyPath> preprocessors = new LinkedHashMap<>();
        for (String name : all.values().keySet()) {
            if (!HARMLESS.contains(name)) preprocessors.put("preprocessor." + name, all.written(name));
        }
        return preprocessors;
    }

    @Override
    public Optional<KeyPath> defaultWritten(Reads reads, String key) {
        return switch (key) {
            case "title" -> Optional.of(book(reads).written("title"));
            case "author" -> Optional.of(book(reads).written("authors"));
            case "lang" -> Optional.of(book(reads).written("language"));
            case "base_url" -> Optional.of(html(reads).written("site-url"));
            case "repository" -> Optional.of(html(reads).written("edit-url-template"));
            default -> Optional.empty();
        };
    }

    private ConfigFile book(Reads reads) {
        return sources.exists(reads, FILE) ? config.get(reads).table("book") : gitBook.get(reads);
    }

    @Override
    public List<SourceRef> linkHolders(Reads reads) {
        return Stream.of(FILE, SourceRef.content(root(reads).child(SUMMARY)))
                .filter(file -> sources.exists(reads, file))
                .toList();
    }

    @Override
    public List<Link> linksIn(Reads reads, SourceRef file) {
        if (file.equals(FILE)) return configLinks(reads);
        if (!file.equals(SourceRef.content(root(reads).child(SUMMARY)))) return List.of();
        return chapters(reads).stream()
                .filter(chapter -> !chapter.target().content().isEmpty())
                .map(chapter -> new Link(Link.Kind.MARKDOWN_URL, chapter.target()))
                .toList();
    }

    private List<Link> configLinks(Reads reads) {
        List<Link> found = new ArrayList<>();
        found.addAll(config.get(reads).table("book").paths("src", SitePath.ROOT));
        for (String key : List.of("additional-css", "additional-js"))
            found.addAll(html(reads).paths(key, SitePath.ROOT));
        // A redirect's target is a URL that starts from the old address.
        redirectTargets(reads)
                .forEach((old, target) -> found.add(new Link(
                        Link.Kind.HTML_URL,
                        target,
                        Optional.of(root(reads).child(old.value()).parent()))));
        return found;
    }

    private Map<SitePath, Text> redirectTargets(Reads reads) {
        Map<SitePath, Text> targets = new LinkedHashMap<>();
        html(reads)
                .written("redirect")
                .entries()
                .forEach((old, target) -> Settings.Redirect.fileFor(old)
                        .ifPresent(path -> target.string().ifPresent(text -> targets.putIfAbsent(path, text))));
        return targets;
    }

    @Override
    public Map<String, Text> redirectsIn(Reads reads, SourceRef source) {
        Map<String, Text> targets = new HashMap<>();
        redirectTargets(reads).forEach((old, target) -> targets.putIfAbsent(old.folded(), target));
        return targets;
    }

    @Override
    public Map<String, Span> outlineLinks(Reads reads) {
        Map<String, Span> spans = new HashMap<>();
        for (BookSummary.Chapter chapter : chapters(reads)) {
            String target = chapter.target().content();
            if (target.isEmpty()) continue;
            Optional<SitePath> placed =
                    Urls.isLocal(target) ? sourceOf(reads, target).map(places(reads)::get) : Optional.empty();
            spans.putIfAbsent(
                    placed.map(page -> page.url() + Urls.suffix(target)).orElse(target),
                    chapter.target().span());
        }
        return spans;
    }

    /** The page that a local target in the summary names. */
    private Optional<SitePath> sourceOf(Reads reads, String target) {
        SitePath src = root(reads);
        return links.sourcesNamed(reads, src.child(SUMMARY), Urls.decode(Urls.path(target)))
                .filter(path -> path.isAnyMarkdown()
                        && below(src, path)
                                .filter(inside -> !Ignored.path(inside))
                                .isPresent()
                        && sources.exists(reads, SourceRef.content(path)))
                .findFirst();
    }

    private static void place(ProjectPlan plan, SitePath src, SitePath source, String title) {
        SitePath path = below(src, source).orElseThrow();
        plan.page(
                source,
                path.stem().equalsIgnoreCase("readme")
                        ? path.parent().child(SitePath.INDEX.value())
                        : ProjectPlan.asHtml(path),
                PlacedPage.Syntax.MARKDOWN,
                title,
                Table.EMPTY);
    }

    private void redirects(Reads reads, ProjectPlan plan) {
        ConfigFile redirects = html(reads).table("redirect");
        List<String> refused = new ArrayList<>();
        for (String old : redirects.values().keySet()) {
            Optional<SitePath> path = Settings.Redirect.fileFor(old);
            if (path.isPresent()) plan.redirect(path.get(), Urls.fromRoot(path.get(), redirects.text(old, "")), FILE);
            else refused.add(old);
        }
        if (refused.isEmpty()) return;
        String others = refused.size() > 1 ? ", so this and " + (refused.size() - 1) + " more are left out" : "";
        plan.warnings()
                .add(Warning.NOT_RUN.apply(redirects
                        .written(refused.get(0))
                        .errorAtKey("only a path inside the book can be redirected, and no fragment" + others)));
    }

    @Override
    public List<SitePath> themeFiles(Reads reads) {
        List<SitePath> files = new ArrayList<>();
        SitePath.ROOT
                .resolve(html(reads).text("theme", "theme"))
                .ifPresent(theme -> files.addAll(allUnder(reads, theme)));
        for (String name : html(reads).texts("additional-js"))
            SitePath.ROOT.resolve(name).ifPresent(files::add);
        return files;
    }

    @Override
    protected List<SitePath> styles(Reads reads) {
        return html(reads).texts("additional-css").stream()
                .flatMap(name -> SitePath.ROOT.resolve(name).stream())
                .filter(path -> path.isCss() && path.canBePublished())
                .toList();
    }
}
