package dev.galley.markdown;

import dev.galley.site.Limits;
import java.util.function.IntFunction;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.Heading;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;

/** Builds what only shows once the neighbours are known: definition lists, spans, attributes and paired quotes. */
final class Restructurer {
    private final IntFunction<RuntimeException> tooDeep;

    private Restructurer(IntFunction<RuntimeException> tooDeep) {
        this.tooDeep = tooDeep;
    }

    /** @param tooDeep makes the failure for markup that is nested past the limit, from its offset */
    static void apply(Node document, IntFunction<RuntimeException> tooDeep) {
        new Restructurer(tooDeep).visit(document, 0, 0);
    }

    private void visit(Node parent, int depth, int outerOffset) {
        int offset = parent instanceof Block && !parent.getSourceSpans().isEmpty()
                ? parent.getSourceSpans().get(0).getInputIndex()
                : outerOffset;
        if (depth > Limits.DEPTH) throw tooDeep.apply(offset);
        boolean definitions = false;
        boolean attributes = false;
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            definitions |= child instanceof DefinitionList.Definition;
            attributes |= child instanceof AttributeList.Inline || child instanceof AttributeList.Line;
        }
        if (definitions && !(parent instanceof DefinitionList)) DefinitionList.gather(parent);
        if (attributes) AttributeBinder.bind(parent);
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            // A list and its item are one level to a writer, and a paragraph is none.
            boolean level = !(child instanceof ListItem || child instanceof Paragraph || child instanceof Text);
            if (child.getFirstChild() != null) visit(child, level ? depth + 1 : depth, offset);
        }
        if (parent instanceof Paragraph
                || parent instanceof Heading
                || parent instanceof TableCell
                || parent instanceof DefinitionList.Term) {
            Typographer.apply(parent);
        }
    }
}
