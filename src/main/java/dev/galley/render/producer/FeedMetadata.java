package dev.galley.render.producer;

import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.ListPlan;
import dev.galley.render.core.Lists;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.ShownFields;
import dev.galley.render.page.Maths;
import dev.galley.site.page.Author;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.source.Catalog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a feed says of itself and its entries besides their text: who wrote them, and what they are filed under. */
record FeedMetadata(Catalog catalog, Lists lists, Links links, Maths maths) {
    /** Who wrote the feed. Where it goes by the site's author, a project's configuration may tell more than the names. */
    List<Table> ofFeed(Reads reads, String author) {
        List<Author> configured = catalog.kind(reads).authors(reads);
        return tables(
                reads,
                Author.names(configured).equals(author) && !configured.isEmpty()
                        ? configured
                        : List.of(new Author(author)));
    }

    /** Adds {@code author}, {@code authors}, {@code summary} and {@code categories} to an entry. */
    Table addTo(Table entry, OutputRender render, Page page) {
        ShownFields fields = new ShownFields(catalog);
        List<Author> authors = fields.authors(render, page);
        Map<String, Object> all = new LinkedHashMap<>(entry);
        all.put("author", Author.names(authors));
        all.put("authors", tables(render.reads, authors));
        all.put(
                "summary",
                fields.text(render, page, "summary")
                        .or(() -> fields.text(render, page, "description"))
                        .map(typed -> maths.plainText(render.reads, typed))
                        .orElse(""));
        all.put("categories", categories(render, page, fields));
        return new Table(all);
    }

    private List<Table> tables(Reads reads, List<Author> authors) {
        return authors.stream()
                .map(author ->
                        Table.of("name", author.name(), "email", author.email(), "uri", full(reads, author.uri())))
                .toList();
    }

    private String full(Reads reads, String uri) {
        if (uri.isEmpty() || !Urls.isLocal(uri)) return uri;
        return links.absolute(reads, uri.startsWith("www.") ? "https://" + uri : Urls.fromRoot(SitePath.INDEX, uri));
    }

    /** Tags and categories count whether or not a list is made of them. A year and an author have elements of their own. */
    private List<String> categories(OutputRender render, Page page, ShownFields fields) {
        Map<String, List<ListPlan.Term>> listed = lists.termsOf(render.reads, page.path());
        List<String> names = new ArrayList<>();
        listed.forEach((key, terms) -> {
            if (!List.of("year", "author", "authors").contains(key)) terms.forEach(term -> names.add(term.name()));
        });
        for (String key : List.of("tags", "categories")) {
            if (listed.containsKey(key) || page.fields().get(key) instanceof Boolean) continue;
            fields.expectNames(render, page, key);
            names.addAll(
                    page.fields().get(key) instanceof String words
                                    && catalog.kind(render.reads).partsTermsAtSpaces()
                            ? List.of(words.split("[\\s,]+"))
                            : lists.values(render.reads, page, key));
        }
        Map<String, String> distinct = new LinkedHashMap<>();
        for (String name : names) {
            if (!name.isEmpty()) distinct.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
        }
        return List.copyOf(distinct.values());
    }
}
