package dev.galley.source.format;

import static java.util.Objects.requireNonNull;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of a JSON, YAML, TOML or CSV file. {@link KeySpans} tells where they are written. */
public record DataFile(Text text, Object value) {
    /** One record, with its path in the file. */
    public record Row(Table fields, List<Object> path) {}

    public static DataFile parse(SitePath path, Text text) {
        if (KeySpans.Format.of(path) == KeySpans.Format.CSV) return CsvSheet.read(text);
        Object value = switch (KeySpans.Format.of(path)) {
            case JSON -> JsonDocument.read(text);
            case TOML -> new TomlDocument(text).table();
            case YAML -> YamlDocument.of(text, false).whole();
            default ->
                throw new SiteException(
                        text.file(), "a data file must end with .json, .yml, .yaml, .toml, .csv or .tsv");
        };
        return new DataFile(text, value);
    }

    /**
     * Returns the file's records, or nothing if it has another shape. The file may be a list of tables, a table that holds
     * exactly one such list, or a table of tables. In the last case each record gains a field {@code key} with its name.
     */
    public Optional<List<Row>> records() {
        if (isListOfTables(value)) return Optional.of(rows((List<?>) value, List.of()));
        if (!(value instanceof Table table)) return Optional.empty();
        List<String> lists = table.keySet().stream()
                .filter(key -> isListOfTables(table.get(key)))
                .toList();
        if (lists.size() == 1)
            return Optional.of(rows((List<?>) requireNonNull(table.get(lists.get(0))), List.of(lists.get(0))));
        List<Row> rows = new ArrayList<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            if (!(entry.getValue() instanceof Table fields)) return Optional.empty();
            rows.add(new Row(
                    fields.containsKey("key") ? fields : fields.with("key", entry.getKey()), List.of(entry.getKey())));
        }
        return Optional.of(rows);
    }

    private static boolean isListOfTables(@Nullable Object value) {
        return value instanceof List<?> list && list.stream().allMatch(Table.class::isInstance);
    }

    private static List<Row> rows(List<?> tables, List<Object> path) {
        return IntStream.range(0, tables.size())
                .mapToObj(i -> new Row((Table) tables.get(i), KeySpans.below(path, i)))
                .toList();
    }
}
