package dev.galley.markdown.core;

import dev.galley.site.settings.Settings.Addition;
import java.util.List;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;

/** A table whose header would otherwise start a heading or a list item, as {@code # | Name} does. */
public final class TableWithBlockHeader implements Syntax {

    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(new Trigger('|', TableWithBlockHeader::isFirstBarAfterMarker));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockLookingAhead(lines -> lookingAhead(lines, dialect.has(Addition.MATHS)));
    }

    /** Whether this is the first bar of a line that starts with {@code #} or {@code -}. */
    private static boolean isFirstBarAfterMarker(String source, int at) {
        char first = '|';
        for (int i = at - 1; !isLineEnd(source, i); i--) {
            char c = source.charAt(i);
            if (c == '|') return false;
            if (c != ' ') first = c;
        }
        return first == '#' || first == '-';
    }

    private static boolean isLineEnd(String source, int at) {
        char c = Trigger.charAt(source, at);
        return c == '\n' || c == '\r';
    }

    private static BlockParserFactory lookingAhead(String[] lines, boolean maths) {
        return (state, matched) -> {
            String header = Blocks.rest(state, '#') + Blocks.rest(state, '-');
            int next = Blocks.lineOf(state) + 1;
            if (state.getIndex() > 0 || next >= lines.length || lines[next].startsWith("    "))
                return BlockStart.none();
            return PipeTable.RowsParser.delimiters(header, lines[next].stripLeading(), maths)
                    .map(found -> BlockStart.of(new PipeTable.RowsParser(
                                    Blocks.partOfRest(state, 0, header.length()), found, 2, maths))
                            .atIndex(0))
                    .orElse(null);
        };
    }
}
