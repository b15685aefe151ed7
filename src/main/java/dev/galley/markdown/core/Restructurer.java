package dev.galley.markdown.core;

import dev.galley.site.problem.Limits;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.commonmark.node.Block;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;

/** Builds what only shows once the neighbours are known: definition lists, spans and attributes. */
public final class Restructurer {
    private OptionalInt tooDeep = OptionalInt.empty();

    private final Consumer<Node> finish;

    private Restructurer(Consumer<Node> finish) {
        this.finish = finish;
    }

    /** Returns the offset of the first markup that is nested past the limit, if any is.
     *
     * @param finish is given each block of inlines last
     */
    public static OptionalInt apply(Node document, Consumer<Node> finish) {
        Restructurer restructurer = new Restructurer(finish);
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
        if (Inlines.areIn(parent)) finish.accept(parent);
    }
}
