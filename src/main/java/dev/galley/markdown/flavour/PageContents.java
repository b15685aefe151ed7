package dev.galley.markdown.flavour;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Verbatim;
import java.util.ArrayDeque;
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

/** The place of {@code [TOC]} or of a list marked {@code {:toc}}. It is filled once the headings have their ids. */
public final class PageContents extends CustomBlock {
    /** A heading that the list shows. */
    public record Entry(int level, String id, String title) {}

    /** False for a heading that kramdown's class keeps out. */
    public static boolean lists(Heading heading) {
        return !List.of(AttributeList.of(heading).getOrDefault("class", "").split(" ", -1))
                .contains("no_toc");
    }

    public void fill(List<Entry> entries) {
        BulletList top = list();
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
