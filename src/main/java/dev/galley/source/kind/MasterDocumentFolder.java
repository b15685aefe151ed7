package dev.galley.source.kind;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.RedirectList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder with a {@link MasterDocument}, as the Ardour manual is kept. */
public final class MasterDocumentFolder extends GalleyFolder {
    private final Cell<MasterDocument> master;
    private final Cell<ListedPages> manual;
    private final Rule<SitePath, String> inlineSections;

    public MasterDocumentFolder(KindContext context) {
        super(context, LinkRules.Address.FILE_NAME);
        Graph graph = context.graph();
        master = graph.cell("master document", reads -> MasterDocument.parse(sources.text(reads, MasterDocument.FILE)));
        manual = graph.cell(
                "manual",
                reads -> master.get(reads)
                        .manual(files(reads), RedirectList.parse(sources.textOrEmpty(reads, RedirectList.FILE))));
        inlineSections =
                graph.lookup("section", (reads, path) -> master.get(reads).inlineBody(path));
    }

    @Override
    public boolean recognises(Reads reads) {
        return sources.exists(reads, MasterDocument.FILE);
    }

    @Override
    public FolderPlan plan(Reads reads, Settings settings) {
        return manual.get(reads).plan();
    }

    @Override
    public List<SitePath> placesOf(Reads reads, Settings settings, SitePath source) {
        return source.below(MasterDocument.STATIC).stream().toList();
    }

    @Override
    public Layouts layouts() {
        return new Layouts() {
            @Override
            public Outline outline(Reads reads, List<Page> pages, boolean withDrafts) {
                return manual.get(reads).outline(pages, withDrafts);
            }

            @Override
            public Optional<SitePath> commonStyle() {
                return Optional.of(new SitePath("css/common.css"));
            }
        };
    }

    /** A page that is written inside the master document has only its own section as its body. */
    @Override
    public BodyReader bodies() {
        return new BodyReader() {
            @Override
            public Body markup(Reads reads, Sources sources, PlacedPage page) {
                if (!page.source().equals(MasterDocument.FILE)) return BodyReader.super.markup(reads, sources, page);
                // The whole document is read only if a place is asked for, so an edit to one section redoes no other.
                Origin origin = Origin.lazy(() -> master.get(reads).bodyOrigin(page.path()));
                Text file = new Text(sources.display(page.source()), "").withSource(page.source());
                return new Body(file.derived(inlineSections.get(reads, page.path()), origin), 0);
            }
        };
    }

    @Override
    public List<SourceRef> linkHolders(Reads reads) {
        return Stream.of(MasterDocument.FILE, RedirectList.FILE)
                .filter(file -> sources.exists(reads, file))
                .toList();
    }

    @Override
    public List<Link> linksIn(Reads reads, SourceRef file) {
        if (file.equals(MasterDocument.FILE)) return master.get(reads).links();
        return redirects(reads, file).stream()
                .map(entry -> new Link(Link.Kind.HTML_URL, entry.target(), Optional.of(SitePath.ROOT)))
                .toList();
    }

    @Override
    public Map<String, Text> redirectsIn(Reads reads, SourceRef source) {
        Map<String, Text> targets = new HashMap<>();
        for (RedirectList.Entry entry : redirects(reads, source))
            targets.putIfAbsent(entry.path().folded(), entry.target());
        return targets;
    }

    private List<RedirectList.Entry> redirects(Reads reads, SourceRef file) {
        return file.equals(RedirectList.FILE) ? RedirectList.entries(sources.textOrEmpty(reads, file)) : List.of();
    }

    @Override
    public boolean holdsData(SitePath path) {
        return path.below(MasterDocument.STATIC).isEmpty();
    }

    @Override
    public List<Problem> warnings(Reads reads) {
        return Stream.of(MasterDocument.FILE, RedirectList.FILE)
                .flatMap(ref -> sources.textOrEmpty(reads, ref).warnings().stream())
                .toList();
    }

    @Override
    public NewPageStyle newPageStyle(Reads reads) {
        return NewPageStyle.USUAL.in(MasterDocument.INCLUDES);
    }
}
