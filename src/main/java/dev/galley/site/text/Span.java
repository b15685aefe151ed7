package dev.galley.site.text;

import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Problem;
import java.util.List;
import java.util.Optional;

/**
 * A stretch of a file, as a parser found it. {@link Text#span} makes one.
 *
 * @param text the file itself, never a text that was made from it
 * @param exact whether it is the very thing that was asked about, as its author spelled it. If not, it is what made that
 *     thing, such as a template's expression or a directive
 */
public record Span(Text text, int start, int end, boolean exact) {
    private static final int LONGEST_QUOTE = 2000;

    public SourceRef file() {
        return text.source();
    }

    public String written() {
        return text.content().substring(start, end);
    }

    /** The line on which it starts, counted from 0. */
    public int line() {
        return text.lineOf(start);
    }

    public Span inexact() {
        return exact ? new Span(text, start, end, false) : this;
    }

    public Extent extent() {
        int first = text.lineOf(start);
        int last = text.lineOf(end);
        return new Extent(first, start - text.lineStart(first), last, end - text.lineStart(last));
    }

    public Problem error(String message) {
        Extent extent = extent();
        int lineStart = start - extent.character();
        int quoteStart = lineStart + Problem.quoteStart(extent);
        int quoteEnd = Math.min(text.lineEnd(extent.line()), quoteStart + LONGEST_QUOTE);
        return new Problem(
                Problem.Severity.ERROR,
                text.file(),
                extent.line() + 1,
                text.content().codePointCount(lineStart, start) + 1,
                message,
                text.content().substring(quoteStart, quoteEnd),
                List.of(),
                "",
                "",
                extent,
                Optional.empty());
    }

    /**
     * Gives a problem the fix that puts one name for another in this span. There is none unless the name is written at just that
     * offset from its start.
     *
     * @param meant must need no escape there
     */
    public Problem mending(Problem problem, int offset, String name, String meant) {
        if (!exact || offset < 0 || !written().startsWith(name, offset)) return problem;
        return problem.withFix(new Edit(text.span(start + offset, start + offset + name.length()), meant).asFix(meant));
    }
}
