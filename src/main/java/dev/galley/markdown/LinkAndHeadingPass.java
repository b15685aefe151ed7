package dev.galley.markdown;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.flavour.PageContents;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.site.settings.Flavour;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;

/** The last pass before rendering: it rewrites links, and gives each heading an id that no other has. */
final class LinkAndHeadingPass {
    private final boolean anchors;
    private final UnaryOperator<String> links;
    private final List<Heading> headings = new ArrayList<>();
    private final List<PageContents> contents = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    private final Function<Node, String> idText;
    private final boolean footnotes;
    private final Flavour flavour;

    /** With footnotes, their ids are not given to headings. */
    LinkAndHeadingPass(
            boolean anchors,
            UnaryOperator<String> links,
            Function<Node, String> idText,
            boolean footnotes,
            Flavour flavour) {
        this.flavour = flavour;
        this.idText = idText;
        this.footnotes = footnotes;
        this.anchors = anchors;
        this.links = links;
    }

    List<Markdown.Section> finish(Node document) {
        visit(document);
        List<Markdown.Section> sections = new ArrayList<>();
        List<PageContents.Entry> listed = new ArrayList<>();
        for (Heading heading : headings) {
            String title = EastAsianText.withoutFillers(text(heading, flavour));
            String id = AttributeList.of(heading).get("id");
            if (id == null && anchors) {
                id = unique(HeadingIds.slug(idText.apply(heading), flavour));
                AttributeList.attach(heading, Map.of("id", id));
            }
            sections.add(new Markdown.Section(heading.getLevel(), requireNonNullElse(id, ""), title));
            if (id != null && !contents.isEmpty() && PageContents.lists(heading))
                listed.add(new PageContents.Entry(heading.getLevel(), id, title));
        }
        // Only the first is filled, as by kramdown, so that a page cannot grow with the square of its length.
        for (int i = 0; i < contents.size(); i++) contents.get(i).fill(i == 0 ? listed : List.of());
        return sections;
    }

    static String text(Node heading, Flavour flavour) {
        return flavour.has(Flavour.Trait.FOREIGN) ? Inlines.words(heading).strip() : Inlines.plainText(heading);
    }

    private void visit(Node node) {
        if (node instanceof Heading heading) headings.add(heading);
        else if (node instanceof PageContents place) contents.add(place);
        else if (node instanceof Link link) link.setDestination(links.apply(link.getDestination()));
        else if (node instanceof Image image) image.setDestination(links.apply(image.getDestination()));
        else if (node instanceof AttributeList.Attached attached && attached.values.containsKey("id"))
            ids.add(attached.values.get("id"));
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) visit(child);
    }

    private String unique(String slug) {
        String id = slug;
        while (id.isEmpty() || !ids.add(id) || (footnotes && id.matches("fn(ref)?\\d+")))
            id = slug + HeadingIds.joint(flavour) + repeats.merge(slug, 1, Integer::sum);
        return id;
    }
}
