package dev.galley.source.format;

import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.List;

/**
 * The values of a JSON, YAML, TOML or CSV file.
 *
 * @param rows the offset at which each record of a CSV file starts; the list is empty for other formats
 */
public record DataFile(Text text, Object value, List<Integer> rows) {
    public static DataFile parse(SitePath path, Text text) {
        return switch (path.extension()) {
            case ".csv", ".tsv" -> CsvSheet.read(text);
            case ".json" -> new DataFile(text, JsonDocument.read(text), List.of());
            case ".toml" -> new DataFile(text, new TomlDocument(text).table(), List.of());
            case ".yml", ".yaml" ->
                new DataFile(text, new YamlDocument(text, 0, text.content().length(), false).whole(), List.of());
            default ->
                throw new SiteException(
                        text.file(), "a data file must end with .json, .yml, .yaml, .toml, .csv or .tsv");
        };
    }

    /**
     * Returns the file's records. The file may be a list of tables, a table that holds exactly one such list, or a
     * table of tables. In the last case each record gains a field {@code key} with its name.
     */
    public List<Table> records() {
        Object found = value;
        if (value instanceof Table table) {
            List<Object> lists = table.values().stream()
                    .filter(held ->
                            held instanceof List<?> list && list.stream().allMatch(Table.class::isInstance))
                    .toList();
            if (lists.size() == 1) found = lists.get(0);
            else if (table.values().stream().allMatch(Table.class::isInstance))
                found = table.entrySet().stream()
                        .map(entry -> entry.getValue() instanceof Table fields && !fields.containsKey("key")
                                ? fields.with("key", entry.getKey())
                                : entry.getValue())
                        .toList();
        }
        if (found instanceof List<?> list && list.stream().allMatch(Table.class::isInstance))
            return list.stream().map(Table.class::cast).toList();
        throw text.failure(0, "records must be one list of tables, or a table of tables");
    }

    /**
     * Returns the offset at which a record is written. Only CSV keeps offsets, so in other formats this searches the
     * text for each record's value of the field in turn.
     */
    public int offsetOf(int record, String field) {
        if (!rows.isEmpty()) return rows.get(record);
        int at = 0;
        int next = 0;
        for (Table fields : records().subList(0, record + 1)) {
            Object sign = fields.containsKey(field)
                    ? fields.get(field)
                    : fields.values().stream().findFirst().orElse("");
            int found = text.content().indexOf(String.valueOf(sign), next);
            if (found >= 0) {
                at = found;
                next = found + 1;
            }
        }
        return at;
    }
}
