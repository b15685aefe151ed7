package dev.galley.markdown.page;

import dev.galley.site.text.Trace;
import java.util.List;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;

/** The HTML of another note, where {@code ![[Note]]} was written. */
final class EmbeddedNote extends HtmlInline {
    /** @param link the string of the trace that embeds it */
    EmbeddedNote(String html, String link, Trace trace) {
        setLiteral(trace.join(
                List.of(trace.respelled(link, "<div class=\"embed\">\n"), html, trace.respelled(link, "</div>\n"))));
    }

    /** A paragraph cannot hold blocks, so it is cut in two at each note. */
    static void liftOutOf(Node paragraph) {
        Node node = paragraph.getLastChild();
        while (node != null) {
            Node previous = node.getPrevious();
            if (node instanceof EmbeddedNote note) {
                Paragraph rest = new Paragraph();
                while (note.getNext() != null) rest.appendChild(note.getNext());
                if (!isEmpty(rest)) paragraph.insertAfter(rest);
                HtmlBlock block = new HtmlBlock();
                block.setLiteral(note.getLiteral());
                paragraph.insertAfter(block);
                note.unlink();
                if (previous == null || isEmpty(paragraph)) {
                    paragraph.unlink();
                    return;
                }
            }
            node = previous;
        }
    }

    private static boolean isEmpty(Node paragraph) {
        for (Node node = paragraph.getFirstChild(); node != null; node = node.getNext()) {
            boolean blank = node instanceof SoftLineBreak
                    || node instanceof HardLineBreak
                    || (node instanceof Text text && text.getLiteral().isBlank());
            if (!blank) return false;
        }
        return true;
    }
}
