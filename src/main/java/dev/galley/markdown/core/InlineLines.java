package dev.galley.markdown.core;

import dev.galley.site.text.Origin;
import dev.galley.site.text.Replaced;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;

/**
 * Lines that a block parser gives to the inline parser after it has cut them. The library takes a line to be as long as its
 * span, so where characters were dropped inside one, the spans of the nodes are put right afterwards.
 */
public final class InlineLines {
    private record Shortened(SourceSpan span, Replaced offsets) {}

    private final SourceLines lines = SourceLines.empty();
    private final Map<Integer, Shortened> byLineIndex = new HashMap<>();

    /**
     * A part of a line. The offsets are counted back from the end, since the library turns a tab that an indent has partly
     * used into spaces, and leaves the span as it was.
     */
    public static SourceLine part(SourceLine line, int start, int end) {
        CharSequence content = line.getContent().subSequence(start, end);
        SourceSpan span = line.getSourceSpan();
        if (span == null || start == end) return SourceLine.of(content, null);
        int shift = span.getLength() - line.getContent().length();
        return SourceLine.of(content, span.subSpan(start + shift, end + shift));
    }

    /** Adds a line without some stretches, each given by its start and end, in their order. */
    public InlineLines add(SourceLine line, List<int[]> dropped) {
        if (dropped.isEmpty()) {
            lines.addLine(line);
            return this;
        }
        StringBuilder kept = new StringBuilder();
        Replaced offsets = new Replaced(Origin.UNKNOWN);
        int copied = 0;
        for (int[] stretch : dropped) {
            kept.append(line.getContent(), copied, stretch[0]);
            offsets.replace(stretch[0], stretch[1], 0);
            copied = stretch[1];
        }
        kept.append(line.getContent(), copied, line.getContent().length());
        SourceSpan span = line.getSourceSpan();
        if (span != null) byLineIndex.put(span.getLineIndex(), new Shortened(span, offsets));
        lines.addLine(SourceLine.of(kept.toString(), span == null ? null : span.subSpan(0, kept.length())));
        return this;
    }

    public void parse(InlineParser parser, Node parent) {
        parser.parse(lines, parent);
        if (byLineIndex.isEmpty()) return;
        Inlines.visit(
                parent,
                node -> node.setSourceSpans(
                        node.getSourceSpans().stream().map(this::asWritten).toList()));
    }

    /** What was dropped goes with the character after it, as a backslash does. */
    private SourceSpan asWritten(SourceSpan span) {
        Shortened line = byLineIndex.get(span.getLineIndex());
        if (line == null) return span;
        int start = span.getInputIndex() - line.span.getInputIndex();
        return line.span.subSpan(line.offsets.oldEnd(start), line.offsets.oldEnd(start + span.getLength()));
    }
}
