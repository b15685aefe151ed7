package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fallback kind of folder. A file's name decides how it is published, and the outline is the folder tree. */
public final class PlainFolder extends GalleyFolder {
    private final KindContext context;
    private final PageSlugs slugs;

    public PlainFolder(KindContext context) {
        super(context, LinkRules.Address.FILE_NAME);
        this.context = context;
        slugs = new PageSlugs(context, () -> BodyReader.GALLEY);
    }

    @Override
    public boolean recognises(Reads reads) {
        return true;
    }

    @Override
    public FolderPlan plan(Reads reads, Settings settings) {
        FolderPlan plan = new FolderPlan();
        for (SitePath path : files(reads)) {
            if (holdOn(reads, path).isEmpty()) add(reads, path, settings, plan);
        }
        promoteReadmes(reads, plan, settings);
        if (settings.keepsPlainUrls()) addPlainPlaces(plan, settings);
        boolean defaultLayout = !sources.exists(reads, SourceRef.content("_layout.html"));
        if (defaultLayout
                && plan.pages().stream().anyMatch(page -> page.syntax() == PlacedPage.Syntax.MARKDOWN)
                && !plan.hasHome()) plan.contents().put(SitePath.INDEX, SourceRef.SITE);
        return plan;
    }

    /** Makes a README the index of a folder that has none, unless it has a slug. Its original address gets a copy or a redirect. */
    private void promoteReadmes(Reads reads, FolderPlan plan, Settings settings) {
        if (plan.pages().stream().noneMatch(page -> page.source().path().isReadme())) return;
        Set<String> taken = Stream.of(
                        plan.paths(),
                        settings.redirects().stream().map(Settings.Redirect::path),
                        settings.onePage().stream())
                .flatMap(paths -> paths)
                .map(SitePath::folded)
                .collect(Collectors.toCollection(HashSet::new));
        plan.pages().replaceAll(page -> {
            SitePath index = indexBeside(page.source().path(), settings);
            if (!page.source().path().isReadme()
                    || page.syntax() != PlacedPage.Syntax.MARKDOWN
                    || slugs.of(reads, page.source(), page.syntax()).isPresent()
                    || !taken.add(index.folded())) return page;
            PlacedPage promoted = new PlacedPage(index, page.source(), page.syntax());
            if (settings.orderPrefixes())
                plan.redirects().add(new Settings.Redirect(page.path(), index.url(), page.source()));
            else plan.aliases().put(index.parent().child(page.source().path().stem() + ".html"), promoted);
            return promoted;
        });
    }

    private static void addPlainPlaces(FolderPlan plan, Settings settings) {
        List<PlacedPage> pages = plan.pages().stream()
                .filter(page -> isHtmlPage(page.source().path()))
                .toList();
        Set<String> taken = Stream.of(
                        pages.stream()
                                .map(page ->
                                        PageFolders.plainPlace(page.source().path(), settings)),
                        plan.files().stream().map(FolderPlan.PlacedFile::path),
                        settings.redirects().stream().map(Settings.Redirect::path),
                        settings.onePage().stream())
                .flatMap(paths -> paths)
                .map(SitePath::folded)
                .collect(Collectors.toCollection(HashSet::new));
        for (PlacedPage page : pages) {
            SitePath source = page.source().path();
            SitePath own = PageFolders.plainPlace(source, settings);
            SitePath index = indexBeside(source, settings);
            boolean wouldBeIndex =
                    source.isReadme() && page.syntax() == PlacedPage.Syntax.MARKDOWN && taken.add(index.folded());
            plan.plainPlaces().putIfAbsent(page.path(), wouldBeIndex ? List.of(index, own) : List.of(own));
        }
    }

    private static SitePath indexBeside(SitePath source, Settings settings) {
        return PageFolders.place(source.parent().child(SitePath.INDEX.value()), settings, Optional.empty());
    }

    @Override
    public List<SitePath> placesOf(Reads reads, Settings settings, SitePath source) {
        SitePath own = add(reads, source, settings, new FolderPlan());
        return source.isReadme() ? List.of(own, indexBeside(source, settings)) : List.of(own);
    }

    /** Adds a source to the plan, and returns where it is published. */
    private SitePath add(Reads reads, SitePath source, Settings settings, FolderPlan plan) {
        SourceRef ref = SourceRef.content(source);
        PlacedPage.Syntax syntax = syntaxOf(source, settings).orElse(null);
        SitePath path = settings.orderPrefixes() ? OrderPrefixes.stripFromFolders(source) : source;
        if (syntax != null && isHtmlPage(source))
            path = PageFolders.place(source, settings, slugs.of(reads, ref, syntax));
        if (syntax != null) plan.pages().add(new PlacedPage(path, ref, syntax));
        else plan.files().add(new FolderPlan.PlacedFile(path, ref, Glob.anyMatches(settings.copy(), source)));
        return path;
    }

    /** How a source is rendered, unless it is only copied. */
    private Optional<PlacedPage.Syntax> syntaxOf(SitePath source, Settings settings) {
        if (Glob.anyMatches(settings.copy(), source)) return Optional.empty();
        if (source.isMarkdown()) return Optional.of(PlacedPage.Syntax.MARKDOWN);
        return options.templateExtensions().contains(source.extension())
                ? Optional.of(PlacedPage.Syntax.TEMPLATE)
                : Optional.empty();
    }

    private static boolean isHtmlPage(SitePath source) {
        return source.isMarkdown() || source.isHtml();
    }

    @Override
    public Optional<Span> slugOf(Reads reads, SourceRef source) {
        return syntaxOf(source.path(), context.settings(reads))
                .filter(syntax -> source.isContent() && isHtmlPage(source.path()))
                .flatMap(syntax -> slugs.placeOf(reads, source, syntax));
    }

    @Override
    public List<Problem> warnings(Reads reads) {
        Settings settings = context.settings(reads);
        if (!settings.hasCleanUrls()) return List.of();
        return slugs.problems(
                reads,
                plan(reads, settings).pages().stream()
                        .filter(page -> page.path().isHtml())
                        .toList());
    }

    @Override
    public Layouts layouts() {
        return PlainFolder::outline;
    }

    private static Outline outline(Reads reads, List<Page> pages, boolean withDrafts) {
        return FolderOutline.of(pages.stream()
                .filter(page -> (withDrafts || !page.draft()) && !page.path().equals(SitePath.NOT_FOUND))
                .toList());
    }

    @Override
    public boolean holdsData(SitePath path) {
        return true;
    }
}
