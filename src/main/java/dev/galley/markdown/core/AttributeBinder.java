package dev.galley.markdown.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Gives the attribute lists among a node's children to their owners, making a span of {@code [text]{...}}. */
final class AttributeBinder {
    static final class Span extends CustomNode {}

    private static final Pattern AT_BRACKETS = Pattern.compile("(?=[\\[\\]])|(?<=[\\[\\]])");

    private final Positions positions;

    AttributeBinder(Positions positions) {
        this.positions = positions;
    }

    void bindAll(Node parent) {
        boolean hasLists = false;
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext())
            hasLists |= child instanceof AttributeList.Inline || child instanceof AttributeList.Line;
        if (hasLists) bind(parent);
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) bindAll(child);
    }

    private void bind(Node parent) {
        splitAtBrackets(parent);
        Deque<Node> opened = new ArrayDeque<>();
        Node node = parent.getFirstChild();
        while (node != null) {
            if (isText(node, "[")) {
                opened.push(node);
            } else if (isText(node, "]") && !opened.isEmpty()) {
                Node opening = opened.pop();
                if (node.getNext() instanceof AttributeList.Inline) node = enclose(opening, node);
            }
            Node next = node.getNext();
            if (node instanceof AttributeList.Inline list) bindBackward(list);
            else if (node instanceof AttributeList.Line line) next = bindForward(line);
            node = next;
        }
    }

    private void splitAtBrackets(Node parent) {
        Node node = parent.getFirstChild();
        while (node != null) {
            Node next = node.getNext();
            if (node instanceof Text text) {
                String literal = text.getLiteral();
                int at = 0;
                for (String part : AT_BRACKETS.split(literal)) {
                    text.insertBefore(new Text(positions.trace().part(literal, at, at + part.length())));
                    at += part.length();
                }
                text.unlink();
            }
            node = next;
        }
    }

    private static boolean isText(Node node, String literal) {
        return node instanceof Text text && text.getLiteral().equals(literal);
    }

    private Span enclose(Node opening, Node closing) {
        Span span = positions.madeOf(new Span(), opening, closing.getNext());
        while (!opening.getNext().equals(closing)) span.appendChild(opening.getNext());
        opening.insertBefore(span);
        opening.unlink();
        closing.unlink();
        return span;
    }

    private void bindBackward(AttributeList.Inline list) {
        Node owner = list.getPrevious();
        // As in markdown-it, a second list replaces the classes of a link or a span, and adds to those of the others.
        if ((owner instanceof Link || owner instanceof Span)
                && list.values.containsKey("class")
                && owner.getLastChild() instanceof AttributeList.Attached attached) {
            attached.classes.clear();
        }
        if (owner instanceof Link || owner instanceof Image || owner instanceof Code || owner instanceof Span)
            AttributeList.attach(owner, placed(list, list.written, list.values));
        else list.insertBefore(new Text(positions.readFrom(list, list.written)));
        list.unlink();
    }

    /** Binds a run of lines to the block after it, and returns that block. */
    private @Nullable Node bindForward(AttributeList.Line first) {
        List<AttributeList.Line> lines = new ArrayList<>();
        Node owner = first;
        for (;
                owner instanceof AttributeList.Line || owner instanceof LinkReferenceDefinition;
                owner = owner.getNext()) {
            if (owner instanceof AttributeList.Line line) lines.add(line);
        }
        for (AttributeList.Line line : lines) {
            if (owner != null) {
                AttributeList.attach(owner, placed(line, line.written, line.values));
            } else if (line.showsAlone) {
                line.insertBefore(new Paragraph());
                line.getPrevious().appendChild(new Verbatim(positions.readFrom(line, line.written)));
            }
            line.unlink();
        }
        return owner;
    }

    /** The values of a list, as strings of the trace if that is on. */
    private Map<String, String> placed(Node list, String written, Map<String, String> values) {
        if (!positions.isOn()) return values;
        String inside = positions.trace().part(positions.readFrom(list, written), 1, written.length() - 1);
        return AttributeList.parse(inside, false, positions.trace()).orElse(values);
    }
}
