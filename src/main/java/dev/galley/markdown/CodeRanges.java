package dev.galley.markdown;

import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.SizeLimit;
import dev.galley.site.problem.Limits;
import java.util.BitSet;
import java.util.Optional;
import org.commonmark.node.Code;
import org.commonmark.node.Document;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Finds the code in a text as plain CommonMark reads it, so that tidying can leave it alone. */
final class CodeRanges {
    private static final Parser PARSER = configured(Parser.builder()).build();

    private CodeRanges() {}

    private static Parser.Builder configured(Parser.Builder builder) {
        return builder.includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
                .maxOpenBlockParsers(Limits.DEPTH)
                .maxInlineNesting(Limits.DEPTH);
    }

    /** Plain CommonMark, with the place of every node. It is empty for a text that is too large, which its render reports. */
    static Optional<Node> parse(String markdown) {
        try {
            return Optional.of(
                    SizeLimit.appliesTo(markdown)
                            ? SizeLimit.parse(markdown, CodeRanges::configured)
                            : PARSER.parse(markdown));
        } catch (SizeLimit.Exceeded e) {
            return Optional.empty();
        }
    }

    /** The offsets in fences and code spans. What is only indented does not count: a writer may not have meant it as code. */
    static BitSet of(String markdown) {
        BitSet code = new BitSet();
        Inlines.visit(parse(markdown).orElseGet(Document::new), node -> {
            if (node instanceof Code || node instanceof FencedCodeBlock)
                node.getSourceSpans()
                        .forEach(span -> code.set(span.getInputIndex(), span.getInputIndex() + span.getLength()));
        });
        return code;
    }
}
