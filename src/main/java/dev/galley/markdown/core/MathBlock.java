package dev.galley.markdown.core;

import dev.galley.site.text.Trace;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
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

/** A block from {@code $$} to {@code $$} as the filter reads it, perhaps followed by a label in round brackets. */
public final class MathBlock implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return !dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("$$"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockLookingAhead(FormulaParser::factory);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, Lines.class, lines -> lines.resolve(context.positions()));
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

    /** A displayed formula. */
    public static final class Formula extends CustomBlock {
        private final String tex;
        private final String label;

        public Formula(String tex) {
            this(tex, "");
        }

        private Formula(String tex, String label) {
            this.tex = tex;
            this.label = label;
        }
    }

    /** A formula's lines as they are written, from its opener on. */
    public static final class Lines extends CustomBlock {
        private static final Pattern DOLLARS = Pattern.compile("\\$\\$(?:\\s*+\\(([^)$]++)\\))?\\s*+$");

        private final StringBuilder written = new StringBuilder();
        private final int texStart;
        private final TexEscapes escapes;
        /** Offsets in what is written. They are -1 if it has no closer, or no label. */
        private int texEnd = -1;

        private int labelStart = -1;
        private int labelEnd = -1;

        public Lines(int texStart, TexEscapes escapes) {
            this.texStart = texStart;
            this.escapes = escapes;
        }

        /** Finds the dollars that end a line. Its group is the label after them. */
        public static Matcher closingDollars(CharSequence line) {
            return DOLLARS.matcher(line);
        }

        public void add(CharSequence line) {
            written.append(line).append('\n');
        }

        /** Adds the line in which the TeX ends, where a match starts. If that has a group, it is the label. */
        public void addLast(CharSequence line, MatchResult closer) {
            texEnd = written.length() + closer.start();
            if (closer.groupCount() > 0 && closer.group(1) != null) {
                labelStart = written.length() + closer.start(1);
                labelEnd = written.length() + closer.end(1);
            }
            add(line);
        }

        public boolean isClosed() {
            return texEnd >= 0;
        }

        /** Puts the formula in the place of its lines. */
        public void resolve(Positions positions) {
            Trace trace = positions.trace();
            String all = positions.linesOf(this, written.toString());
            String tex = trace.part(all, texStart, isClosed() ? texEnd : all.length());
            String name = labelStart < 0 ? "" : trace.part(all, labelStart, labelEnd);
            String label = name.isEmpty() ? "" : trace.respelled(name, name.replaceAll("\\s+", "-"));
            positions.noteId(label);
            Formula formula = new Formula(Traced.strip(trace, escapes.undo(trace, tex)), label);
            formula.setSourceSpans(getSourceSpans());
            Inlines.replace(this, formula);
        }
    }

    private static final class FormulaParser extends AbstractBlockParser {
        private final Lines block = new Lines(0, TexEscapes.NONE);

        private FormulaParser() {}

        /** Starts a block only where a line below closes it. An opening with no closer is plain text. */
        static BlockParserFactory factory(String[] lines) {
            BitSet closers = new BitSet();
            for (int i = 0; i < lines.length; i++)
                closers.set(i, Lines.closingDollars(lines[i]).find());
            return (state, matched) -> {
                String rest = Blocks.rest(state, '$');
                if (!rest.startsWith("$$") || Blocks.isInParagraph(state)) return BlockStart.none();
                return Lines.closingDollars(rest).find(2) || closers.length() > Blocks.lineOf(state) + 1
                        ? BlockStart.of(new FormulaParser()).atIndex(state.getNextNonSpaceIndex() + 2)
                        : BlockStart.none();
            };
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return block.isClosed() ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void addLine(SourceLine line) {
            Matcher closer = Lines.closingDollars(line.getContent());
            if (closer.find()) block.addLast(line.getContent(), closer);
            else block.add(line.getContent());
        }
    }
}
