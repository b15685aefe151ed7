package dev.galley.site.problem;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Something wrong with a site, as data. The terminal, the browser and {@code check} all show this record.
 *
 * @param line counts from 1, as does the column; it is 0 where the problem is with the file as a whole
 * @param notes the chain of templates that led here, and advice
 * @param rule the id by which a finding or a warning can be silenced, or an empty string if it cannot be
 * @param trace the stack of a fault of Galley's own, or an empty string  for any other problem
 * @param extent all that is at fault. It is empty if only the start is known
 */
public record Problem(
        Severity severity,
        String file,
        int line,
        int column,
        String message,
        String sourceLine,
        List<String> notes,
        String rule,
        String trace,
        Extent extent,
        Optional<Fix> fix) {
    public enum Severity {
        ERROR,
        WARNING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Problem error(String file, String message) {
        return new Problem(Severity.ERROR, file, 0, 0, message, "", List.of(), "", "", Extent.START, Optional.empty());
    }

    /** The offset in its line at which the quote of a stretch starts. A long line is quoted from just before the stretch. */
    public static int quoteStart(Extent extent) {
        return extent.character() < 1800 ? 0 : extent.character() - 200;
    }

    /** How many characters of the quoted line come before the problem. */
    public int quotedBefore() {
        return sourceLine.codePointCount(0, Math.min(sourceLine.length(), extent.character() - quoteStart(extent)));
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    public Problem asWarning() {
        return new Problem(Severity.WARNING, file, line, column, message, sourceLine, notes, rule, trace, extent, fix);
    }

    public Problem withNotes(List<String> more) {
        List<String> all =
                Stream.concat(notes.stream(), more.stream()).distinct().toList();
        return new Problem(severity, file, line, column, message, sourceLine, all, rule, trace, extent, fix);
    }

    public Problem withNote(String note) {
        return withNotes(List.of(note));
    }

    public Problem withRule(String id) {
        return new Problem(severity, file, line, column, message, sourceLine, notes, id, trace, extent, fix);
    }

    public Problem withTrace(Throwable fault) {
        StringWriter stack = new StringWriter();
        fault.printStackTrace(new PrintWriter(stack));
        return new Problem(
                severity, file, line, column, message, sourceLine, notes, rule, stack.toString(), extent, fix);
    }

    public Problem withFix(Fix mend) {
        return new Problem(
                severity, file, line, column, message, sourceLine, notes, rule, trace, extent, Optional.of(mend));
    }

    /** Leaves out the quoted line, for one that must not be shown. */
    public Problem withoutSourceLine() {
        return new Problem(severity, file, line, column, message, "", notes, rule, trace, extent, fix);
    }

    public String place() {
        return line > 0 ? file + ":" + line + ":" + column : file;
    }

    /**
     * Returns one line of the form {@code file:line:column: error: message}, which editors can jump to. Two problems
     * with the same headline count as the same problem.
     */
    public String headline() {
        return place() + ": " + severity.label() + ": " + message + (rule.isEmpty() ? "" : " [" + rule + "]");
    }

    /** The fields under the names that {@code check --format json} and the live client use. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("severity", severity.label());
        fields.put("file", file);
        fields.put("line", line);
        fields.put("column", column);
        fields.put("message", message);
        fields.put("source", sourceLine);
        fields.put("notes", notes);
        fields.put("rule", rule);
        return fields;
    }
}
