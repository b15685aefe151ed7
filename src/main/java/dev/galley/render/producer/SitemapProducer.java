package dev.galley.render.producer;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Cycle;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.html.HtmlTokenizer;
import dev.galley.render.core.Links;
import dev.galley.render.core.Lists;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Routes;
import dev.galley.render.page.TemplateRunner;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Produces {@code sitemap.xml}, unless the site has its own. Above the protocol's limit of 50,000 URLs it becomes an
 * index of parts, which are made on demand. The recipe is a part's number, or 0 for {@code sitemap.xml}.
 */
public final class SitemapProducer implements Producer<Integer> {
    static final SitePath PATH = new SitePath("sitemap.xml");
    private static final int MOST_URLS = 50_000;
    private static final Pattern PART = Pattern.compile("sitemap-([1-9]\\d{0,3})\\.xml");

    /** Finds the word that forbids indexing in a robots tag's content, such as {@code noindex, follow}. */
    private static final Pattern NO_INDEX = Pattern.compile("(?i)(?:^|[\\s,])(?:noindex|none)(?:$|[\\s,])");

    private final Catalog catalog;
    private final Pages pages;
    private final Lists lists;
    private final Routes routes;
    private final Links links;
    private final TemplateRunner runner;
    private final Rule<SitePath, Boolean> indexable;

    public SitemapProducer(
            Graph graph,
            Catalog catalog,
            Pages pages,
            Lists lists,
            Routes routes,
            Links links,
            Outputs outputs,
            TemplateRunner runner) {
        this.catalog = catalog;
        this.pages = pages;
        this.lists = lists;
        this.routes = routes;
        this.links = links;
        this.runner = runner;
        indexable = graph.rule("indexable", (reads, path) -> {
            try {
                return isIndexable(outputs.output(reads, path).text());
            } catch (SiteException | Cycle reportedOfThePage) {
                return true;
            }
        });
    }

    @Override
    public void list(Reads reads, Claims<Integer> claims) {
        if (catalog.settings(reads).sitemap()) claims.addUnlessTaken(PATH, Settings.FILE, 0);
    }

    @Override
    public Optional<Integer> onDemand(Reads reads, SitePath path) {
        Matcher part = PART.matcher(path.value());
        return part.matches() && catalog.settings(reads).sitemap()
                ? Optional.of(Integer.valueOf(part.group(1)))
                        .filter(number -> number <= parts(candidates(reads).size()))
                : Optional.empty();
    }

    @Override
    public List<SitePath> onMade(Reads reads, SitePath path, Output.Notes notes) {
        if (path.isHtml() && catalog.settings(reads).sitemap() && routes.isListed(reads, path))
            indexable.get(reads, path);
        return List.of();
    }

    @Override
    public Output make(OutputRender render, Integer part) {
        List<Page> listed = candidates(render.reads).stream()
                .filter(page ->
                        !Boolean.FALSE.equals(page.fields().get("sitemap")) && indexable.get(render.reads, page.path()))
                .toList();
        if (part == 0 && listed.size() > MOST_URLS) return index(render, parts(listed.size()));
        List<Table> entries = listed.stream()
                .skip(Math.max(0, part - 1L) * MOST_URLS)
                .limit(MOST_URLS)
                .map(page -> Table.of(
                        "url",
                        links.absolute(render.reads, page.url()),
                        "updated",
                        page.updated().<Object>map(time -> time).orElse(NONE)))
                .toList();
        return render.output(runner.provided(render, render.standIn(""), "sitemap.xml", Map.of("entries", entries)));
    }

    /** Returns the pages of the outline, followed by the pages of lists that are not in the outline. */
    private List<Page> candidates(Reads reads) {
        Outline outline = pages.outline(reads);
        return Stream.concat(
                        outline.pages().stream(),
                        lists.paths(reads).stream()
                                .filter(path -> outline.indexOf(path).isEmpty())
                                .map(path -> pages.readable(reads, path)
                                        .orElse(new Page(path, SourceRef.SITE, "", false, Table.EMPTY)))
                                .filter(page -> !page.draft()))
                .toList();
    }

    private Output index(OutputRender render, int parts) {
        List<String> urls = new ArrayList<>();
        for (int number = 1; number <= parts; number++) {
            SitePath part = new SitePath("sitemap-" + number + ".xml");
            if (routes.isListed(render.reads, part))
                throw new SiteException(
                        part.value(),
                        "a sitemap of over 50,000 URLs needs this name for one of its parts: rename the file");
            render.use(part);
            urls.add(links.absolute(render.reads, part.url()));
        }
        return render.output(
                runner.provided(render, render.standIn(""), "sitemap-index.xml", Map.of("sitemaps", urls)));
    }

    private static int parts(int urls) {
        return urls <= MOST_URLS ? 0 : (urls + MOST_URLS - 1) / MOST_URLS;
    }

    private static boolean isIndexable(String html) {
        if (HtmlPage.isOwnershipToken(html)) return false;
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); ) {
            if (tokens.opens("meta")
                    && tokens.attribute("name").orElse("").strip().equalsIgnoreCase("robots")
                    && NO_INDEX.matcher(tokens.attribute("content").orElse("")).find()) return false;
        }
        return true;
    }
}
