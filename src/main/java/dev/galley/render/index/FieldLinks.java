package dev.galley.render.index;

import dev.galley.markdown.Markdown;
import dev.galley.site.page.Table;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.source.format.KeySpans;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the links in a page's front matter.
 *
 * @param markdown reads a value as the page's Markdown, for its wiki links
 */
record FieldLinks(FileIndexBuilder index, KeySpans spans, Function<Text, Markdown.Links> markdown) {
    /** These hold words, even where the words are also a file's name. */
    private static final Set<String> PROSE =
            Set.of("title", "menu_title", "subtitle", "description", "summary", "excerpt", "author");

    void addAll(Table fields) {
        fields.forEach((key, value) -> {
            if (PROSE.contains(key)) return;
            List<Object> path = List.of(key);
            if (key.equals("layout"))
                spans.scalar(path).ifPresent(name -> index.add(new Link(Link.Kind.TEMPLATE, name), Lookup.LAYOUT));
            else if (value instanceof String) spans.string(path).ifPresent(text -> addPath(index, key, text));
            addWikiLinks(path, value);
        });
    }

    /** Galley itself reads {@code image}. Any other key is a path only if a template takes it for one. */
    static void addPath(FileIndexBuilder index, String key, Text value) {
        if (PROSE.contains(key) || value.content().contains("\n")) return;
        Link link = new Link(Link.Kind.PATH, value);
        if (key.equals("image")) index.add(link, Lookup.FIELD);
        else index.addField(key, link);
    }

    private void addWikiLinks(List<Object> path, Object value) {
        if (value instanceof String text && text.contains("[[")) {
            for (Link link :
                    spans.string(path).map(markdown).map(Markdown.Links::links).orElse(List.of())) {
                if (link.kind() == Link.Kind.WIKI) index.add(link, Lookup.WIKI);
            }
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) addWikiLinks(KeySpans.below(path, i), list.get(i));
        } else if (value instanceof Table table) {
            table.forEach((key, inner) -> addWikiLinks(KeySpans.below(path, key), inner));
        }
    }
}
