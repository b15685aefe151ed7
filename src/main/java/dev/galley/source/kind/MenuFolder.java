package dev.galley.source.kind;

import dev.galley.graph.Cell;
import dev.galley.graph.Reads;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A folder with a {@link Menu}, as the Dauug House documentation is kept. */
public final class MenuFolder extends GalleyFolder {
    private static final String OMITTED = "omit";

    private final Cell<ListedPages> manual;

    public MenuFolder(KindContext context) {
        super(context, LinkRules.Address.PAGE_URL);
        manual = context.graph().cell("menu", reads -> Menu.read(sources.text(reads, Menu.FILE), files(reads)));
    }

    @Override
    public boolean recognises(Reads reads) {
        return sources.exists(reads, Menu.FILE);
    }

    @Override
    public FolderPlan plan(Reads reads, Settings settings) {
        return manual.get(reads).plan();
    }

    @Override
    public List<SitePath> placesOf(Reads reads, Settings settings, SitePath source) {
        return source.below(Menu.STATIC).or(() -> source.below(Menu.ARTICLES).map(Menu::outputOf)).stream()
                .toList();
    }

    @Override
    public Layouts layouts() {
        return new Layouts() {
            @Override
            public Outline outline(Reads reads, List<Page> pages, boolean withDrafts) {
                return manual.get(reads).outline(pages, withDrafts);
            }

            @Override
            public boolean showsDraftsToDrafts() {
                return true;
            }
        };
    }

    @Override
    public List<SourceRef> linkHolders(Reads reads) {
        return List.of(Menu.FILE);
    }

    @Override
    public List<Link> linksIn(Reads reads, SourceRef file) {
        return file.equals(Menu.FILE) ? Menu.links(sources.text(reads, file), files(reads)) : List.of();
    }

    @Override
    public boolean holdsData(SitePath path) {
        return path.below(Menu.STATIC).isEmpty() && path.below(OMITTED).isEmpty();
    }

    @Override
    public List<Problem> warnings(Reads reads) {
        List<Problem> found = new ArrayList<>(sources.text(reads, Menu.FILE).warnings());
        Set<SitePath> listed = manual.get(reads).plan().pages().stream()
                .map(page -> page.source().path())
                .collect(Collectors.toSet());
        for (SitePath path : files(reads)) {
            boolean article = path.below(Menu.ARTICLES).isPresent()
                    && (path.isMarkdown() || path.isHtml())
                    && !options.isWorking(path);
            if (article && !listed.contains(path))
                found.add(Problem.error(
                                sources.display(SourceRef.content(path)),
                                "the menu does not list this file, so it is not published")
                        .asWarning());
        }
        return found;
    }

    @Override
    public NewPageStyle newPageStyle(Reads reads) {
        return NewPageStyle.USUAL.in(Menu.ARTICLES);
    }
}
