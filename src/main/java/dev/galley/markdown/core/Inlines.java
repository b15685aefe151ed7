package dev.galley.markdown.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Questions about inline nodes that several syntaxes share. */
public final class Inlines {
    private static final int LONGEST_MATCH = 80;

    /** An inline node of a syntax that reads as fixed text, which typography leaves alone. */
    public interface Literal {
        String plainText();
    }

    /** A {@link CustomBlock} whose children are inlines. */
    public interface Parent {}

    private Inlines() {}

    public static String plainText(Node node) {
        if (node instanceof Text text) return text.getLiteral();
        if (node instanceof Literal literal) return literal.plainText();
        if (node instanceof Code code) return code.getLiteral();

        if (node instanceof SoftLineBreak || node instanceof HardLineBreak) return " ";
        if (node instanceof InlineFootnote) return "";
        StringBuilder text = new StringBuilder();
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) text.append(plainText(child));
        return text.toString();
    }

    /** The text of a heading as other tools take it, without its pictures. */
    public static String words(Node node) {
        return words(node, typed -> typed);
    }

    /** As {@link #words(Node)}, with a change made to each piece of text that is not code. */
    public static String words(Node node, UnaryOperator<String> prose) {
        if (node instanceof Image || node instanceof InlineFootnote) return "";
        if (node instanceof Text text) return prose.apply(text.getLiteral());
        if (node.getFirstChild() == null) return plainText(node);
        StringBuilder text = new StringBuilder();
        for (Node child = node.getFirstChild(); child != null; child = child.getNext())
            text.append(words(child, prose));
        return text.toString();
    }

    /** Whether a block's children are inlines. */
    public static boolean areIn(Node block) {
        return block instanceof Paragraph
                || block instanceof Heading
                || block instanceof TableCell
                || (block instanceof CustomBlock && block instanceof Parent);
    }

    /** A new inline takes the spans of the old one. Those of a block decide how lists are spaced, so they are not passed on. */
    public static void replace(Node old, Node fresh) {
        if (!(fresh instanceof Block) && fresh.getSourceSpans().isEmpty()) fresh.setSourceSpans(old.getSourceSpans());
        old.insertBefore(fresh);
        old.unlink();
    }

    /** Moves all children of one node to the end of another. */
    public static void moveChildren(Node from, Node to) {
        while (from.getFirstChild() != null) to.appendChild(from.getFirstChild());
    }

    /** Offers each node under a parent, the outer first. The visitor may replace the node that it is given. */
    public static void visit(Node parent, Consumer<Node> visitor) {
        Node node = parent.getFirstChild();
        while (node != null) {
            Node next = node.getNext();
            visitor.accept(node);
            if (node.getParent() != null) visit(node, visitor);
            node = next;
        }
    }

    /** All nodes under a parent, in the order written and the outer first. */
    public static List<Node> descendants(Node parent) {
        List<Node> nodes = new ArrayList<>();
        addDescendants(parent, nodes);
        return nodes;
    }

    private static void addDescendants(Node parent, List<Node> nodes) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            nodes.add(node);
            addDescendants(node, nodes);
        }
    }

    public static boolean isInLink(Node node) {
        for (Node above = node.getParent(); above != null && !(above instanceof Block); above = above.getParent()) {
            if (above instanceof Link || above instanceof Image) return true;
        }
        return false;
    }

    /** A heading's id. It is as on GitHub, so that a link written there works here. */
    public static String slug(String title) {
        String lower = title.strip().toLowerCase(Locale.ROOT);
        StringBuilder slug = new StringBuilder();
        for (int i = 0; i < lower.length(); i = lower.offsetByCodePoints(i, 1)) {
            int c = lower.codePointAt(i);
            int type = Character.getType(c);
            boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
            if (c == ' ') slug.append('-');
            else if (Character.isLetterOrDigit(c) || c == '-' || c == '_' || mark) slug.appendCodePoint(c);
        }
        return slug.isEmpty() ? "section" : slug.toString();
    }

    /** Makes a node of what a pattern matches at the scanner, within the line and {@link #LONGEST_MATCH} characters. */
    public static @Nullable ParsedInline parseMatch(Scanner scanner, Pattern pattern, Function<Matcher, Node> node) {
        Position start = scanner.position();
        StringBuilder ahead = new StringBuilder();
        for (; scanner.peek() >= ' ' && ahead.length() < LONGEST_MATCH; scanner.next()) ahead.append(scanner.peek());
        Matcher found = pattern.matcher(ahead);
        scanner.setPosition(start);
        return found.lookingAt() && scanner.next(found.group())
                ? ParsedInline.of(node.apply(found), scanner.position())
                : null;
    }
}
