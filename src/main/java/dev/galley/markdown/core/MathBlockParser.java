package dev.galley.markdown.core;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    /**
     * An opening with no closer is plain text.
     *
     * @param careful whether the very next {@code $$} must end its line. If not, it is passed over, as by markdown-it
     */
    public static BlockParserFactory factory(String[] lines, boolean careful) {
        BitSet closers = new BitSet();
        BitSet stops = new BitSet();
        for (int i = 0; i < lines.length; i++) {
            closers.set(i, closes(lines[i], 0, careful));
            stops.set(i, careful ? lines[i].contains("$$") : closers.get(i));
        }
        return (state, matched) -> {
            String rest = Blocks.rest(state, '$');
            if (!rest.startsWith("$$") || Blocks.isInParagraph(state)) return BlockStart.none();
            int next = careful && rest.indexOf("$$", 2) >= 0 ? -1 : stops.nextSetBit(Blocks.lineOf(state) + 1);
            boolean closes = closes(rest, 2, careful) || (next >= 0 && closers.get(next));
            return closes
                    ? BlockStart.of(new MathBlockParser()).atIndex(state.getNextNonSpaceIndex() + 2)
                    : BlockStart.none();
        };
    }

    private static boolean closes(String line, int from, boolean careful) {
        Matcher closer = CLOSER.matcher(line);
        // One dollar more may end an inner formula.
        return closer.find(from) && (!careful || closer.start() <= line.indexOf("$$", from) + 1);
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
