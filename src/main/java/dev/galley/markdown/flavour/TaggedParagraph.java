package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** To kramdown and Python-Markdown, a line with only a tag such as {@code <em>} or {@code <br>} opens a paragraph, not HTML. */
public final class TaggedParagraph implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.WHOLE_HTML_BLOCKS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("<"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockLookingAhead(ParagraphParser::factory);
    }

    private static final class ParagraphParser extends AbstractBlockParser {
        private static final Pattern TAG = Pattern.compile(
                "(?i)</?(?:a|b|br|cite|em|font|i|img|kbd|mark|q|s|small|span|strong|sub|sup|u)(?=[\\s/>])[^<>]*+>\\s*+");

        private final Paragraph block = new Paragraph();
        private final SourceLines lines = SourceLines.empty();

        private ParagraphParser() {}

        /** A tag with a blank line after it stays HTML, since it would be a paragraph with no text. */
        static BlockParserFactory factory(String[] source) {
            return (state, matched) -> {
                if (Blocks.isInParagraph(state)
                        || !TAG.matcher(Blocks.rest(state, '<')).matches()) return BlockStart.none();
                int next = Blocks.lineOf(state) + 1;
                return next < source.length && !source[next].isBlank()
                        ? BlockStart.of(new ParagraphParser()).atIndex(state.getNextNonSpaceIndex())
                        : BlockStart.none();
            };
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public boolean canHaveLazyContinuationLines() {
            return true;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return state.isBlank() ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void addLine(SourceLine line) {
            lines.addLine(line);
        }

        @Override
        public void parseInlines(InlineParser parser) {
            parser.parse(lines, block);
        }
    }
}
