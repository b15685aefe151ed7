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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Typed access to one table of the settings. A wrong value is reported at its key, or a wrong item of a list at that item,
 * and is then treated as if it were not set.
 */
final class SettingsTable {
    final Map<String, Object> values;
    private final KeySpans spans;
    private final List<Object> path;
    private final List<Problem> problems;
    private final Set<String> refused = new HashSet<>();

    /** Wraps the top level of the settings. This table and those under it add their problems to the given list. */
    SettingsTable(Map<String, Object> values, KeySpans spans, List<Problem> problems) {
        this(values, spans, List.of(), problems);
    }

    private SettingsTable(Map<String, Object> values, KeySpans spans, List<Object> path, List<Problem> problems) {
        this.values = values;
        this.spans = spans;
        this.path = path;
        this.problems = problems;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    void refuse(String key, String message) {
        if (refused.add(key)) problems.add(spans.entry(pathOf(key)).error(message));
    }

    /** Reports one item of a list. A single value counts as a list of one. */
    void refuseItem(String key, int index, String message) {
        if (!(values.get(key) instanceof List)) refuse(key, message);
        else problems.add(spans.nearest(itemPath(key, index)).error(message));
    }

    /** Reports an item that is none of the choices. If one is close to it, that is the fix. */
    void refuseChoice(String key, int index, String message, Collection<String> choices) {
        int before = problems.size();
        refuseItem(key, index, message);
        Text written = spans.string(itemPath(key, index)).orElse(null);
        if (written == null || problems.size() == before) return;
        NearMiss.closest(written.content(), choices)
                .flatMap(meant ->
                        written.edit(0, written.content().length(), meant).map(edit -> edit.asFix(meant)))
                .ifPresent(fix -> problems.set(before, problems.get(before).withFix(fix)));
    }

    private List<Object> pathOf(String key) {
        return KeySpans.below(path, key);
    }

    private List<Object> itemPath(String key, int index) {
        return values.get(key) instanceof List ? KeySpans.below(pathOf(key), index) : pathOf(key);
    }

    /**
     * Reports each key that is not known.
     *
     * @param topLevel the keys of the top level, which get a hint of their own if they were written under this table's
     *     heading by mistake
     */
    void allowOnly(Collection<String> known, Collection<String> topLevel) {
        for (String key : values.keySet()) {
            if (known.contains(key) || !refused.add(key)) continue;
            String unknown = "unknown setting '" + key + "'";
            Optional<String> meant = topLevel.contains(key) ? Optional.empty() : NearMiss.closest(key, known);
            String advice = topLevel.contains(key)
                    ? " here: move it above the first [table]"
                    : "; the settings are " + String.join(", ", known);
            problems.add(
                    meant.isPresent()
                            ? spans.wrongKey(pathOf(key), unknown + NearMiss.hint(meant.get()), meant.get())
                            : spans.nearest(pathOf(key)).error(unknown + advice));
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
        if (chosen < 0)
            refuseChoice(key, 0, "'" + key + "' must be one of: " + String.join(", ", spellings), spellings);
        return choices[Math.max(0, chosen)];
    }

    List<String> texts(String key) {
        Object value = values.getOrDefault(key, List.of());
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) instanceof String) continue;
            refuseItem(key, i, "'" + key + "' must be a list of texts in quotes");
            return List.of();
        }
        return items.stream().map(String::valueOf).toList();
    }

    <E extends Enum<E>> Set<E> choices(String key, E[] choices) {
        List<String> spellings = Stream.of(choices).map(EnumNames::spelling).toList();
        Set<E> chosen = new HashSet<>();
        List<String> names = texts(key);
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            if (spellings.contains(name)) chosen.add(choices[spellings.indexOf(name)]);
            else refuseChoice(key, i, "'" + name + "' is not one of: " + String.join(", ", spellings), spellings);
        }
        return chosen;
    }

    List<Glob> globs(String key) {
        return texts(key).stream().map(Glob::new).toList();
    }

    Optional<SitePath> path(String key, String written) {
        Optional<SitePath> found = SitePath.ROOT
                .resolve(written)
                .filter(SitePath::canBePublished)
                .filter(p -> !p.isRoot() || written.equals("/"));
        if (found.isEmpty()) refuse(key, "'" + written + "' is not a path inside the site");
        return found;
    }

    /** Returns the table that is written under {@code [name]}. */
    SettingsTable table(String name) {
        if (values.getOrDefault(name, Table.EMPTY) instanceof Table table)
            return new SettingsTable(table, spans, pathOf(name), problems);
        refuse(name, "'" + name + "' must be a table, written under [" + name + "]");
        return new SettingsTable(Table.EMPTY, spans, pathOf(name), problems);
    }

    /** Returns one table for each {@code [[name]]} heading. */
    List<SettingsTable> tables(String name, String noun) {
        if (!(values.getOrDefault(name, List.of()) instanceof List<?> tables)
                || !tables.stream().allMatch(Table.class::isInstance)) {
            refuse(name, "write each " + noun + " under [[" + name + "]]");
            return List.of();
        }
        return IntStream.range(0, tables.size())
                .mapToObj(i -> new SettingsTable((Table) tables.get(i), spans, itemPath(name, i), problems))
                .toList();
    }
}
