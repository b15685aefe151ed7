package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineBlock;
import dev.galley.markdown.core.InlineLines;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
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
public final class HtmlWithInlines implements Syntax {
    /** A {@link WholeHtmlBlock} starts such lines too, which are resolved here. */
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.NESTED_HTML) || dialect.has(Trait.WHOLE_HTML_BLOCKS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("<"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        if (dialect.has(Trait.NESTED_HTML)) parser.block(LinesParser::tryNested);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, Holder.class, holder -> Inlines.replace(holder, holder.getFirstChild()));
    }

    /** Keeps the place until the inlines are parsed, which shows whether the lines stay plain HTML. */
    private static final class Holder extends CustomBlock {}

    static final class LinesParser extends AbstractBlockParser {
        private static final Pattern OPENING =
                Pattern.compile("(?i)<(?:div|figure|figcaption|table|details|summary|center|blockquote|p)(?=[\\s>])");
        /** The white space in these would be lost. */
        private static final Pattern LITERAL = Pattern.compile("(?im)<(?:pre|textarea)\\b|^[ \\t]*+(?:```|~~~)");

        private static final Pattern UNREAD_TAG = Pattern.compile("<[a-zA-Z/!]");

        private final Block holder = new Holder();
        private final List<String> lines = new ArrayList<>();
        private final InlineLines inlines = new InlineLines();
        private final Predicate<String> isLast;
        private boolean ended;

        private LinesParser(Predicate<String> isLast) {
            this.isLast = isLast;
        }

        static BlockStart start(ParserState state, Predicate<String> isLast) {
            return BlockStart.of(new LinesParser(isLast)).atIndex(state.getNextNonSpaceIndex());
        }

        /** Python-Markdown sets HTML aside only at the margin, and not in an item or an admonition. */
        static @Nullable BlockStart tryNested(ParserState state, MatchedBlockParser matched) {
            return state.getIndex() > 0
                            && OPENING.matcher(Blocks.rest(state, '<')).lookingAt()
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
            lines.add(WholeHtmlBlock.ElementParser.withoutAttribute(html));
            String stripped = html.stripLeading();
            inlines.add(
                    InlineLines.part(line, html.length() - stripped.length(), html.length()),
                    WholeHtmlBlock.ElementParser.attributesIn(stripped));
        }

        @Override
        public void parseInlines(InlineParser parser) {
            String html = String.join("\n", lines);
            Block inside = new InlineBlock(null);
            inlines.parse(parser, inside);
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
}
