package dev.galley.markdown.core;

import java.util.function.Function;
import org.commonmark.node.Block;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Parses a block whose first line says what it is, and whose other lines hold more Markdown. */
public class Container extends AbstractBlockParser {
    private static final int INDENT = 4;

    private final Block block;
    private final Function<ParserState, @Nullable BlockContinue> continuation;

    public Container(Block block, Function<ParserState, @Nullable BlockContinue> continuation) {
        this.block = block;
        this.continuation = continuation;
    }

    public static BlockStart start(
            ParserState state, Block block, Function<ParserState, @Nullable BlockContinue> continuation) {
        return BlockStart.of(new Container(block, continuation))
                .atIndex(state.getLine().getContent().length());
    }

    public static @Nullable BlockContinue indented(ParserState state) {
        return indented(state, INDENT);
    }

    static @Nullable BlockContinue indented(ParserState state, int width) {
        if (state.getIndent() >= width) return BlockContinue.atColumn(state.getColumn() + width);
        return state.isBlank() ? BlockContinue.atIndex(state.getNextNonSpaceIndex()) : BlockContinue.none();
    }

    public static @Nullable BlockContinue quoted(ParserState state) {
        CharSequence line = state.getLine().getContent();
        int mark = state.getNextNonSpaceIndex();
        if (state.isBlank() || state.getIndent() >= INDENT || line.charAt(mark) != '>') return BlockContinue.none();
        return BlockContinue.atColumn(
                state.getColumn() + state.getIndent() + (Characters.isSpaceOrTab(line, mark + 1) ? 2 : 1));
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public boolean isContainer() {
        return true;
    }

    @Override
    public boolean canContain(Block child) {
        return true;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        return continuation.apply(state);
    }

    @Override
    public void parseInlines(InlineParser parser) {
        if (block.getFirstChild() instanceof InlineBlock title) title.parse(parser);
    }
}
