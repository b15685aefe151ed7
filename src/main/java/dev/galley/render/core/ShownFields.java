package dev.galley.render.core;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.Author;
import dev.galley.site.page.FieldText;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.format.KeyPath;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the fields that Galley itself shows, and warns of a value that it has to leave out. A site's own templates may use any
 * shape under these keys, so there is no warning until such a value would be shown.
 */
public record ShownFields(Catalog catalog) {
    /** The words of a field. {@code false} is a way to say that there are none. */
    public Optional<String> text(OutputRender render, Page page, String key) {
        Object value = page.fields().getOrDefault(key, NONE);
        if (value == NONE || value instanceof Boolean) return Optional.empty();
        Optional<String> text = FieldText.of(value);
        if (text.isEmpty()) warnOfText(render, page, key);
        return text;
    }

    /** Warns if a field that is shown only as one value is a list or a table. */
    public void expectSingle(OutputRender render, Page page, String key) {
        if (holdsOthers(page.fields().getOrDefault(key, NONE))) warnOfText(render, page, key);
    }

    /** Those of {@code author}, or else of {@code authors}. */
    public List<Author> authors(OutputRender render, Page page) {
        for (String key : List.of("author", "authors")) {
            Object value = page.fields().get(key);
            if (value == null) continue;
            expectNames(render, page, key);
            List<Author> authors =
                    Author.allOf(value, catalog.kind(render.reads).knownAuthors(render.reads));
            if (!authors.isEmpty()) return authors;
        }
        return List.of();
    }

    /** Warns of each author or term under a key that has no name. */
    public void expectNames(OutputRender render, Page page, String key) {
        Object value = page.fields().get(key);
        List<?> items = FieldText.items(value);
        for (int i = 0; i < items.size(); i++) {
            Object item = items.get(i);
            if (!holdsOthers(item) || FieldText.name(item).isPresent()) continue;
            KeyPath field = catalog.field(render.reads, page, key);
            warn(
                    render,
                    value instanceof List ? field.at(i) : field,
                    FieldText.quoted(item) + " under '" + key
                            + "' is left out: write a name, or a table with a 'name'");
        }
    }

    /** Warns of what lists and menus cannot show of a page: its terms, and a record's title. */
    public void expectListable(OutputRender render, Page page) {
        for (Settings.Listing list : catalog.settings(render.reads).lists()) {
            if (!list.by().isEmpty() && list.matches(page)) expectNames(render, page, list.by());
        }
        if (page.generated()
                && page.fields().get("record") instanceof Table record
                && holdsOthers(record.getOrDefault("title", NONE))) warnOfText(render, page, "title");
    }

    private static boolean holdsOthers(Object value) {
        return value instanceof Map || value instanceof List;
    }

    private void warnOfText(OutputRender render, Page page, String key) {
        warn(render, catalog.field(render.reads, page, key), "this '" + key + "' is not text, so it is not shown");
    }

    private static void warn(OutputRender render, KeyPath place, String message) {
        render.warn(Warning.NOT_TEXT.apply(place.errorAtKey(message)));
    }
}
