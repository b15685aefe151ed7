package dev.galley.pdf.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Turns the KaTeX HTML of one document into formulas, and knows which fonts those need. */
public final class FormulaReader {
    private final KatexCss css = new KatexCss();
    private final Faces faces = new Faces(css.fontFaces());

    public Collection<Face> faces() {
        return faces.loaded();
    }

    /** Returns the characters of the formulas that KaTeX's fonts lack. */
    public String lacking() {
        return faces.lacking();
    }

    /** Reads an element of the class {@code katex}. */
    public Formula read(Element katex) {
        Style style = styleOf(katex, Style.AROUND);
        List<Formula.Line> lines = new ArrayList<>();
        List<Part> parts = new ArrayList<>();
        Part number = null;
        double gap = 0;
        for (Element child : katex.select("> .katex-html > *")) {
            if (child.hasClass("katex-newline")) {
                lines.add(new Formula.Line(parts, gap));
                parts = new ArrayList<>();
                gap = styleOf(child, style).length("margin-top");
            } else if (child.hasClass("katex-tag")) number = part(child, style);
            else parts.add(part(child, style));
        }
        if (!parts.isEmpty() || number != null) lines.add(new Formula.Line(parts, gap));
        return new Formula(lines, number);
    }

    private Part part(Element element, Style parent) {
        Style style = styleOf(element, parent);
        Box.Span content = span(element, style);
        Element strut = element.selectFirst("> .katex-strut");
        if (strut != null) {
            Style extent = styleOf(strut, style);
            double depth = -extent.length("vertical-align");
            return new Part(content, Math.max(0, extent.length("height") - depth), Math.max(0, depth));
        }
        return new Part(content, 0, 0);
    }

    private Style styleOf(Element element, Style parent) {
        return parent.child(css.declaredFor(element));
    }

    private Box box(Element element, Style parent) {
        Style style = styleOf(element, parent);
        if (element.nameIs("svg")) return new Box.Svg(style, element);
        return element.hasClass("vlist-t") ? stack(element, style) : span(element, style);
    }

    private Box.Span span(Element element, Style style) {
        List<Box> children = new ArrayList<>();
        for (Node node : element.childNodes()) {
            if (node instanceof Element child && !child.hasClass("pstrut")) children.add(box(child, style));
            else if (node instanceof TextNode text)
                faces.runs(text.getWholeText(), style).forEach(run -> children.add(new Box.Glyphs(style, run)));
        }
        double lineHeight =
                Double.parseDouble("0" + style.inherited("line-height").replaceAll("[^\\d.]", ""));
        double descent = (lineHeight / 2 - faces.of(style).middle()) * style.size();
        return new Box.Span(style, children, element.attr("href"), descent);
    }

    /** The first cell of KaTeX's table holds the rows, and a second one only gives the depth. */
    private Box.Stack stack(Element table, Style style) {
        List<Box.Row> rows = new ArrayList<>();
        double depth = 0;
        for (Element tableRow : table.children()) {
            Element cell = tableRow.firstElementChild();
            if (cell == null) continue;
            Style cellStyle = styleOf(cell, styleOf(tableRow, style));
            if (tableRow.elementSiblingIndex() > 0) {
                depth = cellStyle.length("height");
                continue;
            }
            for (Element row : cell.children()) {
                Style rowStyle = styleOf(row, cellStyle);
                Element strut = row.firstElementChild();
                double height = strut == null ? 0 : styleOf(strut, rowStyle).length("height");
                rows.add(new Box.Row(span(row, rowStyle), height));
            }
        }
        return new Box.Stack(style, rows, depth);
    }
}
