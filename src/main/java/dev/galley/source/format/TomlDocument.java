package dev.galley.source.format;

import static java.util.Objects.requireNonNull;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlInvalidTypeException;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** TOML as plain data, with the place of each key. */
public final class TomlDocument {
    /**
     * Captures a run of 20 or more lines that are blank or hold only a comment. It also matches comments and the four
     * kinds of string, so that blank lines inside {@code """} or {@code '''} are left alone.
     */
    private static final Pattern QUOTED_OR_GAP =
            Pattern.compile("(?s)\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{0,5}|'''(?:[^']++|'(?!''))*+'{0,5}"
                    + "|\"(?:[^\"\\\\\n]++|\\\\.)*+\"?|'[^'\n]*+'?|#[^\n]*+"
                    + "|\n((?:[ \t]*+(?:#[\t\\P{Cntrl}]*+)?+\n){20,}+)");

    private final Text text;
    private final Text withoutGaps;
    private final int start;
    private final TomlParseResult parsed;

    public TomlDocument(Text text) {
        this(text, 0, text.content().length());
    }

    public TomlDocument(Text text, int start, int end) {
        this.text = text;
        this.start = start;
        withoutGaps = new Text("", withoutLongGaps(text.content().substring(start, end)));
        try {
            parsed = Toml.parse(withoutGaps.content());
        } catch (StackOverflowError e) {
            throw text.failure(start, "this TOML is " + Limits.TOO_DEEP);
        }
        // Only the first error is reported, since the later ones mostly follow from it.
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            throw text.failure(offset(error.position()), "invalid TOML: " + error.getMessage());
        }
    }

    /**
     * Replaces each long run of blank and comment lines with as many spaces, so that every offset stays the same. The
     * library's time grows with the square of such a run's length.
     */
    private static String withoutLongGaps(String toml) {
        return QUOTED_OR_GAP
                .matcher(toml)
                .replaceAll(found -> found.group(1) == null
                        ? "$0"
                        : "\n" + " ".repeat(found.group(1).length()));
    }

    public Table table() {
        return (Table) plain(parsed, 0);
    }

    /** Where a key is written, or the nearest key above it that has a place. */
    public int offsetOf(String... key) {
        for (int length = key.length; length > 0; length--) {
            try {
                TomlPosition position = parsed.inputPositionOf(List.of(key).subList(0, length));
                if (position != null) return offset(position);
            } catch (TomlInvalidTypeException insideAnArray) {
                // The key lies inside an array, so the next round tries the array's own key.
            }
        }
        return start;
    }

    /** Where a key of one table in an array of tables is written. */
    public int offsetOf(String array, int index, String key) {
        TomlArray tables = requireNonNull(parsed.getArray(List.of(array)));
        TomlPosition position = tables.getTable(index).inputPositionOf(List.of(key));
        return offset(position != null ? position : tables.inputPositionOf(index));
    }

    private int offset(TomlPosition position) {
        return start + withoutGaps.offset(0, position.line(), position.column());
    }

    private Object plain(Object value, int depth) {
        if (depth > Limits.DEPTH) throw text.failure(start, "this TOML is " + Limits.TOO_DEEP);
        if (value instanceof TomlTable table) {
            Map<String, Object> entries = new LinkedHashMap<>();
            table.entrySet().forEach(entry -> entries.put(entry.getKey(), plain(entry.getValue(), depth + 1)));
            return new Table(entries);
        }
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(item -> plain(item, depth + 1)).toList();
        }
        return value;
    }
}
