package dev.galley.markdown;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** The last pass before rendering: it rewrites links, and gives each heading an id that no other has. */
final class Finisher {
    private final boolean anchors;
    private final UnaryOperator<String> links;
    private final List<Heading> headings = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    Finisher(boolean anchors, UnaryOperator<String> links) {
        this.anchors = anchors;
        this.links = links;
    }

    List<Markdown.Section> finish(Node document) {
        visit(document);
        List<Markdown.Section> sections = new ArrayList<>();
        for (Heading heading : headings) {
            String title = plainText(heading);
            String id = AttributeList.of(heading).get("id");
            if (id == null && anchors) {
                id = unique(slug(title));
                AttributeList.attach(heading, Map.of("id", id));
            }
            sections.add(new Markdown.Section(heading.getLevel(), requireNonNullElse(id, ""), title));
        }
        return sections;
    }

    private void visit(Node node) {
        if (node instanceof Heading heading) headings.add(heading);
        else if (node instanceof Link link) link.setDestination(links.apply(link.getDestination()));
        else if (node instanceof Image image) image.setDestination(links.apply(image.getDestination()));
        else if (node instanceof AttributeList.Attached attached && attached.values.containsKey("id"))
            ids.add(attached.values.get("id"));
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) visit(child);
    }

    static String plainText(Node node) {
        if (node instanceof Text text) return text.getLiteral();
        if (node instanceof Code code) return code.getLiteral();
        if (node instanceof InlineMath math) return math.tex;
        if (node instanceof SoftLineBreak || node instanceof HardLineBreak) return " ";
        if (node instanceof InlineFootnote) return "";
        StringBuilder text = new StringBuilder();
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) text.append(plainText(child));
        return text.toString();
    }

    /** As on GitHub, so that a link written there works here. */
    private static String slug(String title) {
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

    private String unique(String slug) {
        String id = slug;
        while (!ids.add(id)) id = slug + "-" + repeats.merge(slug, 1, Integer::sum);
        return id;
    }
}
