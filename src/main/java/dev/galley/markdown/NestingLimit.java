package dev.galley.markdown;

import dev.galley.site.problem.Limits;
import java.util.OptionalInt;
import org.commonmark.node.Block;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;

/** Finds markup that is nested deeper than {@link Limits#DEPTH}. */
final class NestingLimit {
    private NestingLimit() {}

    /** The offset of the block in which the limit is first passed. It is 0 if blocks have no spans. */
    static OptionalInt firstExcess(Node document) {
        return search(document, 0, 0);
    }

    private static OptionalInt search(Node parent, int depth, int outerOffset) {
        int offset = parent instanceof Block && !parent.getSourceSpans().isEmpty()
                ? parent.getSourceSpans().get(0).getInputIndex()
                : outerOffset;
        if (depth > Limits.DEPTH) return OptionalInt.of(offset);
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            if (child.getFirstChild() == null) continue;
            // A list and its item are one level to a writer, and a paragraph is none.
            boolean isLevel = !(child instanceof ListItem || child instanceof Paragraph || child instanceof Text);
            OptionalInt excess = search(child, isLevel ? depth + 1 : depth, offset);
            if (excess.isPresent()) return excess;
        }
        return OptionalInt.empty();
    }
}
