package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.DefinitionMap;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** A footnote's definition that GitHub would not read: its label has a space, or its text starts on the next line with little indent. */
public final class LooseFootnote implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.SPACED_FOOTNOTES) || dialect.has(Trait.FOUR_SPACE_LISTS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("[^"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        if (dialect.has(Trait.SPACED_FOOTNOTES)) parser.block(DefinitionParser::tryStart);
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        if (context.dialect().has(Trait.FOUR_SPACE_LISTS))
            passes.each(Stage.TOOL_NODES, FootnoteDefinition.class, LooseFootnote::takeTextBelow);
    }

    private static void takeTextBelow(FootnoteDefinition note) {
        if (note.getFirstChild() == null
                && note.getNext() instanceof Paragraph text
                && Blocks.firstLine(text) == Blocks.firstLine(note) + 1) note.appendChild(text);
    }

    private static final class DefinitionParser extends Container {
        private static final Pattern OPENING = Pattern.compile("\\[\\^([^\\[\\]\\s]++ [^\\[\\]]++)]:[ \\t]*+");

        private final FootnoteDefinition definition;

        private DefinitionParser(FootnoteDefinition definition) {
            super(definition, Container::indented);
            this.definition = definition;
        }

        static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
            Matcher opening = OPENING.matcher(Blocks.rest(state, '['));
            return opening.lookingAt()
                    ? BlockStart.of(new DefinitionParser(new FootnoteDefinition(opening.group(1))))
                            .atIndex(state.getNextNonSpaceIndex() + opening.end())
                    : BlockStart.none();
        }

        @Override
        public List<DefinitionMap<?>> getDefinitions() {
            DefinitionMap<FootnoteDefinition> found = new DefinitionMap<>(FootnoteDefinition.class);
            found.putIfAbsent(definition.getLabel(), definition);
            return List.of(found);
        }
    }
}
