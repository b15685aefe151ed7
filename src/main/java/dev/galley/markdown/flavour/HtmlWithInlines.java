package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.InlineBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Lines of HTML with inline Markdown between their tags, and no paragraph around them. A blank line ends them. They stay
 * plain HTML if they hold code, or a tag that only a browser can read.
 */
public final class HtmlWithInlines extends AbstractBlockParser {
    private static final Pattern OPENING =
            Pattern.compile("(?i)<(?:div|figure|figcaption|table|details|summary|center|blockquote|p)(?=[\\s>])");
    /** The white space in these would be lost. */
    private static final Pattern LITERAL = Pattern.compile("(?im)<(?:pre|textarea)\\b|^[ \\t]*+(?:```|~~~)");

    private static final Pattern UNREAD_TAG = Pattern.compile("<[a-zA-Z/!]");

    /** Keeps the place until the inlines are parsed, which shows whether the lines stay plain HTML. */
    static final class Holder extends CustomBlock {}

    private final Block holder = new Holder();
    private final List<String> lines = new ArrayList<>();
    private final Predicate<String> isLast;
    private boolean ended;

    private HtmlWithInlines(Predicate<String> isLast) {
        this.isLast = isLast;
    }

    static BlockStart start(ParserState state, Predicate<String> isLast) {
        return BlockStart.of(new HtmlWithInlines(isLast)).atIndex(state.getNextNonSpaceIndex());
    }

    /** Python-Markdown sets HTML aside only at the margin, and not in an item or an admonition. */
    public static @Nullable BlockStart tryNested(ParserState state, MatchedBlockParser matched) {
        return state.getIndex() > 0 && OPENING.matcher(Blocks.rest(state, '<')).lookingAt()
                ? start(state, line -> false)
                : BlockStart.none();
    }

    @Override
    public Block getBlock() {
        return holder;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        return ended || state.isBlank() ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
    }

    @Override
    public void addLine(SourceLine line) {
        String html = line.getContent().toString();
        ended = isLast.test(html);
        lines.add(WholeHtmlBlock.withoutAttribute(html));
    }

    @Override
    public void parseInlines(InlineParser parser) {
        String html = String.join("\n", lines);
        Block inside = new InlineBlock("");
        parser.parse(
                SourceLines.of(lines.stream()
                        .map(line -> SourceLine.of(line.stripLeading(), null))
                        .toList()),
                inside);
        if (LITERAL.matcher(html).find() || hasUnreadTag(inside)) {
            HtmlBlock plain = new HtmlBlock();
            plain.setLiteral(html);
            inside = plain;
        }
        inside.setSourceSpans(holder.getSourceSpans());
        holder.appendChild(inside);
    }

    private static boolean hasUnreadTag(Node inlines) {
        for (Node node = inlines.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text text
                    && UNREAD_TAG.matcher(text.getLiteral()).find()) return true;
        }
        return false;
    }
}
