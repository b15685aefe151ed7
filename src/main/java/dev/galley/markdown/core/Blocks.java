package dev.galley.markdown.core;

import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Block;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.ParserState;

/** Questions that the block parsers share. */
public final class Blocks {
    private static final int CODE_INDENT = 4;

    private static final Pattern OTHER_BLOCK = Pattern.compile(
            ">|#{1,6}(?:\\s|$)|```|~~~|(?:[-+*]|\\d{1,9}[.)])(?:\\s|$)|(?:-\\s*+){3,}+$|(?:\\*\\s*+){3,}+$|(?:_\\s*+){3,}+$"
                    + "|<(?:[!?]|/?(?i:address|article|aside|blockquote|details|div|dl|figure|footer|form|h[1-6]|header|hr|main|nav|ol|p|pre|script|section|style|table|ul)(?:[\\s/>]|$))");

    private Blocks() {}

    /** Whether the line opens a quote, heading, fence, list, rule or block of HTML. */
    static boolean startsBlock(ParserState state) {
        CharSequence line = state.getLine().getContent();
        return OTHER_BLOCK
                .matcher(line)
                .region(state.getNextNonSpaceIndex(), line.length())
                .lookingAt();
    }

    /** As {@link #startsBlock(ParserState)}, for a line without its indent. */
    public static boolean startsBlock(String rest) {
        return OTHER_BLOCK.matcher(rest).lookingAt();
    }

    /** The line without its indent, if it then starts with the character and is not indented as code. Otherwise empty. */
    public static String rest(ParserState state, char first) {
        CharSequence line = state.getLine().getContent();
        int start = state.getNextNonSpaceIndex();
        return state.getIndent() < CODE_INDENT && line.charAt(start) == first
                ? line.subSequence(start, line.length()).toString()
                : "";
    }

    /** A part of what {@link #rest} gives, with its span. */
    public static SourceLine partOfRest(ParserState state, int start, int end) {
        return state.getLine().substring(state.getNextNonSpaceIndex() + start, state.getNextNonSpaceIndex() + end);
    }

    public static boolean isInParagraph(ParserState state) {
        return state.getActiveBlockParser().getBlock() instanceof Paragraph;
    }

    public static int lineOf(ParserState state) {
        return state.getLine().getSourceSpan().getLineIndex();
    }

    public static int firstLine(Node block) {
        List<SourceSpan> spans = block.getSourceSpans();
        return spans.isEmpty() ? -1 : spans.get(0).getLineIndex();
    }

    /** The index of a block's last line that is not blank, or -1 if it has no span. */
    public static int lastLine(Node block) {
        if (block.getLastChild() instanceof Block last
                && !(last instanceof InlineBlock)
                && !(block instanceof TableBlock)) return lastLine(last);
        List<SourceSpan> spans = block.getSourceSpans();
        return spans.isEmpty() ? -1 : spans.get(spans.size() - 1).getLineIndex();
    }
}
