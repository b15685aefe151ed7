package dev.galley.markdown.core;

import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/** A block from {@code $$} to {@code $$}, perhaps followed by a label in round brackets. */
public final class MathBlock implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return !dialect.off().contains(Addition.MATHS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("$$"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockLookingAhead(lines -> FormulaParser.factory(lines, dialect.page()));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        if (context.positions().isOn())
            passes.each(Stage.TOOL_NODES, Formula.class, formula -> formula.place(context.positions()));
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(Formula.class, MathBlock::write);
    }

    private static void write(Formula formula, HtmlOutput out) {
        Map<String, String> attributes = new LinkedHashMap<>();
        if (!formula.label.isEmpty()) attributes.put("id", formula.label);
        attributes.put("class", "math block");
        HtmlWriter html = out.html();
        html.line();
        out.open("div", formula, attributes);
        html.line();
        if (!formula.label.isEmpty()) {
            html.raw("<a href=\"#");
            html.text(formula.label);
            html.raw("\" class=\"mathlabel\" title=\"Permalink to this equation\">¶</a>\n");
        }
        out.text(formula.tex);
        html.raw("\n</div>\n");
    }

    private static final class Formula extends CustomBlock {
        /** All that follows the opening dollars. */
        final StringBuilder lines = new StringBuilder();
        /** Offsets in the lines. They are -1 if it has no closer, or no label. */
        int closerStart = -1;

        int labelStart = -1;
        int labelEnd = -1;
        String tex = "";
        String label = "";

        void place(Positions positions) {
            read(positions.linesOf(this, lines.toString()), positions.trace());
            positions.noteId(label);
        }

        void read(String all, Trace trace) {
            tex = Traced.strip(trace, closerStart < 0 ? all : trace.part(all, 0, closerStart));
            if (labelStart < 0) return;
            String written = trace.part(all, labelStart, labelEnd);
            label = trace.respelled(written, written.replaceAll("\\s+", "-"));
        }
    }

    private static final class FormulaParser extends AbstractBlockParser {
        private static final Pattern CLOSER = Pattern.compile("\\$\\$(?:\\s*+\\(([^)$]++)\\))?\\s*+$");

        private final Formula block = new Formula();
        private boolean closed;

        private FormulaParser() {}

        /**
         * Starts a block only where a line below closes it. An opening with no closer is plain text.
         *
         * @param careful whether the very next {@code $$} must end its line. If not, it is passed over, as by markdown-it
         */
        static BlockParserFactory factory(String[] lines, boolean careful) {
            BitSet closers = new BitSet();
            BitSet stops = new BitSet();
            for (int i = 0; i < lines.length; i++) {
                closers.set(i, closes(lines[i], 0, careful));
                stops.set(i, careful ? lines[i].contains("$$") : closers.get(i));
            }
            return (state, matched) -> {
                String rest = Blocks.rest(state, '$');
                if (!rest.startsWith("$$") || Blocks.isInParagraph(state)) return BlockStart.none();
                int next = careful && rest.indexOf("$$", 2) >= 0 ? -1 : stops.nextSetBit(Blocks.lineOf(state) + 1);
                boolean closes = closes(rest, 2, careful) || (next >= 0 && closers.get(next));
                return closes
                        ? BlockStart.of(new FormulaParser()).atIndex(state.getNextNonSpaceIndex() + 2)
                        : BlockStart.none();
            };
        }

        private static boolean closes(String line, int from, boolean careful) {
            Matcher closer = CLOSER.matcher(line);
            // The closer may start one character late, as in "$x$$$", where the first dollar ends an inner formula.
            return closer.find(from) && (!careful || closer.start() <= line.indexOf("$$", from) + 1);
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return closed ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void addLine(SourceLine line) {
            Matcher closer = CLOSER.matcher(line.getContent());
            closed = closer.find();
            int start = block.lines.length();
            block.lines.append(line.getContent()).append('\n');
            if (closed) block.closerStart = start + closer.start();
            if (closed && closer.group(1) != null) {
                block.labelStart = start + closer.start(1);
                block.labelEnd = start + closer.end(1);
            }
        }

        @Override
        public void closeBlock() {
            block.read(block.lines.toString(), Trace.OFF);
        }
    }
}
