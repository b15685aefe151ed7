package dev.galley.markdown.flavour;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.BulletList;
import org.commonmark.node.Document;
import org.commonmark.node.Heading;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** Obsidian's {@code ^block} ids, and the part of a note that another embeds. */
public final class VaultBlocks implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.VAULT);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        NamedBlocks blocks = new NamedBlocks(context.trace());
        passes.each(Stage.TOOL_NODES, Paragraph.class, blocks::take);
        passes.document(Stage.TOOL_TEXT, document -> {
            Optional<String> part = context.site().embeddedPart();
            if (part.isEmpty()) blocks.giveIds();
            else if (!part.get().isEmpty()) blocks.keepOnly(document, part.get(), context.flavour());
        });
    }

    /** How much of a line stands before the {@code ^id} that ends it. It is all of the line if there is none. */
    public static int lengthWithoutId(String line) {
        Matcher id = NamedBlocks.ID.matcher(line);
        return id.find() ? line.substring(0, id.start()).stripTrailing().length() : line.length();
    }

    /** The blocks of one note that have ids. */
    private static final class NamedBlocks {
        private static final Pattern ID = Pattern.compile("(?:^|\\s|(?<=]]))\\^([A-Za-z0-9-]++)$");

        private final Map<String, Node> blocks = new LinkedHashMap<>();
        private final Trace trace;

        NamedBlocks(Trace trace) {
            this.trace = trace;
        }

        /** Takes the id from the end of a paragraph. An id that is a whole paragraph names the block above. */
        void take(Paragraph paragraph) {
            // An item's id may also end its first line.
            Node end = paragraph.getFirstChild();
            while (end != null && end.getNext() != null && !(end.getNext() instanceof SoftLineBreak))
                end = end.getNext();
            if (paragraph.getParent() instanceof ListItem && end instanceof Text first && end.getNext() != null)
                take(paragraph, first);
            if (paragraph.getLastChild() instanceof Text last) take(paragraph, last);
        }

        private void take(Paragraph paragraph, Text last) {
            Matcher id = ID.matcher(last.getLiteral());
            if (!id.find()) return;
            String name = Traced.group(trace, last.getLiteral(), id, 1);
            last.setLiteral(trace.part(last.getLiteral(), 0, id.start()));
            if (last.getLiteral().isEmpty() && last.getPrevious() instanceof SoftLineBreak lineEnd) lineEnd.unlink();
            Node owner = paragraph;
            if (last.getLiteral().isEmpty()
                    && last.getPrevious() == null
                    && last.getNext() == null
                    && paragraph.getPrevious() != null) {
                owner = paragraph.getPrevious();
                paragraph.unlink();
            } else if (paragraph.getParent() instanceof ListItem
                    || (paragraph.getNext() == null && !(paragraph.getParent() instanceof Document))) {
                owner = paragraph.getParent();
            }
            blocks.putIfAbsent(name, owner);
        }

        void giveIds() {
            blocks.forEach((id, block) ->
                    AttributeList.attach(block, Map.of("id", trace.respelled(id, "block-" + id))));
        }

        /** Leaves only a block, or a heading with all that is under it. */
        void keepOnly(Node document, String part, Flavour flavour) {
            List<Node> kept = new ArrayList<>();
            Node block = part.startsWith("^") ? blocks.get(part.substring(1)) : null;
            if (block instanceof ListItem) {
                kept.add(new BulletList());
                kept.get(0).appendChild(block);
            } else if (block != null) kept.add(block);
            String wanted = HeadingIds.slug(part.substring(part.lastIndexOf('#') + 1), flavour);
            for (Node node = document.getFirstChild(); node != null && block == null; node = node.getNext()) {
                if (!kept.isEmpty()
                        && node instanceof Heading next
                        && next.getLevel() <= ((Heading) kept.get(0)).getLevel()) break;
                if (!kept.isEmpty()
                        || (node instanceof Heading
                                && HeadingIds.slug(Inlines.words(node), flavour).equals(wanted))) kept.add(node);
            }
            while (document.getFirstChild() != null) document.getFirstChild().unlink();
            kept.forEach(document::appendChild);
        }
    }
}
