package dev.galley.markdown.core;

import dev.galley.site.problem.Limits;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Stops the parse of a text whose tree would not fit in memory. Each line and each mark may become a node of some hundred
 * bytes. The parser is given one line at a time, so it can say which lines are code or HTML, where marks cost nothing.
 */
public final class SizeLimit extends Reader {
    /** The parse was given up. */
    public static final class Exceeded extends RuntimeException {
        /** The line on which the limit was passed, counted from 0. */
        public final int line;

        private Exceeded(int line) {
            super(null, null, false, false);
            this.line = line;
        }
    }

    private static final String MARKS = "!#$&(*+-:<=>[\\]^_`{|~";

    private final String text;
    private @Nullable ParserState state;
    private int given;
    private int lineEnd;
    private int line = -1;
    private int count;
    /** The marks of the last line, if it may have been code or HTML. */
    private int unsettled;

    private SizeLimit(String text) {
        this.text = text;
    }

    /** Nearly every text is too short to pass the limit. */
    public static boolean appliesTo(String text) {
        return text.length() > Limits.MARKDOWN_MARKS;
    }

    /** Parses a text with the parsers that are added to the builder. None is asked for if the lines alone pass the limit. */
    public static Node parse(String text, Consumer<Parser.Builder> parsers) {
        if (text.chars().filter(c -> c == '\n').count() > Limits.MARKDOWN_MARKS)
            throw new Exceeded(Limits.MARKDOWN_MARKS);
        SizeLimit reader = new SizeLimit(text);
        Parser.Builder builder = Parser.builder().customBlockParserFactory((state, matched) -> {
            reader.state = state;
            return BlockStart.none();
        });
        parsers.accept(builder);
        try {
            return builder.build().parseReader(reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int read(char[] buffer, int offset, int room) {
        if (given == lineEnd) {
            if (!isInCodeOrHtml()) add(unsettled);
            unsettled = 0;
            if (given == text.length()) return -1;
            startLine();
        }
        int length = Math.min(room, lineEnd - given);
        text.getChars(given, given + length, buffer, offset);
        given += length;
        return length;
    }

    private void startLine() {
        line++;
        int marks = 0;
        for (char c = 0; c != '\n' && c != '\r' && lineEnd < text.length(); lineEnd++) {
            c = text.charAt(lineEnd);
            if (!Character.isLetter(c) && MARKS.indexOf(c) >= 0) marks++;
        }
        // One line can be too much by itself, so its marks are counted beforehand where that is possible.
        if (isInCodeOrHtml() || text.charAt(given) == '<') unsettled = marks;
        add(1 + marks - unsettled);
    }

    private void add(int more) {
        count += more;
        if (count > Limits.MARKDOWN_MARKS) throw new Exceeded(line);
    }

    private boolean isInCodeOrHtml() {
        Block open = state == null ? null : state.getActiveBlockParser().getBlock();
        return open instanceof FencedCodeBlock || open instanceof IndentedCodeBlock || open instanceof HtmlBlock;
    }

    @Override
    public void close() {}
}
