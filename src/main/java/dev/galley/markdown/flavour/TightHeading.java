package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.site.settings.Flavour.Trait;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.Heading;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** {@code #Heading}, with no space. */
public final class TightHeading implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.TIGHT_HEADINGS);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.block(HeadingParser::tryStart);
    }

    private static final class HeadingParser extends AbstractBlockParser {
        private static final Pattern LINE = Pattern.compile("(#{1,6}+)\\u00a0?(\\p{L}.*)");

        private final Heading heading = new Heading();
        private final SourceLine text;

        private HeadingParser(Matcher line, ParserState state) {
            heading.setLevel(line.group(1).length());
            String words = line.group(2).replaceFirst("(?<![#\\\\])#++$", "").strip();
            text = Blocks.partOfRest(state, line.start(2), line.start(2) + words.length());
        }

        static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
            Matcher line = LINE.matcher(Blocks.rest(state, '#'));
            return state.getIndent() == 0 && line.matches()
                    ? BlockStart.of(new HeadingParser(line, state))
                            .atIndex(state.getLine().getContent().length())
                    : BlockStart.none();
        }

        @Override
        public Block getBlock() {
            return heading;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return BlockContinue.none();
        }

        @Override
        public void parseInlines(InlineParser parser) {
            parser.parse(SourceLines.of(text), heading);
        }
    }
}
