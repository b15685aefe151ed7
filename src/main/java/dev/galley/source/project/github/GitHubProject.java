package dev.galley.source.project.github;

import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlLinks;
import dev.galley.markdown.Markdown;
import dev.galley.site.page.Table;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Entries;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.FolderOutline;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.project.Project;
import dev.galley.source.project.ProjectBodies;
import dev.galley.source.project.ProjectPlan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A repository's Markdown, as GitHub shows it; or one file, with the pages that it leads to. */
final class GitHubProject extends Project {
    private static final Flavour FLAVOUR = Flavour.of(Flavour.Trait.FILTERED_TAGS, Flavour.Trait.GITHUB_HEADINGS);

    /** Finds the start of a name such as {@code .github}, or an escape that could stand for its dot or the slash before it. */
    private static final Pattern DOT_NAME =
            Pattern.compile("\\.(?<![a-zA-Z0-9]\\.)(?!\\.?/|\\s)|%2[eEfF]|&(?:#|period)");

    private final KindContext context;

    /** The Markdown files that a page links to. Those that the walk finds may be left out. */
    private final Rule<SitePath, List<SitePath>> linked;

    private final LinkRules links;
    private final BodyReader bodies = new ProjectBodies(reads -> FLAVOUR);

    GitHubProject(KindContext context) {
        super(context);
        this.context = context;
        linked = context.graph().rule("linked pages", this::findLinked);
        links = new GitHubLinks(context);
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
        return defaults(options.only().map(SitePath::name).orElse(""), List.of(Settings.Addition.TYPOGRAPHY));
    }

    @Override
    protected void fill(Reads reads, ProjectPlan plan) {
        List<SitePath> start = options.only()
                .map(List::of)
                .orElseGet(() ->
                        tree.walk(reads, SitePath.ROOT, folder -> true, SitePath::isAnyMarkdown, plan.warnings()));
        List<SitePath> pages = new ArrayList<>(start);
        SitePath hidden = new SitePath(".github");
        List<SitePath> aside = sources.entries(reads, hidden).files().stream()
                .map(hidden::child)
                .filter(SitePath::isAnyMarkdown)
                .toList();
        Optional<SitePath> home = options.only()
                .or(() -> ProjectPlan.indexAmong(
                        start.stream().filter(page -> page.parent().isRoot()).toList()))
                .or(() -> ProjectPlan.indexAmong(aside).filter(page -> tree.isVisible(reads, page, false)));
        Set<SitePath> known = new HashSet<>(pages);
        home.filter(known::add).ifPresent(pages::add);
        // The walk skips folders such as .github, so a page there is published only if another page links to it.
        boolean follows = options.only().isPresent()
                || sources.entries(reads, SitePath.ROOT).folders().stream().anyMatch(name -> name.startsWith("."));
        if (follows) addLinked(reads, pages, known, page -> !isDraft(reads, page));
        // A page that only drafts lead to is a draft too.
        int firstOfDrafts = pages.size();
        if (follows) addLinked(reads, pages, known, page -> true);
        Set<SitePath> behindDrafts = Set.copyOf(pages.subList(firstOfDrafts, pages.size()));

        home.ifPresent(page -> plan.page(page, SitePath.INDEX, PlacedPage.Syntax.MARKDOWN, "", Table.EMPTY));
        Set<SitePath> indexes = ProjectPlan.indexesAmong(pages);
        for (SitePath page : pages) {
            if (home.equals(Optional.of(page))) continue;
            SitePath output =
                    indexes.contains(page) ? page.parent().child(SitePath.INDEX.value()) : ProjectPlan.asHtml(page);
            if (output.equals(SitePath.INDEX)) output = new SitePath(page.name() + ".html");
            Table fields = behindDrafts.contains(page) ? Table.of("draft", true) : Table.EMPTY;
            plan.page(page, undotted(output), PlacedPage.Syntax.MARKDOWN, "", fields);
        }
        plan.listUnderHome(SitePath.ROOT, pages, FolderOutline::titleOf);
    }

    /** Adds the pages that those in the list link to, and so on, going through only those that count. */
    private void addLinked(Reads reads, List<SitePath> pages, Set<SitePath> known, Predicate<SitePath> counts) {
        for (int i = 0; i < pages.size(); i++) {
            List<SitePath> targets = linked.get(reads, pages.get(i));
            if (!targets.isEmpty() && counts.test(pages.get(i)))
                targets.stream().filter(known::add).forEach(pages::add);
        }
    }

    private List<SitePath> findLinked(Reads reads, SitePath page) {
        try {
            Text text = sources.text(reads, SourceRef.content(page));
            // The walk has found every page but those in a folder whose name starts with a dot.
            if (options.only().isEmpty() && undotted(page).equals(page) && !mayNameDotFolder(text.content()))
                return List.of();
            return pathsIn(reads, text).stream()
                    .filter(path -> !path.isEmpty())
                    .flatMap(named -> links.sourcesNamed(reads, page, named)
                            .filter(path -> path.isAnyMarkdown() && tree.isVisible(reads, path, false))
                            .limit(1))
                    .filter(path -> !Ignored.path(undotted(path)) && !isPrivate(path))
                    .toList();
        } catch (SiteException reportedOfThePage) {
            return List.of();
        }
    }

    static boolean mayNameDotFolder(String page) {
        return DOT_NAME.matcher(page).find();
    }

    /** The decoded paths of a page's local links, in Markdown and in its own HTML. */
    private Set<String> pathsIn(Reads reads, Text page) {
        Markdown.Links found = Markdown.links(
                page,
                bodies.frontMatter(page).bodyStart(),
                context.settings(reads).markdownOff(),
                FLAVOUR);
        Set<String> paths = new LinkedHashSet<>();
        Set<Link> unused = Set.copyOf(found.unused());
        List<Link> all = new ArrayList<>(found.links());
        all.removeIf(unused::contains);
        for (Text html : found.html()) all.addAll(HtmlLinks.inHtml(html));
        for (Link link : all) {
            String name = link.name().content();
            if (link.kind() == Link.Kind.WIKI) paths.add(name.split("#", -1)[0].strip());
            else if (Urls.isLocal(name)) paths.add(Urls.decode(Urls.path(name)));
        }
        return paths;
    }

    @Override
    public Optional<List<String>> namesListedAt(Reads reads, SitePath output) {
        SitePath folder = output.parent();
        if (!output.isIndex() || folder.isRoot() || Ignored.path(folder) || !tree.isVisible(reads, folder, true))
            return Optional.empty();
        Entries entries = sources.entries(reads, folder);
        return Optional.of(Stream.concat(
                        entries.folders().stream()
                                .filter(name -> tree.isVisible(reads, folder.child(name), true))
                                .map(name -> name + "/"),
                        entries.files().stream().filter(name -> tree.isVisible(reads, folder.child(name), false)))
                .filter(name -> !name.startsWith("."))
                .toList());
    }

    /** When only one file is shown, subfolders are not walked, since that file may be in a folder of any size. */
    @Override
    public List<SitePath> files(Reads reads) {
        return options.only().isEmpty()
                ? super.files(reads)
                : tree.walk(reads, SitePath.ROOT, folder -> false, file -> true, new ArrayList<>());
    }
}
