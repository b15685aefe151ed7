package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Destinations;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Spelling;
import dev.galley.markdown.core.Syntax;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.DefinitionMap;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** A definition that CommonMark refuses: one right under a paragraph, with a lone bracket in its URL, or with a backslash last in its label. */
public final class LooseDefinition implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.TRAILING_ATTRIBUTES);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        boolean placed = parser.hasInlineSpans();
        parser.block((state, matched) -> DefinitionParser.tryStart(state, matched, placed));
    }

    private static final class DefinitionParser extends AbstractBlockParser {
        private static final Pattern LINE = Pattern.compile(
                "\\[([^\\[\\]^][^\\[\\]]*+)]: *+<?([^\\s<>]*[./#][^\\s<>]*+)>?(?: ++[\"'(](.*)[\"')])? *+");
        private static final int LONGEST = 2000;

        private final LinkReferenceDefinition definition;

        private DefinitionParser(LinkReferenceDefinition definition) {
            this.definition = definition;
        }

        static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched, boolean placed) {
            String rest = Blocks.rest(state, '[');
            Matcher line = LINE.matcher(rest);
            if (rest.length() > LONGEST || !line.matches()) return BlockStart.none();
            String url = line.group(2);
            if (matched.getParagraphLines().isEmpty()
                    && !line.group(1).endsWith("\\")
                    && url.replace("(", "").length() == url.replace(")", "").length()) return BlockStart.none();
            LinkReferenceDefinition definition = new LinkReferenceDefinition(line.group(1), url, line.group(3));
            if (placed)
                Destinations.mark(
                        definition,
                        Blocks.partOfRest(state, line.start(2), line.end(2)).getSourceSpan(),
                        Spelling.LOOSE_URL);
            return BlockStart.of(new DefinitionParser(definition))
                    .atIndex(state.getLine().getContent().length());
        }

        @Override
        public Block getBlock() {
            return definition;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return BlockContinue.none();
        }

        @Override
        public List<DefinitionMap<?>> getDefinitions() {
            DefinitionMap<LinkReferenceDefinition> found = new DefinitionMap<>(LinkReferenceDefinition.class);
            found.putIfAbsent(definition.getLabel(), definition);
            return List.of(found);
        }
    }
}
