package dev.galley.markdown;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.page.EastAsianText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;

/** Rewrites links, and gives each heading an id that no other has. */
final class LinkAndHeadingPass {
    private final boolean anchors;
    private final UnaryOperator<String> links;
    private final List<Heading> headings = new ArrayList<>();

    private final Set<String> ids = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    private final SyntaxContext context;
    private boolean metOwnHtml;

    LinkAndHeadingPass(boolean anchors, UnaryOperator<String> links, SyntaxContext context) {
        this.anchors = anchors;
        this.links = links;
        this.context = context;
    }

    List<Markdown.Section> apply(Node document) {
        visit(document);
        List<Markdown.Section> sections = new ArrayList<>();
        for (Heading heading : headings) {
            String title = EastAsianText.withoutFillers(HeadingIds.title(heading, context.flavour()));
            String id = AttributeList.of(heading).get("id");
            if (id == null && anchors) {
                id = unique(HeadingIds.slug(context.textForId(heading), context.flavour()));
                AttributeList.attach(heading, Map.of("id", id));
            }
            sections.add(new Markdown.Section(
                    heading.getLevel(),
                    requireNonNullElse(id, ""),
                    title,
                    TitleMaths.ofHeading(heading, context.flavour())));
        }
        return sections;
    }

    /** Whether the document has raw HTML or attributes, in which a URL is not rewritten. */
    boolean metOwnHtml() {
        return metOwnHtml;
    }

    private void visit(Node node) {
        metOwnHtml |= node instanceof HtmlBlock || node instanceof HtmlInline || node instanceof AttributeList.Attached;
        if (node instanceof Heading heading) headings.add(heading);
        else if (node instanceof Link link) link.setDestination(follow(link.getDestination()));
        else if (node instanceof Image image) image.setDestination(follow(image.getDestination()));
        else if (node instanceof AttributeList.Attached attached && attached.values.containsKey("id"))
            ids.add(attached.values.get("id"));
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) visit(child);
    }

    private String follow(String url) {
        String followed = links.apply(url);
        return context.trace().knows(followed) ? followed : context.trace().respelled(url, followed);
    }

    private String unique(String slug) {
        String id = slug;
        while (id.isEmpty() || !ids.add(id) || context.isReserved(id))
            id = slug + HeadingIds.repeatSeparator(context.flavour()) + repeats.merge(slug, 1, Integer::sum);
        return id;
    }
}
