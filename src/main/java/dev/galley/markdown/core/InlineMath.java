package dev.galley.markdown.core;

import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.CustomNode;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code $tex$} as the filter reads it: whatever stands between two dollars. */
public final class InlineMath implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return !dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("$"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("$", Reader::new);
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(Formula.class, (formula, out) -> {
            boolean displayed = formula.setting == Setting.DISPLAYED;
            String tag = displayed && formula.getParent() instanceof TableCell ? "div" : "span";
            out.html().tag(tag, Map.of("class", displayed ? "math block" : "math inline"));
            out.text(formula.shown(context.positions()));
            out.html().tag("/" + tag);
        });
    }

    /** One is made for each paragraph. */
    private static final class Reader implements InlineContentParser {
        /** The rest of the paragraph has no closing dollar. Searching again at each one would take quadratic time. */
        private boolean noCloser;

        @Override
        public @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            scanner.next();
            if (noCloser || scanner.peek() == '$') return null;
            Position start = scanner.position();
            while (scanner.hasNext() && scanner.peek() != '$') {
                boolean escape = scanner.next('\\');
                if (!escape || scanner.hasNext()) scanner.next();
            }
            noCloser = !scanner.hasNext();
            if (noCloser) return null;
            String tex = scanner.getSource(start, scanner.position()).getContent();
            scanner.next();
            return ParsedInline.of(new Formula(tex, "$"), scanner.position());
        }
    }

    /** How a formula that is written among words is set. */
    public enum Setting {
        INLINE,
        /** It has its lines to itself. So it is displayed in a paragraph, but not as all of a heading or a cell. */
        ALONE,
        DISPLAYED
    }

    public static final class Formula extends CustomNode implements Verbatim.Rewritten, Inlines.Literal {
        private final String opener;
        private final String tex;
        private final String closer;
        private final TexEscapes escapes;
        public final Setting setting;
        /** Whether it stands in a table's cell from which the backslashes before bars were dropped. */
        boolean amongEscapedBars;

        public Formula(String tex, String fence) {
            this(fence, tex, new StringBuilder(fence).reverse().toString(), Setting.INLINE, TexEscapes.NONE);
        }

        public Formula(String opener, String tex, String closer, Setting setting, TexEscapes escapes) {
            this.opener = opener;
            this.tex = tex;
            this.closer = closer;
            this.setting = setting;
            this.escapes = escapes;
        }

        /** The TeX, as a string of the trace. */
        public String shown(Positions positions) {
            if (!positions.isOn()) return plainText().strip();
            return shownIn(positions.readFrom(this, typed()), positions.trace());
        }

        /** As {@link #shown}, from a string of the trace that is equal to {@link #typed}. */
        public String shownIn(String typed, Trace trace) {
            return Traced.strip(
                    trace, escapes.undo(trace, trace.part(typed, opener.length(), opener.length() + tex.length())));
        }

        @Override
        public String plainText() {
            return escapes.undo(Trace.OFF, tex);
        }

        @Override
        public String typed() {
            return opener + tex + closer;
        }
    }
}
