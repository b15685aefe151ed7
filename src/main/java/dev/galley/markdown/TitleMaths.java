package dev.galley.markdown;

import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Span;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.internal.util.Escaping;
import org.commonmark.node.Image;
import org.commonmark.node.Node;

/** Writes a title as HTML in which only the formulas are elements. Each method gives an empty text for a title without any. */
final class TitleMaths {
    private TitleMaths() {}

    static String ofHeading(Node heading, Flavour flavour) {
        if (!hasFormula(heading)) return "";
        StringBuilder html = new StringBuilder();
        write(heading, flavour, html);
        return EastAsianText.withoutFillers(html.toString().strip());
    }

    private static boolean hasFormula(Node node) {
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            if (child instanceof InlineMath.Formula || hasFormula(child)) return true;
        }
        return false;
    }

    private static void write(Node node, Flavour flavour, StringBuilder html) {
        if (node instanceof InlineFootnote || (node instanceof Image && flavour.has(Flavour.Trait.FOREIGN))) return;
        if (node instanceof InlineMath.Formula formula) html.append(element(formula));
        else if (!hasFormula(node)) html.append(Escaping.escapeHtml(Inlines.plainText(node)));
        else {
            for (Node child = node.getFirstChild(); child != null; child = child.getNext()) write(child, flavour, html);
        }
    }

    /** Takes a title that is plain text, and what Markdown parses it to. All but its formulas stays as it is typed. */
    static String ofTyped(String title, Node document, Positions positions) {
        StringBuilder html = new StringBuilder();
        int copied = 0;
        for (Node node : Inlines.descendants(document)) {
            if (!(node instanceof InlineMath.Formula formula)) continue;
            Span at = positions.of(formula).orElse(null);
            if (at == null || at.start() < copied) continue;
            html.append(Escaping.escapeHtml(title.substring(copied, at.start())))
                    .append(element(formula));
            copied = at.end();
        }
        return copied == 0 ? "" : html + Escaping.escapeHtml(title.substring(copied));
    }

    private static String element(InlineMath.Formula formula) {
        return "<span class=\"math inline\">"
                + Escaping.escapeHtml(formula.plainText().strip()) + "</span>";
    }
}
