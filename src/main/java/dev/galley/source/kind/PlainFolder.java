package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.Glob;
import dev.galley.site.Outline;
import dev.galley.site.Page;
import dev.galley.site.Settings;
import dev.galley.site.SiteOptions;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.source.disk.Sources;
import java.util.List;

/** Any folder: each file is what its name says, and the outline is the folder tree. */
public final class PlainFolder implements FolderKind {
    private final Sources sources;
    private final SiteOptions options;

    public PlainFolder(Sources sources, SiteOptions options) {
        this.sources = sources;
        this.options = options;
    }

    @Override
    public boolean recognises(Reads reads) {
        return true;
    }

    @Override
    public FolderPlan plan(Reads reads, Settings settings) {
        FolderPlan plan = new FolderPlan();
        for (SitePath path : sources.listing(reads, SourceRef.Root.CONTENT)) {
            if (!options.isWorking(path) && !path.equals(Settings.FILE.path())) add(path, settings, plan);
        }
        return plan;
    }

    @Override
    public List<SitePath> placesOf(Reads reads, Settings settings, SitePath source) {
        return List.of(add(source, settings, new FolderPlan()));
    }

    /** Returns where the file goes. */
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
    public Outline outline(Reads reads, List<Page> pages, boolean withDrafts) {
        return FolderOutline.of(pages.stream()
                .filter(page -> (withDrafts || !page.draft()) && !page.path().equals(SitePath.NOT_FOUND))
                .toList());
    }

    @Override
    public boolean holdsData(SitePath path) {
        return true;
    }
}
