package dev.galley.markdown.page;

import java.util.function.Function;
import org.commonmark.node.Block;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Parses a block whose first line says what it is, and whose other lines hold more Markdown. */
final class Container extends AbstractBlockParser {
    private static final int INDENT = 4;

    private final Block block;
    private final Function<ParserState, @Nullable BlockContinue> continuation;

    private Container(Block block, Function<ParserState, @Nullable BlockContinue> continuation) {
        this.block = block;
        this.continuation = continuation;
    }

    static BlockStart start(
            ParserState state, Block block, Function<ParserState, @Nullable BlockContinue> continuation) {
        return BlockStart.of(new Container(block, continuation))
                .atIndex(state.getLine().getContent().length());
    }

    static @Nullable BlockContinue indented(ParserState state) {
        if (state.getIndent() >= INDENT) return BlockContinue.atColumn(state.getColumn() + INDENT);
        return state.isBlank() ? BlockContinue.atIndex(state.getNextNonSpaceIndex()) : BlockContinue.none();
    }

    static @Nullable BlockContinue underQuoteMarks(ParserState state) {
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
}
