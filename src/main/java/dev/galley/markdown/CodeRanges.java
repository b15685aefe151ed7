package dev.galley.markdown;

import dev.galley.markdown.core.Inlines;
import dev.galley.site.problem.Limits;
import java.util.BitSet;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Finds the code in a Markdown text, so that an edit made before parsing, such as taking out comments, can leave it alone. */
public final class CodeRanges {
    /** Plain CommonMark, with the place of every node. */
    static final Parser PARSER = Parser.builder()
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .maxOpenBlockParsers(Limits.DEPTH)
            .maxInlineNesting(Limits.DEPTH)
            .build();

    private CodeRanges() {}

    /** The offsets in fences and code spans. What is only indented does not count: a writer may not have meant it as code. */
    public static BitSet of(String markdown) {
        BitSet code = new BitSet();
        Inlines.visit(PARSER.parse(markdown), node -> {
            if (node instanceof Code || node instanceof FencedCodeBlock)
                node.getSourceSpans()
                        .forEach(span -> code.set(span.getInputIndex(), span.getInputIndex() + span.getLength()));
        });
        return code;
    }
}
