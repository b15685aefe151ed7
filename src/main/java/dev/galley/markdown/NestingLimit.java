package dev.galley.markdown;

import dev.galley.site.problem.Limits;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Finds markup that is nested deeper than {@link Limits#DEPTH}. */
final class NestingLimit {
    private NestingLimit() {}

    /** The first node that lies beyond the limit. */
    static @Nullable Node firstExcess(Node document) {
        return search(document, 0);
    }

    private static @Nullable Node search(Node parent, int depth) {
        if (depth > Limits.DEPTH) return parent;
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            if (child.getFirstChild() == null) continue;
            // A list and its item are one level to a writer, and a paragraph is none.
            boolean isLevel = !(child instanceof ListItem || child instanceof Paragraph || child instanceof Text);
            Node excess = search(child, isLevel ? depth + 1 : depth);
            if (excess != null) return excess;
        }
        return null;
    }
}
