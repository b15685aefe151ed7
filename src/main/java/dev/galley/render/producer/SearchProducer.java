package dev.galley.render.producer;

import dev.galley.graph.Cell;
import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.render.core.SearchFiles;
import dev.galley.render.page.Maths;
import dev.galley.render.page.PageBodies;
import dev.galley.search.PageNumbers;
import dev.galley.search.PageWords;
import dev.galley.search.Passage;
import dev.galley.search.PassageReader;
import dev.galley.search.SearchIndex;
import dev.galley.search.Vocabulary;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Produces the search index, if a page has the search box or the settings ask for it. It counts as slow, so a preview
 * makes its files only when someone searches. The words of each page are collected earlier, in the background.
 */
public final class SearchProducer implements Producer<SearchProducer.Part> {
    /** Matches the path of a part below the search folder, such as {@code pages/12.json}. */
    private static final Pattern NAME = Pattern.compile("(pages|shards|lists)/(0|[1-9]\\d{0,6})\\.json");

    private static final Part ROOT = new Part("", 0);

    /** One file of the index, such as {@code shards/3.json}. The folder is empty for {@code index.json}. */
    public record Part(String folder, int number) {
        SitePath path() {
            return new SitePath(SearchFiles.FOLDER + "/" + folder + "/" + number + ".json");
        }
    }

    private final Catalog catalog;
    private final Pages pages;
    private final Maths maths;
    private final Vocabulary vocabulary = new Vocabulary();
    private final Cell<PageNumbers> pageNumbers;
    private final Rule<SitePath, Optional<Integer>> numberOf;
    private final Rule<SitePath, List<Passage>> passages;
    private final Rule<SitePath, PageWords> words;
    private final Cell<SearchIndex> index;

    public SearchProducer(Graph graph, Catalog catalog, Pages pages, PageBodies bodies, Maths maths) {
        this.maths = maths;
        this.catalog = catalog;
        this.pages = pages;
        pageNumbers = graph.cell(
                "search page numbers",
                reads -> PageNumbers.of(pages.all(reads).stream()
                        .filter(SearchProducer::isIndexed)
                        .map(page -> page.path().value())
                        .toList()));
        numberOf = graph.lookup(
                "search page number",
                (reads, path) ->
                        Optional.ofNullable(pageNumbers.get(reads).numbers().get(path.value())));
        passages = graph.bulky(
                "passages",
                (reads, path) -> {
                    try {
                        return PassageReader.read(maths.withPlainFormulas(
                                reads, bodies.get(reads, page(reads, path)).html()));
                    } catch (SiteException | Cycle reportedOfThePage) {
                        return List.of();
                    }
                },
                all -> all.stream()
                        .mapToLong(passage -> 64 + passage.text().length())
                        .sum());
        words = graph.rule(
                "words",
                (reads, path) ->
                        PageWords.of(maths.titleText(reads, page(reads, path)), passages.get(reads, path), vocabulary));
        index = graph.cell(
                "search index",
                reads -> SearchIndex.of(
                        pageNumbers.get(reads), name -> words.get(reads, new SitePath(name)), vocabulary));
    }

    private static boolean isIndexed(Page page) {
        Object wanted = page.fields().get("search");
        boolean excluded = Boolean.FALSE.equals(wanted)
                || (wanted instanceof Table options && Boolean.TRUE.equals(options.get("exclude")));
        return !page.draft() && !excluded && !page.path().equals(SitePath.NOT_FOUND);
    }

    private Page page(Reads reads, SitePath path) {
        return pages.get(reads, path).orElseThrow();
    }

    @Override
    public void list(Reads reads, Claims<Part> claims) {
        if (catalog.settings(reads).search().orElse(false)) claims.add(SearchFiles.INDEX, Settings.FILE, ROOT);
    }

    @Override
    public Optional<Part> onDemand(Reads reads, SitePath path) {
        if (!path.value().startsWith(SearchFiles.FOLDER + "/")
                || !catalog.settings(reads).search().orElse(true)) return Optional.empty();
        if (path.equals(SearchFiles.INDEX)) return Optional.of(ROOT);
        Matcher name = NAME.matcher(path.value().substring(SearchFiles.FOLDER.length() + 1));
        if (!name.matches()) return Optional.empty();
        PageNumbers all = pageNumbers.get(reads);
        int number = Integer.parseInt(name.group(2));
        boolean exists = switch (name.group(1)) {
            case "pages" ->
                number < all.names().size() && !all.names().get(number).isEmpty();
            case "shards" -> number < all.shards();
            default -> number < all.lists();
        };
        return exists ? Optional.of(new Part(name.group(1), number)) : Optional.empty();
    }

    @Override
    public Output make(OutputRender render, Part part) {
        Reads reads = render.reads;
        noteUses(render, part);
        return render.output(
                switch (part.folder) {
                    case "pages" -> {
                        Page page = page(
                                reads,
                                new SitePath(pageNumbers.get(reads).names().get(part.number)));
                        yield SearchIndex.page(
                                page.url().substring(1),
                                maths.titleText(reads, page),
                                passages.get(reads, page.path()));
                    }
                    case "shards" -> index.get(reads).shards().get(part.number);
                    case "lists" -> index.get(reads).lists().get(part.number);
                    default -> index.get(reads).root();
                });
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public void noteUses(OutputRender render, Part part) {
        if (!part.equals(ROOT)) return;
        PageNumbers all = pageNumbers.get(render.reads);
        render.use(SearchFiles.SCRIPT);
        for (int number = 0; number < all.names().size(); number++) {
            if (!all.names().get(number).isEmpty()) render.use(new Part("pages", number).path());
            if (number < all.shards()) render.use(new Part("shards", number).path());
            if (number < all.lists()) render.use(new Part("lists", number).path());
        }
    }

    @Override
    public List<SitePath> onMade(Reads reads, SitePath path, Output.Notes notes) {
        if (!path.isHtml()
                || !catalog.settings(reads).search().orElse(notes.assets().contains(SearchFiles.INDEX)))
            return List.of();
        Optional<Integer> own = numberOf.get(reads, path);
        if (own.isPresent()) words.get(reads, path);
        return own.map(number -> new Part("pages", number).path()).stream().toList();
    }
}
