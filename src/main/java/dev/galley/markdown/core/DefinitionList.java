package dev.galley.markdown.core;

import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.jspecify.annotations.Nullable;

/** Terms and their definitions. As in other lists, paragraphs lose their tags unless blank lines part them. */
final class DefinitionList extends CustomBlock {
    static final class Term extends CustomBlock {}

    static final class Definition extends CustomBlock {}

    boolean tight = true;

    /** Makes a term of the paragraph above each definition, and a list of each run of those. */
    static void gather(Node parent) {
        DefinitionList list = null;
        Node node = parent.getFirstChild();
        while (node != null) {
            Node next = node.getNext();
            boolean term = node instanceof Paragraph && next instanceof Definition;
            if (term || node instanceof Definition) {
                if (list == null) {
                    list = new DefinitionList();
                    node.insertBefore(list);
                }
                if (!term && !isTight(list.getLastChild(), node)) list.tight = false;
                if (term) list.addTerms(node);
                else list.appendChild(node);
            } else {
                list = null;
            }
            node = next;
        }
    }

    private void addTerms(Node paragraph) {
        appendChild(new Term());
        for (Node child = paragraph.getFirstChild(); child != null; child = paragraph.getFirstChild()) {
            if (child instanceof SoftLineBreak) {
                child.unlink();
                appendChild(new Term());
            } else getLastChild().appendChild(child);
        }
        paragraph.unlink();
    }

    private static boolean isTight(@Nullable Node previous, Node definition) {
        if (previous instanceof Definition && isApart(previous, definition)) return false;
        for (Node child = definition.getFirstChild();
                child != null && child.getNext() != null;
                child = child.getNext()) {
            if (!(child.getNext() instanceof Definition) && isApart(child, child.getNext())) return false;
        }
        return true;
    }

    private static boolean isApart(Node first, Node second) {
        return Blocks.firstLine(second) > Blocks.lastLine(first) + 1;
    }
}
