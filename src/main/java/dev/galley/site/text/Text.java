package dev.galley.site.text;

import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A decoded file, with line feeds for line ends.
 *
 * @param file its path as messages show it
 * @param warnings what decoding had to guess
 */
public record Text(String file, String content, List<Problem> warnings) {
    private static final int LONGEST_QUOTE = 2000;

    public Text(String file, String content) {
        this(file, content, List.of());
    }

    public Problem error(int offset, String message) {
        int at = Math.max(0, Math.min(offset, content.length()));
        int start = content.lastIndexOf('\n', at - 1) + 1;
        int end = content.indexOf('\n', at);
        int line = 1;
        for (int i = content.indexOf('\n'); i >= 0 && i < start; i = content.indexOf('\n', i + 1)) line++;
        String quote = content.substring(start, Math.min(end < 0 ? content.length() : end, start + LONGEST_QUOTE));
        return new Problem(
                Problem.Severity.ERROR,
                file,
                line,
                content.codePointCount(start, at) + 1,
                message,
                quote,
                List.of(),
                "");
    }

    /**
     * Returns an exception for an error at an offset. It carries the warnings of decoding too, since a wrongly guessed
     * encoding may be the real cause.
     */
    public SiteException failure(int offset, String message) {
        return new SiteException(Stream.concat(Stream.of(error(offset, message)), warnings.stream())
                .toList());
    }

    /** Returns the offset of a line and column, which both count from 1. Line 1 starts at {@code from}. */
    public int offset(int from, int line, int column) {
        int start = from;
        for (int i = 1; i < line; i++) {
            int end = content.indexOf('\n', start);
            if (end < 0) return content.length();
            start = end + 1;
        }
        return Math.min(content.length(), start + Math.max(0, column - 1));
    }
}
