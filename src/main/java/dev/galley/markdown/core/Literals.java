package dev.galley.markdown.core;

import dev.galley.site.text.Origin;
import dev.galley.site.text.Pieces;
import dev.galley.site.text.Replaced;
import dev.galley.site.text.Span;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.regex.Matcher;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/**
 * The origins of the strings that the parser has put in nodes. A node's spans say which characters were read, and the
 * string is those characters less their markup. Each origin is worked out when it is first asked.
 */
final class Literals {
    private final dev.galley.site.text.Text parsed;
    private final String source;
    private final Trace trace;

    Literals(dev.galley.site.text.Text parsed, Trace trace) {
        this.parsed = parsed;
        this.trace = trace;
        source = parsed.content();
    }

    /** The string that a node shows, if it is a leaf that has one. */
    static @Nullable String of(Node node) {
        if (node instanceof Text text) return text.getLiteral();
        if (node instanceof Verbatim text) return text.literal;
        if (node instanceof Code code) return code.getLiteral();
        if (node instanceof HtmlInline html) return html.getLiteral();
        if (node instanceof HtmlBlock html) return html.getLiteral();
        if (node instanceof FencedCodeBlock code) return code.getLiteral();
        return node instanceof IndentedCodeBlock code ? code.getLiteral() : null;
    }

    void note(Node node) {
        if (node instanceof Text text) text.setLiteral(readFrom(node, text.getLiteral()));
        else if (node instanceof Code code) code.setLiteral(readFrom(node, code.getLiteral()));
        else if (node instanceof HtmlInline html) html.setLiteral(readFrom(node, html.getLiteral()));
        else if (node instanceof HtmlBlock html) html.setLiteral(linesOf(node, 0, html.getLiteral()));
        else if (node instanceof IndentedCodeBlock code) code.setLiteral(linesOf(node, 0, code.getLiteral()));
        else if (node instanceof FencedCodeBlock code) {
            code.setLiteral(linesOf(node, 1, code.getLiteral()));
            if (code.getInfo() != null) code.setInfo(readFrom(node, code.getInfo()));
        }
    }

    /** From a node's first span to its last, without the white space at either end. */
    Span span(Node node) {
        List<SourceSpan> spans = node.getSourceSpans();
        int start = spans.get(0).getInputIndex();
        int end = end(spans.get(spans.size() - 1));
        while (start < end && Character.isWhitespace(source.charAt(start))) start++;
        while (start < end && Character.isWhitespace(source.charAt(end - 1))) end--;
        return parsed.span(start, end);
    }

    String readFrom(Node node, String read) {
        return node.getSourceSpans().isEmpty() ? read : trace.note(read, Origin.lazy(() -> originIn(node, read)));
    }

    private Origin originIn(Node node, String read) {
        List<SourceSpan> spans = node.getSourceSpans();
        StringBuilder written = new StringBuilder();
        Pieces pieces = new Pieces();
        for (int i = 0; i < (node instanceof Block ? 1 : spans.size()); i++) {
            SourceSpan span = spans.get(i);
            written.append(source, span.getInputIndex(), end(span));
            boolean endsLine = i + 1 < spans.size() && spans.get(i + 1).getLineIndex() > span.getLineIndex();
            if (endsLine) written.append('\n');
            pieces.add(span.getLength() + (endsLine ? 1 : 0), parsed.origin().from(span.getInputIndex()));
        }
        int start = openingLength(node, written, read);
        return aligned(pieces.from(start), written.substring(start), read, node);
    }

    /** How much of what was written comes before what was read: an indent, a fence, or backticks and their padding. */
    private static int openingLength(Node node, CharSequence written, String read) {
        int end = written.length();
        if (node instanceof Code) {
            int ticks = Characters.skip('`', written, 0, end);
            int spaces = ticks;
            while (spaces < end && (written.charAt(spaces) == ' ' || written.charAt(spaces) == '\n')) spaces++;
            return Math.max(ticks, spaces - Characters.skip(' ', read, 0, read.length()));
        }
        if (!(node instanceof Block)) return 0;
        int indent = Characters.skipSpaceTab(written, 0, end);
        return node instanceof FencedCodeBlock && indent < end
                ? Characters.skipSpaceTab(written, Characters.skip(written.charAt(indent), written, indent, end), end)
                : indent;
    }

    /** Goes through both strings together, and notes each escape that the parser has resolved. */
    private static Origin aligned(Origin origin, String written, String read, Node node) {
        if (written.equals(read)) return origin;
        boolean resolvesAll = node instanceof Text || node instanceof FencedCodeBlock;
        Replaced changes = new Replaced(origin);
        Matcher escape = Spelling.ESCAPE.matcher(written);
        int at = 0;
        int done = 0;
        while (at < written.length() && done < read.length()) {
            char c = written.charAt(at);
            if ((c == '\\' || c == '&') && escape.region(at, written.length()).lookingAt()) {
                String meaning = Spelling.resolve(escape.group());
                if (read.startsWith(meaning, done) && (resolvesAll || !read.startsWith(escape.group(), done))) {
                    if (!meaning.equals(escape.group())) changes.replace(at, escape.end(), meaning.length());
                    at = escape.end();
                    done += meaning.length();
                    continue;
                }
            }
            if (c != read.charAt(done) && !(c == '\n' && read.charAt(done) == ' '))
                return changes.respell(at, written.substring(at), read.substring(done));
            at++;
            done++;
        }
        return changes;
    }

    /** @param skipped how many of the block's lines stand above the first of these */
    String linesOf(Node block, int skipped, String lines) {
        List<SourceSpan> spans = block.getSourceSpans();
        if (spans.isEmpty()) return lines;
        int start = spans.get(0).getInputIndex();
        return trace.note(
                lines, Origin.lazy(() -> originOfLines(skipped > 0 ? nextLine(lineEnd(start)) : start, lines)));
    }

    /** A block takes the end of each line. What comes before is the marks and indents of the blocks around it. */
    private Origin originOfLines(int first, String lines) {
        Pieces pieces = new Pieces();
        int start = first;
        for (String line : lines.split("\n", -1)) {
            int end = lineEnd(start);
            boolean isAsWritten = end - line.length() >= start && source.startsWith(line, end - line.length());
            pieces.add(
                    line.length() + 1,
                    isAsWritten
                            ? parsed.origin().from(end - line.length())
                            : new Replaced(parsed.origin().from(start)).respell(0, source.substring(start, end), line));
            start = nextLine(end);
        }
        return pieces;
    }

    private int lineEnd(int from) {
        int end = Characters.findLineBreak(source, from);
        return end < 0 ? source.length() : end;
    }

    private int nextLine(int lineEnd) {
        return Math.min(source.length(), lineEnd + (source.startsWith("\r\n", lineEnd) ? 2 : 1));
    }

    static int end(SourceSpan span) {
        return span.getInputIndex() + span.getLength();
    }
}
