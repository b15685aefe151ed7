package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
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
public final class LooseFootnote extends Container {
    private static final Pattern OPENING = Pattern.compile("\\[\\^([^\\[\\]\\s]++ [^\\[\\]]++)]:[ \\t]*+");

    private final FootnoteDefinition definition;

    private LooseFootnote(FootnoteDefinition definition) {
        super(definition, Container::indented);
        this.definition = definition;
    }

    public static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
        Matcher opening = OPENING.matcher(Blocks.rest(state, '['));
        return opening.lookingAt()
                ? BlockStart.of(new LooseFootnote(new FootnoteDefinition(opening.group(1))))
                        .atIndex(state.getNextNonSpaceIndex() + opening.end())
                : BlockStart.none();
    }

    static void takeTextBelow(FootnoteDefinition note) {
        if (note.getFirstChild() == null
                && note.getNext() instanceof Paragraph text
                && Blocks.firstLine(text) == Blocks.firstLine(note) + 1) note.appendChild(text);
    }

    @Override
    public List<DefinitionMap<?>> getDefinitions() {
        DefinitionMap<FootnoteDefinition> found = new DefinitionMap<>(FootnoteDefinition.class);
        found.putIfAbsent(definition.getLabel(), definition);
        return List.of(found);
    }
}
