package dev.galley.source.format;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Another tool's settings, or one table of them. A value of the wrong type is an error at its key. */
public record ConfigFile(Text text, Table values) {
    public static ConfigFile yaml(Text text) {
        return new ConfigFile(
                text,
                text.content().isBlank()
                        ? Table.EMPTY
                        : YamlDocument.of(text, true).table());
    }

    public static ConfigFile toml(Text text) {
        return new ConfigFile(text, text.content().isBlank() ? Table.EMPTY : new TomlDocument(text).table());
    }

    public static ConfigFile json(Text text) {
        return new ConfigFile(
                text,
                !text.content().isBlank() && JsonDocument.read(text) instanceof Table table ? table : Table.EMPTY);
    }

    public boolean has(String key) {
        return values.getOrDefault(key, NONE) != NONE;
    }

    public String text(String key, String otherwise) {
        Object value = values.getOrDefault(key, NONE);
        if (value instanceof Map || value instanceof List) throw failure(key, "'" + key + "' must be text");
        return value == NONE ? otherwise : String.valueOf(value);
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
                .filter(item -> !(item instanceof Map) && item != NONE)
                .map(String::valueOf)
                .toList();
    }

    /** Returns the table under a key, or an empty table if the value is anything else. */
    public ConfigFile table(String key) {
        return new ConfigFile(text, values.get(key) instanceof Table table ? table : Table.EMPTY);
    }

    /**
     * Reads a list of names that may each have options, or a table of the same, as a table from name to options. MkDocs
     * writes its plugins so: {@code plugins: [search, {blog: {draft: true}}]}.
     */
    public ConfigFile named(String key) {
        Map<String, Object> options = new LinkedHashMap<>();
        for (Object item : list(key)) {
            if (item instanceof Table table) options.putAll(table);
            else options.put(String.valueOf(item), NONE);
        }
        return new ConfigFile(text, new Table(options));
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

    /** Returns a problem at the first place in the file where the given text is written. */
    public Problem at(String written, String message) {
        return text.error(find(written, 0), message);
    }

    /** Returns a problem at the first place where the given text is written after a key of the top level. */
    public Problem under(String key, String written, String message) {
        return text.error(find(written, Math.max(0, ("\n" + text.content()).indexOf("\n" + key + ":"))), message);
    }

    private int find(String written, int from) {
        // The text must be outside a comment, and must not be the end of a longer name: "a.md" is not found in
        // "b/a.md".
        Matcher whole = Pattern.compile("(?m)^[^#\\n]*?(?<![\\w/.-])(" + Pattern.quote(written) + ")")
                .matcher(text.content());
        return whole.find(from) ? whole.start(1) : from;
    }

    public SiteException failure(String written, String message) {
        return new SiteException(at(written, message));
    }
}
