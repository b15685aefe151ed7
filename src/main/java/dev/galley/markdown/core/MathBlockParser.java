package dev.galley.markdown.core;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** A block from {@code $$} to {@code $$}, perhaps followed by a label in round brackets. */
public final class MathBlockParser extends AbstractBlockParser {
    private static final Pattern CLOSER = Pattern.compile("\\$\\$(?:\\s*+\\(([^)$]++)\\))?\\s*+$");

    static final class MathBlock extends CustomBlock {
        final StringBuilder tex = new StringBuilder();
        String label = "";
    }

    private final MathBlock block = new MathBlock();
    private boolean closed;

    private MathBlockParser() {}

    /** An opening with no closer is plain text. */
    public static BlockParserFactory factory(String[] lines) {
        int lastCloser = IntStream.iterate(lines.length - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> CLOSER.matcher(lines[i]).find())
                .findFirst()
                .orElse(-1);
        return (state, matched) -> {
            String rest = Blocks.rest(state, '$');
            if (!rest.startsWith("$$") || Blocks.isInParagraph(state)) return BlockStart.none();
            boolean closes = CLOSER.matcher(rest).find(2) || Blocks.lineOf(state) < lastCloser;
            return closes
                    ? BlockStart.of(new MathBlockParser()).atIndex(state.getNextNonSpaceIndex() + 2)
                    : BlockStart.none();
        };
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        return closed ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
    }

    @Override
    public void addLine(SourceLine line) {
        Matcher closer = CLOSER.matcher(line.getContent());
        closed = closer.find();
        block.tex
                .append(
                        line.getContent(),
                        0,
                        closed ? closer.start() : line.getContent().length())
                .append('\n');
        if (closed && closer.group(1) != null) block.label = closer.group(1).replaceAll("\\s+", "-");
    }
}
