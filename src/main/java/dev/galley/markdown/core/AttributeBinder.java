package dev.galley.markdown.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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

    private AttributeBinder() {}

    static void bindAll(Node parent) {
        boolean hasLists = false;
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext())
            hasLists |= child instanceof AttributeList.Inline || child instanceof AttributeList.Line;
        if (hasLists) bind(parent);
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) bindAll(child);
    }

    private static void bind(Node parent) {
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

    private static void splitAtBrackets(Node parent) {
        Node node = parent.getFirstChild();
        while (node != null) {
            Node next = node.getNext();
            if (node instanceof Text text) {
                for (String part : AT_BRACKETS.split(text.getLiteral())) text.insertBefore(new Text(part));
                text.unlink();
            }
            node = next;
        }
    }

    private static boolean isText(Node node, String literal) {
        return node instanceof Text text && text.getLiteral().equals(literal);
    }

    private static Span enclose(Node opening, Node closing) {
        Span span = new Span();
        while (!opening.getNext().equals(closing)) span.appendChild(opening.getNext());
        opening.insertBefore(span);
        opening.unlink();
        closing.unlink();
        return span;
    }

    private static void bindBackward(AttributeList.Inline list) {
        Node owner = list.getPrevious();
        // As in markdown-it, a second list replaces the classes of a link or a span, and adds to those of the others.
        if ((owner instanceof Link || owner instanceof Span)
                && list.values.containsKey("class")
                && owner.getLastChild() instanceof AttributeList.Attached attached) {
            attached.classes.clear();
        }
        if (owner instanceof Link || owner instanceof Image || owner instanceof Code || owner instanceof Span)
            AttributeList.attach(owner, list.values);
        else list.insertBefore(new Text(list.written));
        list.unlink();
    }

    /** Binds a run of lines to the block after it, and returns that block. */
    private static @Nullable Node bindForward(AttributeList.Line first) {
        List<AttributeList.Line> lines = new ArrayList<>();
        Node owner = first;
        for (;
                owner instanceof AttributeList.Line || owner instanceof LinkReferenceDefinition;
                owner = owner.getNext()) {
            if (owner instanceof AttributeList.Line line) lines.add(line);
        }
        for (AttributeList.Line line : lines) {
            if (owner != null) {
                AttributeList.attach(owner, line.values);
            } else if (!line.written.isEmpty()) {
                line.insertBefore(new Paragraph());
                line.getPrevious().appendChild(new Verbatim(line.written));
            }
            line.unlink();
        }
        return owner;
    }
}
