package dev.galley.source.format;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV as spreadsheets save it. It works out the separator and which row is the header, and reports an error if
 * two separators fit equally well. A sheet of one column has no separator, so its commas need no quotes.
 */
final class CsvSheet {
    /** Matches the first line with which Excel names the separator, such as {@code sep=;}. */
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*+\\n");

    private static final int MOST_TITLE_ROWS = 5;
    /** What a sheet of one column is read with: a code point that Unicode keeps out of texts. */
    private static final char NO_SEPARATOR = '\uFFFF';
    /** Matches a number that has a comma in it, perhaps with a unit: {@code 1,5}, {@code $1,200.50}, {@code 12,5 kg}. */
    private static final Pattern NUMBER_WITH_COMMA = Pattern.compile(
            "[-+]?\\p{Sc}? ?(?:\\d{1,3}+(?:,\\d{3})++(?:\\.\\d++)?|\\d++(?:\\.\\d{3})*+,\\d++)(?:\\h?[\\p{L}\\p{Sc}%°]{1,4}+)?");

    /** The shape of a row, without its cells, which may be millions in a file. */
    private record Row(int start, int cells, int filled) {}

    /**
     * The rows that the file has if it is read with one separator.
     *
     * @param rows the rows that are not empty
     * @param header the index of the first row with two cells filled, or -1 if none near the top has
     * @param malformedAt the offset of the row that is too wide or has malformed quotes, or -1 if there is none
     */
    private record Reading(char separator, List<Row> rows, int header, int malformedAt) {
        boolean isRectangular() {
            return malformedAt < 0
                    && header >= 0
                    && (header == 0 || rows.size() > header + 1)
                    && rows.stream().skip(header).allMatch(row -> row.cells == rows.get(header).cells);
        }
    }

    private final Text text;
    private final char separator;

    /** The header, and then a row for each record. */
    private final List<Row> rows;

    private final List<Problem> doubts = new ArrayList<>();

    private CsvSheet(Text text) {
        this.text = text;
        Matcher named = SEPARATOR_LINE.matcher(text.content());
        Reading reading = named.lookingAt() && !named.group(1).equals("\"")
                ? readWith(text, named.end(), named.group(1).charAt(0))
                : asOneColumnIfLikelier(guess(text));
        if (reading.malformedAt >= 0) {
            boolean isTooWide = reading.malformedAt == firstTooWide(text, reading.malformedAt, reading.separator);
            throw atRow(
                    text,
                    reading.malformedAt,
                    isTooWide
                            ? "this row is " + Limits.TOO_MANY_COLUMNS
                            : "a quote in this row is never closed, or is followed by more of its cell");
        }
        separator = reading.separator;
        rows = reading.rows.subList(Math.max(0, reading.header), reading.rows.size());
    }

    /** The file's text has a warning added if the sheet could be read in another way. */
    static DataFile read(Text text) {
        CsvSheet sheet = new CsvSheet(text);
        List<Problem> warnings =
                Stream.concat(text.warnings().stream(), sheet.doubts.stream()).toList();
        return new DataFile(text.withWarnings(warnings), sheet.records());
    }

    /** A row's cells are found only when it is asked about. */
    static Spot spots(Text text) {
        return new Spot(0, text.content().length(), null, null, new CsvSheet(text).new RecordSpots());
    }

    private final class RecordSpots extends AbstractMap<Object, Spot> {
        private final List<Spot> header = rows.isEmpty() ? List.of() : cells(0);
        private final Map<Integer, Spot> known = new ConcurrentHashMap<>();

        @Override
        public int size() {
            return Math.max(0, rows.size() - 1);
        }

        @Override
        public @Nullable Spot get(@Nullable Object step) {
            return step instanceof Integer index && index >= 0 && index < size()
                    ? known.computeIfAbsent(index + 1, this::ofRow)
                    : null;
        }

        @Override
        public Set<Map.Entry<Object, Spot>> entrySet() {
            Map<Object, Spot> all = new HashMap<>();
            for (int i = 0; i < size(); i++) all.put(i, ofRow(i + 1));
            return all.entrySet();
        }

        private Spot ofRow(int row) {
            List<Spot> cells = cells(row);
            Map<Object, Spot> named = new HashMap<>();
            for (int i = 0; i < Math.min(header.size(), cells.size()); i++)
                named.put(requireNonNull(header.get(i).scalar()).text().strip(), cells.get(i));
            return Spot.holding(rows.get(row).start, cells.get(cells.size() - 1).end(), named);
        }
    }

    /** The library gives only the start of a row. A cell is as long as its value, with any quotes. */
    private List<Spot> cells(int row) {
        String content = text.content();
        int at = rows.get(row).start;
        List<Spot> cells = new ArrayList<>();
        for (String cell : parser(
                        content.substring(at, row + 1 < rows.size() ? rows.get(row + 1).start : content.length()),
                        separator)
                .iterator()
                .next()) {
            boolean quoted = content.startsWith("\"", at);
            int end = at + (quoted ? cell.replace("\"", "\"\"").length() + 2 : cell.length());
            cells.add(Spot.ofScalar(at, end, cell, true, quoted ? Quoting.CSV_QUOTED : Quoting.CSV_PLAIN));
            // Spaces may stand between a closing quote and the separator.
            at = end;
            while (at < content.length() && content.charAt(at) != separator && content.charAt(at) != '\n') at++;
            at++;
        }
        return cells;
    }

