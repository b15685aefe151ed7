package dev.galley.source.format;

import static java.util.stream.Collectors.joining;

import dev.galley.site.page.Table;
import dev.galley.site.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads CSV as spreadsheets save it. It works out the separator and which row is the header, and reports an error if
 * two separators fit equally well.
 */
final class CsvSheet {
    /** Matches the first line with which Excel names the separator, such as {@code sep=;}. */
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*+\\n");

    private static final int MOST_TITLE_ROWS = 5;

    private record Row(int offset, List<String> cells) {
        long filled() {
            return cells.stream().filter(cell -> !cell.isBlank()).count();
        }
    }

    /**
     * The rows that the file has if it is read with one separator.
     *
     * @param rows the rows that are not empty
     * @param header the index of the first row with two cells filled, or -1 if none near the top has
     * @param malformedAt the offset of the row in which the quotes are malformed, or -1 if they never are
     */
    private record Reading(char separator, List<Row> rows, int header, int malformedAt) {
        boolean isRectangular() {
            return malformedAt < 0
                    && header >= 0
                    && (header == 0 || rows.size() > header + 1)
                    && rows.stream()
                            .skip(header)
                            .allMatch(row ->
                                    row.cells.size() == rows.get(header).cells.size());
        }
    }

    private CsvSheet() {}

    static DataFile read(Text text) {
        Matcher named = SEPARATOR_LINE.matcher(text.content());
        Reading reading = named.lookingAt() && !named.group(1).equals("\"")
                ? readWith(text, named.end(), named.group(1).charAt(0))
                : guess(text);
        if (reading.malformedAt >= 0)
            throw text.failure(
                    reading.malformedAt, "a quote in this row is never closed, or is followed by more of its cell");
        List<Row> rows = reading.rows.subList(Math.max(0, reading.header), reading.rows.size());
        List<String> names = rows.isEmpty()
                ? List.of()
                : rows.get(0).cells.stream().map(String::strip).toList();
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(name))
                throw text.failure(rows.get(0).offset, "two columns are named '" + name + "'");
        }
        List<Row> body = rows.stream().skip(1).toList();
        return new DataFile(
                text,
                body.stream().map(row -> record(text, names, row)).toList(),
                body.stream().map(Row::offset).toList());
    }

    private static Table record(Text text, List<String> names, Row row) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < Math.max(names.size(), row.cells.size()); i++) {
            String cell = i < row.cells.size() ? row.cells.get(i) : "";
            if (i < names.size() && !names.get(i).isEmpty()) fields.put(names.get(i), cell);
            else if (!cell.isBlank())
                throw text.failure(
                        row.offset,
                        "cell " + (i + 1)
                                + " of this row is in a column that the header does not name: name it, or put quotes around a cell that holds the separator");
        }
        return new Table(fields);
    }

    private static Reading guess(Text text) {
        List<Reading> all = Stream.of(',', ';', '\t')
                .map(separator -> readWith(text, 0, separator))
                .toList();
        List<Reading> likely = all.stream().filter(Reading::isRectangular).toList();
        // A header on the first line is better evidence than tidy rows under a title.
        if (likely.isEmpty()
                || likely.stream()
                        .allMatch(reading -> reading.header > 0
                                && reading.rows.get(0).cells.size() == 1
                                && isSplitByAnother(all, reading)))
            likely = all.stream().filter(reading -> reading.header == 0).toList();
        if (likely.isEmpty())
            likely = all.stream()
                    .filter(reading -> reading.header > 0
                            && reading.rows.stream()
                                                    .skip(reading.header + 1L)
                                                    .filter(row -> row.filled() > 1)
                                                    .count()
                                            * 2
                                    > reading.rows.size() - reading.header - 1)
                    .toList();
        if (likely.isEmpty()) return new Reading(',', all.get(0).rows, 0, all.get(0).malformedAt);
        int earliest = likely.stream().mapToInt(Reading::header).min().orElseThrow();
        likely = likely.stream().filter(reading -> reading.header == earliest).toList();
        if (likely.size() == 1) return likely.get(0);
        throw text.failure(
                likely.get(0).rows.get(earliest).offset,
                "the cells could be separated by "
                        + likely.stream()
                                .map(reading -> reading.separator == '\t' ? "tabs" : "'" + reading.separator + "'")
                                .collect(joining(" or by "))
                        + ": add a first line such as sep=;");
    }

    /**
     * Whether another separator splits every row, even the one that this reading takes for a title. That row is then
     * more likely a header.
     */
    private static boolean isSplitByAnother(List<Reading> all, Reading reading) {
        return all.stream()
                .anyMatch(other -> other.separator != reading.separator
                        && other.header == 0
                        && other.rows.stream().allMatch(row -> row.cells.size() > 1));
    }

    private static Reading readWith(Text text, int start, char separator) {
        List<Row> rows = new ArrayList<>();
        int malformedAt = -1;
        int next = start;
        CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
        try (CSVParser parser = CSVParser.parse(text.content().substring(start), format)) {
            for (CSVRecord record : parser) {
                Row row = new Row(start + (int) record.getCharacterPosition(), record.toList());
                if (row.filled() > 0) rows.add(row);
                next = text.offset(
                        row.offset,
                        2
                                + (int) String.join("", row.cells)
                                        .chars()
                                        .filter(c -> c == '\n')
                                        .count(),
                        1);
            }
        } catch (IOException | UncheckedIOException e) {
            malformedAt = next;
        }
        int header = IntStream.range(0, Math.min(rows.size(), MOST_TITLE_ROWS + 1))
                .filter(i -> rows.get(i).filled() > 1)
                .findFirst()
                .orElse(-1);
        return new Reading(separator, rows, header, malformedAt);
    }
}
