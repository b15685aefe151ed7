package dev.galley.markdown;

import dev.galley.site.Limits;
import java.util.OptionalInt;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.Heading;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;

/** Builds what only shows once the neighbours are known: definition lists, spans, attributes and paired quotes. */
final class Restructurer {
    private OptionalInt tooDeep = OptionalInt.empty();

    private Restructurer() {}

    /** Returns the offset of the first markup that is nested past the limit, if any is. */
    static OptionalInt apply(Node document) {
        Restructurer restructurer = new Restructurer();
        restructurer.visit(document, 0, 0);
        return restructurer.tooDeep;
    }

    private void visit(Node parent, int depth, int outerOffset) {
        int offset = parent instanceof Block && !parent.getSourceSpans().isEmpty()
                ? parent.getSourceSpans().get(0).getInputIndex()
                : outerOffset;
        if (depth > Limits.DEPTH && tooDeep.isEmpty()) tooDeep = OptionalInt.of(offset);
        if (tooDeep.isPresent()) return;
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
        if (tooDeep.isPresent()) return;
        if (parent instanceof Paragraph
                || parent instanceof Heading
                || parent instanceof TableCell
                || parent instanceof DefinitionList.Term) {
            Typographer.apply(parent);
        }
    }
}