    private List<Table> records() {
        if (rows.isEmpty()) return List.of();
        Iterator<CSVRecord> lines =
                parser(text.content().substring(rows.get(0).start), separator).iterator();
        List<String> names = lines.next().stream().map(String::strip).toList();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).isEmpty() && !seen.add(names.get(i)))
                throw atCell(0, i, "two columns are named '" + names.get(i) + "'");
        }
        // The list, each record and each of its fields count as values.
        int most = (Limits.DATA_VALUES - 1) / (seen.size() + 1);
        if (rows.size() - 1 > most)
            throw atRow(text, rows.get(most + 1).start, "with this row, this sheet is " + Limits.TOO_MANY_VALUES);
        int[] named = IntStream.range(0, names.size())
                .filter(i -> !names.get(i).isEmpty())
                .toArray();
        List<Table> records = new ArrayList<>();
        while (lines.hasNext()) {
            CSVRecord line = lines.next();
            if (filled(line) > 0) records.add(record(names, named, line, records.size() + 1));
        }
        return List.copyOf(records);
    }

    /** @param named the indexes of the columns that have names */
    private Table record(List<String> names, int[] named, CSVRecord line, int row) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int column : named) fields.put(names.get(column), column < line.size() ? line.get(column) : "");
        for (int i = 0; i < line.size(); i++) {
            if ((i >= names.size() || names.get(i).isEmpty()) && !line.get(i).isBlank())
                throw atCell(
                        row,
                        i,
                        "cell " + (i + 1)
                                + " of this row is in a column that the header does not name: name it, or put quotes around a cell that holds the separator");
        }
        return Table.compact(fields);
    }

    private SiteException atCell(int row, int column, String message) {
        Spot cell = cells(row).get(column);
        return text.failure(cell.start(), cell.end(), message);
    }

    private static SiteException atRow(Text text, int start, String message) {
        return text.failure(start, text.lineEnd(text.lineOf(start)), message);
    }

    private static Reading guess(Text text) {
        List<Reading> all = Stream.of(',', ';', '\t')
                .map(separator -> readWith(text, 0, separator))
                .toList();
        List<Reading> likely = all.stream().filter(Reading::isRectangular).toList();
        // A header on the first line is better evidence than tidy rows under a title.
        if (likely.isEmpty()
                || likely.stream()
                        .allMatch(reading ->
                                reading.header > 0 && reading.rows.get(0).cells == 1 && isSplitByAnother(all, reading)))
            likely = all.stream().filter(reading -> reading.header == 0).toList();
        if (likely.isEmpty())
            likely = all.stream().filter(CsvSheet::splitsMostRowsUnderATitle).toList();
        if (likely.isEmpty()) return new Reading(',', all.get(0).rows, 0, all.get(0).malformedAt);
        int earliest = likely.stream().mapToInt(Reading::header).min().orElseThrow();
        likely = likely.stream().filter(reading -> reading.header == earliest).toList();
        if (likely.size() == 1) return likely.get(0);
        throw atRow(
                text,
                likely.get(0).rows.get(earliest).start,
                "the cells could be separated by "
                        + likely.stream()
                                .map(reading -> reading.separator == '\t' ? "tabs" : "'" + reading.separator + "'")
                                .collect(joining(" or by "))
                        + ": add a first line such as sep=;");
    }

    /**
     * A first row of one cell is either a title above a table, or the header of the only column. It is the header if the
     * separators below it are written as in prose or in numbers, and nothing else speaks for a table.
     */
    private Reading asOneColumnIfLikelier(Reading table) {
        if (table.rows.isEmpty() || table.rows.get(0).cells > 1 || table.separator == '\t') return table;
        List<Row> split = table.rows.stream().filter(row -> row.cells > 1).toList();
        long values = split.stream()
                .filter(row -> readsAsOneValue(lineOf(row), table.separator))
                .count();
        // One slip of the hand does not make a table of a column.
        if (values * 2 <= split.size()) return table;
        if (values < split.size() && table.header <= 0) return table;
        Reading column = readWith(text, 0, NO_SEPARATOR);
        if (column.malformedAt >= 0) return table;
        if (table.header > 0) {
            if (isSetOffFromTitle(table) || namesAColumnOfNumbers(table)) return table;
            Row header = table.rows.get(table.header);
            boolean couldBeHeader = table.isRectangular()
                    && !NUMBER_WITH_COMMA.matcher(lineOf(header)).matches();
            if (couldBeHeader || values < split.size()) doubts.add(doubtAbout(table));
        }
        return new Reading(NO_SEPARATOR, column.rows, 0, -1);
    }

    private Problem doubtAbout(Reading table) {
        Row header = table.rows.get(table.header);
        return Warning.SHEET.apply(text.error(
                        header.start,
                        header.start + lineOf(header).length(),
                        "this sheet is read as one column named '" + lineOf(table.rows.get(0))
                                + "', but this row could be a header under a title")
                .withNote("add the first line sep=" + table.separator + " if it is a header, and sep=| if it is not"));
    }

    private String lineOf(Row row) {
        return text.content()
                .substring(row.start, text.lineEnd(text.lineOf(row.start)))
                .strip();
    }

    /** A program that separates cells writes no space after the separator, and a person who writes a name does. */
    private static boolean readsAsOneValue(String line, char separator) {
        if (separator == ',' && NUMBER_WITH_COMMA.matcher(line).matches()) return true;
        for (int at = line.indexOf(separator); at >= 0; at = line.indexOf(separator, at + 1)) {
            if (!line.startsWith(" ", at + 1) || line.startsWith("\"", at + 2)) return false;
        }
        return true;
    }

    private boolean isSetOffFromTitle(Reading table) {
        return text.lineOf(table.rows.get(table.header).start)
                > text.lineOf(table.rows.get(table.header - 1).start) + 1;
    }

    /** Whether some column has no digit in the header, and starts with one in every row below it. */
    private boolean namesAColumnOfNumbers(Reading table) {
        if (!table.isRectangular()) return false;
        Iterator<CSVRecord> lines = parser(
                        text.content().substring(table.rows.get(table.header).start), table.separator)
                .iterator();
        CSVRecord names = lines.next();
        BitSet columns = new BitSet();
        for (int i = 0; i < names.size(); i++)
            columns.set(i, names.get(i).chars().noneMatch(Character::isDigit));
        for (int row = table.header + 1; row < table.rows.size() && lines.hasNext(); ) {
            CSVRecord line = lines.next();
            if (filled(line) == 0) continue;
            row++;
            for (int i = 0; i < line.size(); i++) {
                String cell = line.get(i).strip();
                if (cell.isEmpty() || !Character.isDigit(cell.charAt(0))) columns.clear(i);
            }
        }
        return !columns.isEmpty();
    }

    private static boolean splitsMostRowsUnderATitle(Reading reading) {
        List<Row> body = reading.rows.subList(reading.header + 1, reading.rows.size());
        return reading.header > 0 && body.stream().filter(row -> row.filled > 1).count() * 2 > body.size();
    }

    /**
     * Whether another separator splits every row, even the one that this reading takes for a title. That row is then
     * more likely a header.
     */
    private static boolean isSplitByAnother(List<Reading> all, Reading reading) {
        return all.stream()
                .anyMatch(other -> other.separator != reading.separator
                        && other.header == 0
                        && other.rows.stream().allMatch(row -> row.cells > 1));
    }

    private static Reading readWith(Text text, int start, char separator) {
        List<Row> rows = new ArrayList<>();
        int malformedAt = firstTooWide(text, start, separator);
        CSVParser parser = parser(
                text.content().substring(start, malformedAt < 0 ? text.content().length() : malformedAt), separator);
        long linesRead = 0;
        try {
            for (CSVRecord line : parser) {
                int filled = filled(line);
                if (filled > 0) rows.add(new Row(start + (int) line.getCharacterPosition(), line.size(), filled));
                linesRead = parser.getCurrentLineNumber();
                // So many rows are refused whatever they hold.
                if (rows.size() > Limits.DATA_VALUES / 2 + MOST_TITLE_ROWS + 1) break;
            }
        } catch (UncheckedIOException e) {
            malformedAt = text.lineStart(text.lineOf(start) + (int) linesRead);
        }
        int header = IntStream.range(0, Math.min(rows.size(), MOST_TITLE_ROWS + 1))
                .filter(i -> rows.get(i).filled > 1)
                .findFirst()
                .orElse(-1);
        return new Reading(separator, rows, header, malformedAt);
    }

    /** The offset of the first row that has too many separators, or -1. The library would read all its cells at once. */
    private static int firstTooWide(Text text, int start, char separator) {
        String content = text.content();
        boolean inQuotes = false;
        int row = start;
        int separators = 0;
        for (int at = start; at < content.length(); at++) {
            char c = content.charAt(at);
            if (c == '"')
                inQuotes = !inQuotes
                        && (at == row || content.charAt(at - 1) == separator || content.charAt(at - 1) == '"');
            else if (c == separator && !inQuotes && ++separators >= Limits.COLUMNS) return row;
            else if (c == '\n' && !inQuotes) {
                row = at + 1;
                separators = 0;
            }
        }
        return -1;
    }

    private static int filled(CSVRecord line) {
        int filled = 0;
        for (String cell : line.values()) {
            if (!cell.isBlank()) filled++;
        }
        return filled;
    }

    /** It reads from memory, and so need not be closed. */
    private static CSVParser parser(String csv, char separator) {
        try {
            return CSVParser.parse(
                    csv, CSVFormat.RFC4180.builder().setDelimiter(separator).get());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
