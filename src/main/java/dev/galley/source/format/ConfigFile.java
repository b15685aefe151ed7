package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.FieldText;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Another tool's settings, or one table of them. A value of the wrong type is an error at its key.
 *
 * @param homes where this table may be written: in the file itself, and then in the one that it inherits from
 * @param moved the same for each key that is not written under that name in this table
 */
public record ConfigFile(Text text, Table values, List<KeyPath> homes, Map<String, List<KeyPath>> moved) {
    private ConfigFile(Text text, Table values, KeySpans.Format format) {
        this(text, values, List.of(new KeyPath(new KeySpans(text, format))), Map.of());
    }

    public static ConfigFile yaml(Text text) {
        return new ConfigFile(
                text,
                text.content().isBlank()
                        ? Table.EMPTY
                        : YamlDocument.of(text, true).table(),
                KeySpans.Format.YAML);
    }

    public static ConfigFile toml(Text text) {
        return new ConfigFile(
                text, text.content().isBlank() ? Table.EMPTY : new TomlDocument(text).table(), KeySpans.Format.TOML);
    }

    public static ConfigFile json(Text text) {
        Object whole = text.content().isBlank() ? Table.EMPTY : JsonDocument.read(text);
        return new ConfigFile(text, whole instanceof Table table ? table : Table.EMPTY, KeySpans.Format.JSON);
    }

    /** Other values, to be read by the same rules. They have no places. */
    public ConfigFile holding(Table others) {
        return new ConfigFile(text, others, KeySpans.Format.NONE);
    }

    /** These settings, with those of another file for the keys that they lack, at any depth. */
    public ConfigFile over(ConfigFile parent) {
        return new ConfigFile(
                text,
                merged(parent.values, values),
                Stream.concat(homes.stream(), parent.homes.stream()).toList(),
                Map.of());
    }

    private static Table merged(Table parent, Table child) {
        Map<String, Object> both = new LinkedHashMap<>(parent);
        child.forEach((key, value) -> both.merge(
                key,
                value,
                (old, own) -> old instanceof Table one && own instanceof Table other ? merged(one, other) : own));
        return new Table(both);
    }

    /** Where a key is written, or would be. */
    public KeyPath written(String key) {
        List<KeyPath> places = places(key);
        return places.size() == 1
                ? places.get(0)
                : places.stream().filter(KeyPath::exists).findFirst().orElse(places.get(0));
    }

    /** Where an item of {@link #list} is written. */
    public KeyPath written(String key, int index) {
        return values.get(key) instanceof List ? written(key).at(index) : written(key);
    }

    private List<KeyPath> places(String key) {
        List<KeyPath> elsewhere = moved.get(key);
        return elsewhere != null ? elsewhere : below(homes, key);
    }

    private static List<KeyPath> below(List<KeyPath> places, Object step) {
        List<KeyPath> below = new ArrayList<>();
        for (KeyPath place : places) below.add(place.at(step));
        return below;
    }

    /** Each of {@link #texts}, with where it is first written. */
    public Map<String, KeyPath> writtenTexts(String key) {
        Map<String, KeyPath> found = new LinkedHashMap<>();
        List<?> items = list(key);
        for (int i = 0; i < items.size(); i++) {
            Optional<String> text = FieldText.ofSingle(items.get(i));
            if (text.isPresent()) found.putIfAbsent(text.get(), written(key, i));
        }
        return found;
    }

    /** The paths that a key gives, one or a list of them, as links that start from a folder. */
    public List<Link> paths(String key, SitePath base) {
        return written(key).items().stream()
                .flatMap(item -> item.asPath(base).stream())
                .toList();
    }

    public boolean has(String key) {
        return values.getOrDefault(key, NONE) != NONE;
    }

    public String text(String key, String otherwise) {
        Object value = values.getOrDefault(key, NONE);
        if (value instanceof Map || value instanceof List) throw failure(key, "'" + key + "' must be text");
        return FieldText.ofSingle(value).orElse(otherwise);
    }

    /**
     * Reads a boolean. {@code yes}, {@code no}, {@code on} and {@code off} count too, since these tools read YAML 1.1.
     */
    public boolean flag(String key, boolean otherwise) {
        String value = text(key, String.valueOf(otherwise));
        if (!value.matches("(?i)true|yes|on|false|no|off")) throw failure(key, "'" + key + "' must be true or false");
        return value.matches("(?i)true|yes|on");
    }

    /** Reads a list. A single value counts as a list of one, and a missing key as an empty list. */
    public List<?> list(String key) {
        return values.get(key) instanceof List<?> list
                ? list
                : has(key) ? List.of(values.getOrDefault(key, NONE)) : List.of();
    }

    public List<String> texts(String key) {
        return list(key).stream()
                .flatMap(item -> FieldText.ofSingle(item).stream())
                .toList();
    }

    /** Returns the table under a key, or an empty table if the value is anything else. */
    public ConfigFile table(String key) {
        return new ConfigFile(
                text, values.get(key) instanceof Table table ? table : Table.EMPTY, places(key), Map.of());
    }

    /** The items of a list that are tables. */
    public List<ConfigFile> tables(String key) {
        List<ConfigFile> tables = new ArrayList<>();
        List<?> items = list(key);
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) instanceof Table table)
                tables.add(new ConfigFile(text, table, List.of(written(key, i)), Map.of()));
        }
        return tables;
    }

    /**
     * Reads a list of names that may each have options, or a table of the same, as a table from name to options. MkDocs
     * writes its plugins so: {@code plugins: [search, {blog: {draft: true}}]}.
     */
    public ConfigFile named(String key) {
        Map<String, Object> options = new LinkedHashMap<>();
        Map<String, List<KeyPath>> where = new HashMap<>();
        List<?> items = list(key);
        for (int i = 0; i < items.size(); i++) {
            List<KeyPath> item = values.get(key) instanceof List ? below(places(key), i) : places(key);
            if (items.get(i) instanceof Table table) {
                options.putAll(table);
                for (String name : table.keySet()) where.put(name, below(item, name));
            } else {
                FieldText.ofSingle(items.get(i)).ifPresent(name -> {
                    options.put(name, NONE);
                    where.put(name, item);
                });
            }
        }
        return new ConfigFile(text, new Table(options), places(key), where);
    }

    /** The same values under other keys. */
    public ConfigFile renamed(UnaryOperator<String> newName) {
        Map<String, Object> renamed = new LinkedHashMap<>();
        Map<String, List<KeyPath>> where = new HashMap<>();
        values.forEach((key, value) -> {
            String name = newName.apply(key);
            renamed.put(name, value);
            where.put(name, places(key));
        });
        return new ConfigFile(text, new Table(renamed), homes, where);
    }

    /** A folder that a key names, which must lie in the project. */
    public SitePath folder(String key, String otherwise) {
        String written = text(key, otherwise).replace('\\', '/');
        return SitePath.ROOT
                .resolve(written)
                .filter(path -> !written.matches("/.*|\\w:.*"))
                .orElseThrow(
                        () -> failure(key, "'" + written + "' lies outside the project, and nothing there is read"));
    }

    public SiteException failure(String key, String message) {
        return written(key).failure(message);
    }
}
