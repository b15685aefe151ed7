package dev.galley.markdown.core;

import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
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
            out.html().tag("span", Map.of("class", "math inline"));
            out.text(formula.shown(context.positions()));
            out.html().tag("/span");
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

    public static final class Formula extends CustomNode implements Verbatim.Rewritten, Inlines.Literal {
        private final String tex;
        private final String fence;

        public Formula(String tex, String fence) {
            this.tex = tex;
            this.fence = fence;
        }

        private String shown(Positions positions) {
            if (!positions.isOn()) return tex.strip();
            Trace trace = positions.trace();
            return Traced.strip(
                    trace,
                    trace.part(positions.readFrom(this, typed()), fence.length(), fence.length() + tex.length()));
        }

        @Override
        public String plainText() {
            return tex;
        }

        @Override
        public String typed() {
            return fence + tex + new StringBuilder(fence).reverse();
        }
    }
}
