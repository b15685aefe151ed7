package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.FieldText;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The site's lists. A reader depends only on the part of them that it asks about. */
public final class Lists {
    private final Catalog catalog;
    private final Pages pages;
    private final Cell<ListPlan> plan;
    private final Rule<SitePath, Optional<ListPlan.Sheet>> sheets;
    private final Rule<SitePath, Optional<ListPlan.Feed>> feeds;
    private final Rule<SitePath, List<ListPlan.Term>> terms;
    private final Rule<SitePath, Map<String, List<ListPlan.Term>>> termsOfPages;
    private final Rule<SitePath, Boolean> listed;
    private final Cell<List<SitePath>> paths;
    private final Cell<List<SitePath>> feedPaths;

    public Lists(Graph graph, Catalog catalog, Pages pages) {
        this.catalog = catalog;
        this.pages = pages;
        plan = graph.cell("lists", reads -> {
            List<Settings.Listing> lists = catalog.settings(reads).lists();
            return ListPlan.of(
                    lists, lists.isEmpty() ? List.of() : pages.all(reads), (page, key) -> values(reads, page, key));
        });
        sheets = graph.lookup(
                "list page",
                (reads, path) -> Optional.ofNullable(plan.get(reads).sheets().get(path)));
        feeds = graph.lookup(
                "list feed",
                (reads, path) -> Optional.ofNullable(plan.get(reads).feeds().get(path)));
        terms = graph.lookup("terms", (reads, index) -> plan.get(reads).terms().getOrDefault(index, List.of()));
        termsOfPages = graph.lookup(
                "terms of page", (reads, path) -> plan.get(reads).termsOfPages().getOrDefault(path, Map.of()));
        listed =
                graph.lookup("listed", (reads, path) -> plan.get(reads).listed().contains(path));
        paths = graph.cell(
                "list paths", reads -> List.copyOf(plan.get(reads).sheets().keySet()));
        feedPaths = graph.cell(
                "list feeds", reads -> List.copyOf(plan.get(reads).feeds().keySet()));
    }

    /** Returns a page's terms for a key. They may be written as a list, or as a text with commas such as "a, b". */
    public List<String> values(Reads reads, Page page, String key) {
        Object value = page.fields().get(key);
        if (value == null)
            return key.equals("year")
                    ? page.moment("date").map(date -> String.valueOf(date.getYear())).stream()
                            .toList()
                    : List.of();
        List<?> items = value instanceof List<?> list
                ? list
                : value instanceof String text ? List.of(text.split("[,，、]")) : List.of(value);
        if (items.stream().anyMatch(Double.class::isInstance)
                && page.source().path().isAnyMarkdown()) {
            List<String> typed =
                    pages.frontMatter(reads, page.source()).decimalsAsTyped().get(key);
            if (typed != null)
                items = Stream.concat(typed.stream(), items.stream().filter(Map.class::isInstance))
                        .toList();
        }
        return items.stream().flatMap(item -> FieldText.name(item).stream()).toList();
    }

    public List<SitePath> paths(Reads reads) {
        return paths.get(reads);
    }

    public List<SitePath> feedPaths(Reads reads) {
        return feedPaths.get(reads);
    }

    public Optional<ListPlan.Sheet> sheet(Reads reads, SitePath path) {
        return sheets.get(reads, path);
    }

    public Optional<ListPlan.Feed> feed(Reads reads, SitePath path) {
        return feeds.get(reads, path);
    }

    public List<ListPlan.Term> terms(Reads reads, Settings.Listing list) {
        return terms.get(reads, list.index());
    }

    public Map<String, List<ListPlan.Term>> termsOf(Reads reads, SitePath page) {
        return catalog.settings(reads).lists().isEmpty() ? Map.of() : termsOfPages.get(reads, page);
    }

    public boolean isListed(Reads reads, SitePath page) {
        return !catalog.settings(reads).lists().isEmpty() && listed.get(reads, page);
    }
}
