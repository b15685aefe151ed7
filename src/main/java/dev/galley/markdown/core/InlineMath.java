package dev.galley.markdown.core;

import org.commonmark.node.CustomNode;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code $tex$}. */
public final class InlineMath extends CustomNode implements Verbatim.Rewritten {
    final String tex;
    private final String fence;

    public InlineMath(String tex, String fence) {
        this.tex = tex;
        this.fence = fence;
    }

    @Override
    public String typed() {
        return fence + tex + new StringBuilder(fence).reverse();
    }

    /** One is made for each paragraph. */
    public static final class Reader implements InlineContentParser {
        /** Once a search has reached the end, every later one would. */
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
            return ParsedInline.of(new InlineMath(tex, "$"), scanner.position());
        }
    }
}
