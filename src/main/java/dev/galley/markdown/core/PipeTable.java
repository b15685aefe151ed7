package dev.galley.markdown.core;

import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Block;
import org.commonmark.node.CustomNode;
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
 * Reads a table into the nodes of commonmark-java's extension, which renders them. That extension's own parser ends and
 * begins tables in other places than markdown-it does, and takes a header such as {@code # | Name} for a heading.
 */
public final class PipeTable implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("|"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        boolean maths = dialect.has(Addition.MATHS);
        parser.block((state, matched) -> RowsParser.tryUnderParagraph(state, matched, maths));
        if (dialect.page()) parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        if (!context.dialect().page()) return;
        passes.eachBlockOfInlines(Stage.ADDITIONS, cell -> {
            if (cell.getNext() instanceof DroppedCells)
                context.warnings()
                        .warn(
                                Warning.TABLE,
                                cell.getParent(),
                                "this row has more cells than the header, so the last are lost: write \\| for a bar in a cell, also in code");
            if (cell instanceof TableCell)
                Inlines.visit(cell, node -> {
                    if (node instanceof InlineMath.Formula formula && formula.amongEscapedBars)
                        EscapedBars.check(formula, context);
                });
        });
    }

    /** To a table {@code \|} is one bar, and to TeX it is two. Either may be meant, so the author is asked to say which. */
    private static final class EscapedBars {
        private static final Pattern BARE = Pattern.compile("(?<!\\\\)\\|");
        private static final Pattern ESCAPED = Pattern.compile("(?<!\\\\)\\\\\\|");

        static void check(InlineMath.Formula formula, SyntaxContext context) {
            if (BARE.matcher(formula.typed()).find()
                    && context.positions()
                            .of(formula)
                            .filter(Span::exact)
                            .map(span -> ESCAPED.matcher(span.written()).find())
                            .orElse(true))
                context.warnings()
                        .warn(
                                Warning.TABLE,
                                formula,
                                "in a table \\| gives a single bar, also in a formula: write \\Vert for a double bar, or \\vert for a single one");
        }
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.extension(TablesExtension.create());
        renderers.attributes((node, tag, attributes) -> {
            if (node instanceof TableCell && attributes.containsKey("align"))
                attributes.put("style", "text-align:" + attributes.remove("align"));
        });
    }

    /** Stands last in a row that has more cells than the header, and so loses some. */
    private static final class DroppedCells extends CustomNode {}

    public static TableCell.@Nullable Alignment alignment(String delimiter) {
        if (delimiter.endsWith(":"))
            return delimiter.startsWith(":") ? TableCell.Alignment.CENTER : TableCell.Alignment.RIGHT;
        return delimiter.startsWith(":") ? TableCell.Alignment.LEFT : null;
    }

    static final class RowsParser extends AbstractBlockParser {
        private static final Pattern DELIMITER = Pattern.compile(":?-++:?");

        private static final Pattern FORMULA = Pattern.compile(
                "\\$\\$[^$]++\\$\\$|\\$(?!\\s)[^$]++(?<!\\s)\\$(?!\\d)|\\\\\\((?:[^\\\\]++|\\\\(?![()]))++\\\\\\)");

        /** A table ends once this many empty cells have padded its rows, as in markdown-it. A wide header over many short rows would take quadratic room. */
        private static final int MOST_ADDED_CELLS = 1 << 16;

        private final TableBlock block = new TableBlock();
        private final List<String> delimiters;
        private final List<List<SourceLine>> rows = new ArrayList<>();
        private final boolean maths;
        private int linesToSkip;
        private int addedCells;

        /** @param maths whether a bar may be part of a formula */
        RowsParser(SourceLine header, List<String> delimiters, int linesToSkip, boolean maths) {
            this.maths = maths;
            this.delimiters = delimiters;
            this.linesToSkip = linesToSkip;
            rows.add(cells(header, delimiters.size(), maths));
        }

        /** Starts on the row of hyphens, and takes the header from the paragraph above. */
        static @Nullable BlockStart tryUnderParagraph(ParserState state, MatchedBlockParser matched, boolean maths) {
            String rest = Blocks.rest(state, '|') + Blocks.rest(state, '-') + Blocks.rest(state, ':');
            List<SourceLine> above =
                    rest.isEmpty() ? List.of() : matched.getParagraphLines().getLines();
            if (above.isEmpty()) return BlockStart.none();
            SourceLine header = above.get(above.size() - 1);
            return delimiters(header.getContent().toString(), rest, maths)
                    .map(found -> BlockStart.of(new RowsParser(header, found, 1, maths))
                            .atIndex(state.getIndex())
                            .replaceParagraphLines(1))
                    .orElse(null);
        }

        static Optional<List<String>> delimiters(String header, String line, boolean maths) {
            if (header.indexOf('|') < 0 || line.strip().length() < 2 || line.startsWith("- ") || line.startsWith("-\t"))
                return Optional.empty();
            List<String> cells = new ArrayList<>();
            for (SourceLine cell : cells(SourceLine.of(line, null), line))
                cells.add(cell.getContent().toString());
            boolean fits = !cells.isEmpty()
                    && cells.size()
                            == cells(SourceLine.of(header, null), cells.size(), maths)
                                    .size()
                    && cells.stream().allMatch(cell -> DELIMITER.matcher(cell).matches());
            return fits ? Optional.of(cells) : Optional.empty();
        }

        /** A bar in a formula parts cells like any other, unless the row would then have too many. */
        private static List<SourceLine> cells(SourceLine row, int columns, boolean maths) {
            String line = row.getContent().toString();
            List<SourceLine> cells = cells(row, line);
            if (!maths || cells.size() <= columns) return cells;
            List<SourceLine> fewer = cells(
                    row,
                    FORMULA.matcher(line)
                            .replaceAll(found -> "x".repeat(found.group().length())));
            return fewer.size() == columns ? fewer : cells;
        }

        /**
         * What stands between the bars of a row, less white space. A bar at either end of the row makes no cell.
         *
         * @param bars the row's text, in which some bars may be covered
         */
        private static List<SourceLine> cells(SourceLine row, String bars) {
            String line = bars.stripTrailing();
            List<SourceLine> cells = new ArrayList<>();
            int start = line.length() - line.stripLeading().length();
            if (line.startsWith("|", start)) start++;
            while (start < line.length()) {
                int bar = line.indexOf('|', start);
                while (bar > 0 && line.charAt(bar - 1) == '\\') bar = line.indexOf('|', bar + 1);
                if (bar < 0) bar = line.length();
                int end = bar;
                while (start < end && Character.isWhitespace(line.charAt(start))) start++;
                while (start < end && Character.isWhitespace(line.charAt(end - 1))) end--;
                cells.add(InlineLines.part(row, start, end));
                start = bar + 1;
            }
            return cells;
        }

        /** The backslash before a bar is dropped first, so that a bar can stand in code too. */
        private static void parseCell(SourceLine written, InlineParser inlines, TableCell cell) {
            String content = written.getContent().toString();
            if (written.getSourceSpan() != null) cell.addSourceSpan(written.getSourceSpan());
            List<int[]> backslashes = new ArrayList<>();
            for (int at = content.indexOf("\\|"); at >= 0; at = content.indexOf("\\|", at + 2))
                backslashes.add(new int[] {at, at + 1});
            if (backslashes.isEmpty()) inlines.parse(SourceLines.of(written), cell);
            else {
                new InlineLines().add(written, backslashes).parse(inlines, cell);
                Inlines.visit(cell, node -> {
                    if (node instanceof InlineMath.Formula formula) formula.amongEscapedBars = true;
                });
            }
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            if (linesToSkip == 0
                    && (state.isBlank()
                            || state.getIndent() >= 4
                            || addedCells > MOST_ADDED_CELLS
                            || Blocks.startsBlock(state))) return BlockContinue.none();
            return BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void addLine(SourceLine line) {
            if (linesToSkip > 0) {
                linesToSkip--;
                return;
            }
            List<SourceLine> cells = cells(line, delimiters.size(), maths);
            addedCells += Math.max(0, delimiters.size() - cells.size());
            rows.add(cells);
        }

        @Override
        public void parseInlines(InlineParser inlines) {
            for (int i = 0; i < rows.size(); i++) {
                if (i < 2) block.appendChild(i == 0 ? new TableHead() : new TableBody());
                TableRow row = new TableRow();
                block.getLastChild().appendChild(row);
                for (int column = 0; column < delimiters.size(); column++) {
                    TableCell cell = new TableCell();
                    cell.setHeader(i == 0);
                    cell.setAlignment(alignment(delimiters.get(column)));
                    if (column < rows.get(i).size()) parseCell(rows.get(i).get(column), inlines, cell);
                    row.appendChild(cell);
                }
                if (rows.get(i).stream()
                        .skip(delimiters.size())
                        .anyMatch(cell -> !cell.getContent().isEmpty())) row.appendChild(new DroppedCells());
                // The rule under the header takes a line.
                if (i + 1 < block.getSourceSpans().size())
                    row.addSourceSpan(block.getSourceSpans().get(i == 0 ? 0 : i + 1));
            }
        }
    }
}
