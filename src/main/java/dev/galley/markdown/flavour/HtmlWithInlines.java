package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.InlineBlock;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** Lines of HTML with inline Markdown between their tags, and no paragraph around them. A blank line ends them. */
public final class HtmlWithInlines extends AbstractBlockParser {
    private static final Pattern OPENING =
            Pattern.compile("(?i)<(?:div|figure|figcaption|table|details|summary|center|blockquote|p)(?=[\\s>])");
    /** The white space in these would be lost. */
    private static final Pattern LITERAL = Pattern.compile("(?i)<(?:pre|textarea|!--)|^\\s*+(?:```|~~~)");

    /** Keeps the inlines from being taken for the title of the block around them, while that is parsed. */
    static final class Holder extends CustomBlock {}

    private final Block holder = new Holder();
    private final SourceLines lines = SourceLines.empty();
    private final Predicate<String> isLast;
    private boolean ended;

    private HtmlWithInlines(Predicate<String> isLast) {
        this.isLast = isLast;
        holder.appendChild(new InlineBlock(""));
    }

    static BlockStart start(ParserState state, Predicate<String> isLast) {
        return BlockStart.of(new HtmlWithInlines(isLast)).atIndex(state.getNextNonSpaceIndex());
    }

    /** Python-Markdown sets HTML aside only at the margin, and not in an item or an admonition. */
    public static @Nullable BlockStart tryNested(ParserState state, MatchedBlockParser matched) {
        String rest = Blocks.rest(state, '<');
        return state.getIndex() > 0
                        && OPENING.matcher(rest).lookingAt()
                        && !LITERAL.matcher(rest).find()
                ? start(state, line -> false)
                : BlockStart.none();
    }

    @Override
    public Block getBlock() {
        return holder;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        return ended
                        || state.isBlank()
                        || (state.getIndent() < 4
                                && LITERAL.matcher(state.getLine().getContent()).find())
                ? BlockContinue.none()
                : BlockContinue.atIndex(state.getNextNonSpaceIndex());
    }

    @Override
    public void addLine(SourceLine line) {
        String html = line.getContent().toString();
        ended = isLast.test(html);
        lines.addLine(SourceLine.of(WholeHtmlBlock.withoutAttribute(html), null));
    }

    @Override
    public void parseInlines(InlineParser parser) {
        parser.parse(lines, holder.getFirstChild());
    }
}
