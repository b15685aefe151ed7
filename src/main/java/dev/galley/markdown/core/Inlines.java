package dev.galley.markdown.core;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** Questions about inline nodes that several syntaxes share. */
public final class Inlines {
    private Inlines() {}

    public static String plainText(Node node) {
        if (node instanceof Text text) return text.getLiteral();
        if (node instanceof Verbatim text) return text.literal;
        if (node instanceof Escaped escaped) return String.valueOf(escaped.character);
        if (node instanceof Code code) return code.getLiteral();
        if (node instanceof InlineMath math) return math.tex;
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

    /** The same, with a change to what is not code. */
    public static String words(Node node, UnaryOperator<String> prose) {
        if (node instanceof Image || node instanceof InlineFootnote) return "";
        if (node instanceof Text text) return prose.apply(text.getLiteral());
        if (node.getFirstChild() == null) return plainText(node);
        StringBuilder text = new StringBuilder();
        for (Node child = node.getFirstChild(); child != null; child = child.getNext())
            text.append(words(child, prose));
        return text.toString();
    }

    /** Whether its children are inlines. */
    public static boolean areIn(Node block) {
        return block instanceof Paragraph
                || block instanceof Heading
                || block instanceof TableCell
                || block instanceof InlineBlock
                || block instanceof DefinitionList.Term;
    }

    public static void replace(Node old, Node fresh) {
        old.insertBefore(fresh);
        old.unlink();
    }

    /** They come after those that the other has. */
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
}
