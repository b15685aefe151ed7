package dev.galley.source.format;

import dev.galley.platform.EnumNames;
import dev.galley.site.page.Table;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to one table of the settings. A wrong value is reported at its key, and then treated as if it were not
 * set.
 */
final class SettingsTable {
    final Map<String, Object> values;
    private final Text text;
    private final @Nullable TomlDocument toml;
    private final ToIntFunction<String> offsetOf;
    private final List<Problem> problems;
    private final Set<String> refused = new HashSet<>();

    /** Wraps the top level of the settings. This table and those under it add their problems to the given list. */
    SettingsTable(Map<String, Object> values, Text text, @Nullable TomlDocument toml, List<Problem> problems) {
        this(values, text, toml, key -> toml == null ? 0 : toml.offsetOf(key), problems);
    }

    private SettingsTable(
            Map<String, Object> values,
            Text text,
            @Nullable TomlDocument toml,
            ToIntFunction<String> offsetOf,
            List<Problem> problems) {
        this.values = values;
        this.text = text;
        this.toml = toml;
        this.offsetOf = offsetOf;
        this.problems = problems;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    void refuse(String key, String message) {
        if (refused.add(key)) problems.add(text.error(offsetOf.applyAsInt(key), message));
    }

    /**
     * Reports each key that is not known.
     *
     * @param topLevel the keys of the top level, which get a hint of their own if they were written under this table's
     *     heading by mistake
     */
    void allowOnly(Collection<String> known, Collection<String> topLevel) {
        for (String key : values.keySet()) {
            if (known.contains(key)) continue;
            String hint = topLevel.contains(key) ? " here: move it above the first [table]" : NearMiss.hint(key, known);
            refuse(
                    key,
                    "unknown setting '" + key + "'"
                            + (hint.isEmpty() ? "; the settings are " + String.join(", ", known) : hint));
        }
    }

    String text(String key) {
        if (values.getOrDefault(key, "") instanceof String value) return value;
        refuse(key, "'" + key + "' must be text in quotes");
        return "";
    }

    boolean flag(String key) {
        if (values.getOrDefault(key, false) instanceof Boolean value) return value;
        refuse(key, "'" + key + "' must be true or false");
        return false;
    }

    /** Reads a whole number from 1 to {@code most}. */
    int number(String key, int otherwise, int most) {
        if (!has(key)) return otherwise;
        if (values.get(key) instanceof Long value && value >= 1 && value <= most) return value.intValue();
        refuse(key, String.format(Locale.ROOT, "'%s' must be a whole number from 1 to %,d", key, most));
        return otherwise;
    }

    /**
     * Reads one of an enum's constants. The first is the default, and is stored among the values so that templates see
     * it too.
     */
    <E extends Enum<E>> E choice(String key, E[] choices) {
        List<String> spellings = Stream.of(choices).map(EnumNames::spelling).toList();
        values.putIfAbsent(key, spellings.get(0));
        int chosen = spellings.indexOf(String.valueOf(values.get(key)));
        if (chosen < 0) refuse(key, "'" + key + "' must be one of: " + String.join(", ", spellings));
        return choices[Math.max(0, chosen)];
    }

    List<String> texts(String key) {
        Object value = values.getOrDefault(key, List.of());
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        if (items.stream().allMatch(String.class::isInstance))
            return items.stream().map(String::valueOf).toList();
        refuse(key, "'" + key + "' must be a list of texts in quotes");
        return List.of();
    }

    <E extends Enum<E>> Set<E> choices(String key, E[] choices) {
        List<String> spellings = Stream.of(choices).map(EnumNames::spelling).toList();
        Set<E> chosen = new HashSet<>();
        for (String name : texts(key)) {
            if (spellings.contains(name)) chosen.add(choices[spellings.indexOf(name)]);
            else refuse(key, "'" + name + "' is not one of: " + String.join(", ", spellings));
        }
        return chosen;
    }

    List<Glob> globs(String key) {
        return texts(key).stream().map(Glob::new).toList();
    }

    Optional<SitePath> path(String key, String written) {
        Optional<SitePath> path = SitePath.ROOT
                .resolve(written)
                .filter(SitePath::canBePublished)
                .filter(p -> !p.isRoot() || written.equals("/"));
        if (path.isEmpty()) refuse(key, "'" + written + "' is not a path inside the site");
        return path;
    }

    /** Returns the table that is written under {@code [name]}. */
    SettingsTable table(String name) {
        if (values.getOrDefault(name, Table.EMPTY) instanceof Table table)
            return under(table, key -> toml == null ? 0 : toml.offsetOf(name, key));
        refuse(name, "'" + name + "' must be a table, written under [" + name + "]");
        return under(Table.EMPTY, key -> 0);
    }

    /** Returns one table for each {@code [[name]]} heading. */
    List<SettingsTable> tables(String name, String noun) {
        if (!(values.getOrDefault(name, List.of()) instanceof List<?> tables)
                || !tables.stream().allMatch(Table.class::isInstance)) {
            refuse(name, "write each " + noun + " under [[" + name + "]]");
            return List.of();
        }
        return IntStream.range(0, tables.size())
                .mapToObj(i -> under((Table) tables.get(i), key -> toml == null ? 0 : toml.offsetOf(name, i, key)))
                .toList();
    }

    private SettingsTable under(Table table, ToIntFunction<String> offsets) {
        return new SettingsTable(table, text, toml, offsets, problems);
    }
}
