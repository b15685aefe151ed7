package dev.galley.markdown.core;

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
        return List.of(
                new Trigger('#', TableWithBlockHeader::startsLineWithBar),
                new Trigger('-', TableWithBlockHeader::startsLineWithBar));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockLookingAhead(TableWithBlockHeader::lookingAhead);
    }

    private static boolean startsLineWithBar(String source, int at) {
        int before = at - 1;
        while (Trigger.charAt(source, before) == ' ') before--;
        if (!isLineEnd(source, before)) return false;
        for (int i = at; !isLineEnd(source, i); i++) {
            if (source.charAt(i) == '|') return true;
        }
        return false;
    }

    private static boolean isLineEnd(String source, int at) {
        char c = Trigger.charAt(source, at);
        return c == '\n' || c == '\r';
    }

    private static BlockParserFactory lookingAhead(String[] lines) {
        return (state, matched) -> {
            String header = Blocks.rest(state, '#') + Blocks.rest(state, '-');
            int next = Blocks.lineOf(state) + 1;
            if (state.getIndex() > 0 || next >= lines.length || lines[next].startsWith("    "))
                return BlockStart.none();
            return PipeTable.RowsParser.delimiters(header, lines[next].stripLeading())
                    .map(found -> BlockStart.of(new PipeTable.RowsParser(header, found, 2))
                            .atIndex(0))
                    .orElse(null);
        };
    }
}
