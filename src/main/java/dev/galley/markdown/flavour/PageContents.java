package dev.galley.markdown.flavour;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.commonmark.node.BulletList;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;

/** {@code [TOC]}, or a list marked {@code {:toc}}: a table of the page's contents. */
public final class PageContents implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.TRAILING_ATTRIBUTES) || dialect.has(Trait.KRAMDOWN);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        if (context.dialect().has(Trait.TRAILING_ATTRIBUTES))
            passes.each(Stage.TOOL_NODES, Paragraph.class, paragraph -> replaceMarker(paragraph, context.positions()));
        passes.document(Stage.AFTER_IDS, document -> fillAll(document, context.flavour(), context.positions()));
    }

    private static void replaceMarker(Paragraph paragraph, Positions positions) {
        if (paragraph.getFirstChild() instanceof Text only
                && only.getNext() == null
                && only.getLiteral().equals("[TOC]"))
            Inlines.replace(paragraph, positions.madeOf(new Placeholder(), paragraph, paragraph));
    }

    private static void fillAll(Node document, Flavour flavour, Positions positions) {
        List<Placeholder> placeholders = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        for (Node node : Inlines.descendants(document)) {
            if (node instanceof Placeholder placeholder) placeholders.add(placeholder);
            if (!(node instanceof Heading heading)) continue;
            String id = AttributeList.of(heading).get("id");
            if (id != null && isListed(heading))
                entries.add(new Entry(heading.getLevel(), id, HeadingIds.title(heading, flavour)));
        }
        // Only the first is filled, as by kramdown, so that a page cannot grow with the square of its length.
        for (int i = 0; i < placeholders.size(); i++) placeholders.get(i).fill(i == 0 ? entries : List.of(), positions);
    }

    /** A heading that the list shows. */
    private record Entry(int level, String id, String title) {}

    /** False for a heading that kramdown's class keeps out. */
    private static boolean isListed(Heading heading) {
        return !List.of(AttributeList.of(heading).getOrDefault("class", "").split(" ", -1))
                .contains("no_toc");
    }

    /** Keeps the place until the headings have their ids. */
    static final class Placeholder extends CustomBlock {

        private void fill(List<Entry> entries, Positions positions) {
            BulletList top = positions.madeOf(list(), this, this);
            Deque<Map.Entry<Integer, ListItem>> above = new ArrayDeque<>();
            for (Entry entry : entries) {
                while (!above.isEmpty() && above.element().getKey() >= entry.level) above.pop();
                Node parent = above.isEmpty() ? top : above.element().getValue().getLastChild();
                if (!(parent instanceof BulletList)) {
                    BulletList inner = list();
                    above.element().getValue().appendChild(inner);
                    parent = inner;
                }
                Link link = new Link("#" + entry.id, null);
                link.appendChild(new Verbatim(entry.title));
                Paragraph text = new Paragraph();
                text.appendChild(link);
                ListItem item = new ListItem();
                item.appendChild(text);
                parent.appendChild(item);
                above.push(Map.entry(entry.level, item));
            }
            if (!entries.isEmpty()) insertBefore(top);
            unlink();
        }

        private static BulletList list() {
            BulletList list = new BulletList();
            list.setTight(true);
            return list;
        }
    }
}
