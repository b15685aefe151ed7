package dev.galley.markdown.core;

import org.commonmark.node.Block;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** A definition: a line that starts with {@code :} or {@code ~} under its terms, one to a line, or under another definition. */
public final class DefinitionParser {
    private DefinitionParser() {}

    public static BlockParserFactory withTerms(int most) {
        return (state, matched) -> tryStart(state, matched, most);
    }

    private static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched, int mostTerms) {
        String rest = Blocks.rest(state, ':') + Blocks.rest(state, '~');
        if (rest.length() < 3
                || (rest.charAt(1) != ' ' && rest.charAt(1) != '\t')
                || rest.substring(1).isBlank()) return BlockStart.none();
        int indent = state.getIndent() + 2;
        return follows(state, matched, mostTerms)
                ? BlockStart.of(new Container(
                                new DefinitionList.Definition(), line -> Container.indented(line, indent)))
                        .atColumn(state.getColumn() + indent)
                : BlockStart.none();
    }

    private static boolean follows(ParserState state, MatchedBlockParser matched, int mostTerms) {
        Block container = matched.getMatchedBlockParser().getBlock();
        if (container instanceof Paragraph) {
            int terms = matched.getParagraphLines().getLines().size();
            return terms > 0 && terms <= mostTerms;
        }
        Node above = container.getLastChild();
        return above instanceof DefinitionList.Definition
                || (above instanceof Paragraph
                        && above.getSourceSpans().size() == 1
                        && Blocks.firstLine(above) == Blocks.lineOf(state) - 2);
    }
}
