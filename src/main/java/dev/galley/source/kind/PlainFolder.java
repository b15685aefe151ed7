package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fallback kind of folder. A file's name decides how it is published, and the outline is the folder tree. */
public final class PlainFolder extends GalleyFolder {
    public PlainFolder(KindContext context) {
        super(context, LinkRules.Address.FILE_NAME);
    }

    @Override
    public boolean recognises(Reads reads) {
        return true;
    }

    @Override
    public FolderPlan plan(Reads reads, Settings settings) {
        FolderPlan plan = new FolderPlan();
        for (SitePath path : files(reads)) {
            if (holdOn(reads, path).isEmpty()) add(path, settings, plan);
        }
        promoteReadmes(plan, settings);
        boolean defaultLayout = !sources.exists(reads, SourceRef.content("_layout.html"));
        if (defaultLayout
                && plan.pages().stream().anyMatch(page -> page.syntax() == PlacedPage.Syntax.MARKDOWN)
                && !plan.hasHome()) plan.contents().put(SitePath.INDEX, SourceRef.SITE);
        return plan;
    }

    /** Makes a README the index of a folder that has none. Its original address gets a copy or a redirect. */
    private static void promoteReadmes(FolderPlan plan, Settings settings) {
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
                    || !taken.add(index.folded())) return page;
            PlacedPage promoted = new PlacedPage(index, page.source(), page.syntax());
            if (settings.orderPrefixes())
                plan.redirects().add(new Settings.Redirect(page.path(), index.url(), page.source()));
            else plan.aliases().put(page.path(), promoted);
            return promoted;
        });
    }

    private static SitePath indexBeside(SitePath source, Settings settings) {
        SitePath index = source.parent().child(SitePath.INDEX.value());
        return settings.orderPrefixes() ? OrderPrefixes.place(index, true) : index;
    }

    @Override
    public List<SitePath> placesOf(Reads reads, Settings settings, SitePath source) {
        SitePath own = add(source, settings, new FolderPlan());
        return source.isReadme() ? List.of(own, indexBeside(source, settings)) : List.of(own);
    }

    /** Adds a source to the plan, and returns where it is published. */
    private SitePath add(SitePath source, Settings settings, FolderPlan plan) {
        boolean verbatim = Glob.anyMatches(settings.copy(), source);
        boolean markdown = !verbatim && source.isMarkdown();
        boolean template =
                !verbatim && !markdown && options.templateExtensions().contains(source.extension());
        SitePath path = settings.orderPrefixes()
                ? OrderPrefixes.place(source, markdown || (template && source.isHtml()))
                : markdown ? source.parent().child(source.stem() + ".html") : source;
        SourceRef ref = SourceRef.content(source);
        if (markdown || template)
            plan.pages()
                    .add(new PlacedPage(path, ref, markdown ? PlacedPage.Syntax.MARKDOWN : PlacedPage.Syntax.TEMPLATE));
        else plan.files().add(new FolderPlan.PlacedFile(path, ref, verbatim));
        return path;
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
