package dev.galley.source.format;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.text.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** TOML as plain data. */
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
    private final String withoutGaps;
    private final int start;
    private final Table table;

    public TomlDocument(Text text) {
        this(text, 0, text.content().length());
    }

    public TomlDocument(Text text, int start, int end) {
        this.text = text;
        this.start = start;
        withoutGaps = withoutLongGaps(text.content().substring(start, end));
        if (withoutGaps.length() > Limits.TOML_TOKENS) new TomlSyntax(text, start, withoutGaps).refuseIfTooLong();
        TomlParseResult parsed;
        try {
            parsed = Toml.parse(withoutGaps, TomlParseOptions.sourceless());
        } catch (StackOverflowError e) {
            throw text.failure(start, "this TOML is " + Limits.TOO_DEEP);
        }
        // Only the first error is reported, since the later ones mostly follow from it.
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            throw new TomlSyntax(text, start, withoutGaps)
                    .explain(error.position(), String.valueOf(error.getMessage()));
        }
        table = (Table) plain(parsed, 0);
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
        return table;
    }

    Spot spots() {
        return new TomlSyntax(text, start, withoutGaps).spots(table);
    }

    private Object plain(Object value, int depth) {
        if (depth > Limits.DEPTH) throw text.failure(start, "this TOML is " + Limits.TOO_DEEP);
        if (value instanceof TomlTable held) {
            Map<String, Object> entries = new LinkedHashMap<>();
            held.entrySet().forEach(entry -> entries.put(entry.getKey(), plain(entry.getValue(), depth + 1)));
            return new Table(entries);
        }
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(item -> plain(item, depth + 1)).toList();
        }
        return value;
    }
}
