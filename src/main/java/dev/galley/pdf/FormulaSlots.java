package dev.galley.pdf;

import dev.galley.maths.MathText;
import dev.galley.pdf.formula.Formula;
import dev.galley.pdf.formula.FormulaReader;
import dev.galley.pdf.formula.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;

/**
 * Replaces KaTeX's HTML with empty elements, which the library lays out as it does pictures: one for each line of a
 * displayed formula, and one for each part of an inline one, so that a line or a page can break between them.
 */
final class FormulaSlots {
    static final String TAG = "galley-formula";
    static final String INDEX = "data-slot";
    static final String SHARE = "data-share";

    // What must stay on a formula's line, such as a bracket before it, and a comma or "-th" after it.
    private static final Pattern BEFORE = Pattern.compile("[\\p{Ps}\\p{Pi}\"'\\u00A0]{1,4}$");
    private static final Pattern AFTER = Pattern.compile("^(?:\\S{1,12}(?!\\S)|\\p{P}{1,4})");

    sealed interface Slot {
        record Inline(Part part) implements Slot {}

        record Displayed(Formula formula, int line) implements Slot {}
    }

    private final List<Slot> slots = new ArrayList<>();

    Slot get(int index) {
        return slots.get(index);
    }

    /** Returns an element's text, with each formula in it told once. */
    static String textOf(Element element) {
        Element copy = element.clone();
        copy.select(TAG).forEach(slot -> slot.replaceWith(new TextNode(slot.attr("title"))));
        return copy.text();
    }

    void replace(Element katex, FormulaReader reader) {
        Formula formula = reader.read(katex);
        Element parent = katex.parent();
        boolean displayed = parent != null && parent.hasClass("katex-display");
        String share = String.valueOf(shareOfTable(katex));
        List<Element> made = displayed ? lines(formula) : parts(formula);
        String text = plainText(katex);
        List<Element> targets = katex.select("[id]").stream()
                .map(target -> new Element("span").id(target.id()))
                .toList();
        katex.empty().appendChildren(targets).appendChildren(made);
        List<Element> own = katex.select(TAG).attr(SHARE, share);
        if (own.isEmpty()) return;
        own.getFirst().attr("title", text);
        if (!displayed) keepPunctuation(katex, own.getFirst(), own.getLast());
    }

    private List<Element> lines(Formula formula) {
        List<Element> made = new ArrayList<>();
        for (Formula.Line line : formula.lines()) {
            // The library would collapse the margins around a slot that was a block itself.
            String style = String.format(
                    Locale.ROOT, "display: block; margin-top: %.3fem; text-align: center; text-indent: 0", line.gap());
            made.add(new Element("span")
                    .attr("style", style)
                    .appendChild(slot(new Slot.Displayed(formula, made.size()))));
        }
        return made;
    }

    private List<Element> parts(Formula formula) {
        List<Element> made = new ArrayList<>();
        for (Formula.Line line : formula.lines()) {
            if (!made.isEmpty()) made.add(new Element("br"));
            for (Part part : line.parts()) made.add(slot(new Slot.Inline(part)));
        }
        return made;
    }

    private Element slot(Slot slot) {
        slots.add(slot);
        return new Element(TAG).attr(INDEX, String.valueOf(slots.size() - 1)).attr("style", "display: inline-block");
    }

    /** The MathML is in the order of reading, whereas the HTML has a denominator before its numerator. */
    private static String plainText(Element katex) {
        Element mathml = katex.selectFirst("math");
        if (mathml == null) return katex.wholeText();
        Document alone = new Document("");
        alone.outputSettings()
                .prettyPrint(false)
                .syntax(Document.OutputSettings.Syntax.xml)
                .escapeMode(Entities.EscapeMode.xhtml);
        return Parser.unescapeEntities(
                MathText.of(alone.appendChild(mathml.clone()).html()), false);
    }

    /**
     * Returns how much of a table's width a formula in it may take. The library finds a column's width from its
     * content, so the formula cannot ask for it. A column with maths counts as two of the others.
     */
    private static double shareOfTable(Element katex) {
        double share = 1;
        for (Element row : katex.parents()) {
            if (!row.nameIs("tr")) continue;
            long withMaths = row.children().stream()
                    .filter(cell -> cell.selectFirst(".katex") != null)
                    .count();
            share *= 2.0 / (row.childrenSize() + withMaths);
        }
        return share;
    }

    /** The library would break a line on either side of any slot, even where there is no space. */
    private static void keepPunctuation(Element katex, Element first, Element last) {
        Element parent = katex.parent();
        Node whole = parent != null && parent.hasClass("math") ? parent : katex;
        if (whole.previousSibling() instanceof TextNode text) {
            String taken = take(text, BEFORE);
            if (!taken.isEmpty()) unbroken(first).prependText(taken);
        }
        if (whole.nextSibling() instanceof TextNode text) {
            String taken = take(text, AFTER);
            if (!taken.isEmpty()) unbroken(last).appendText(taken);
        }
    }

    private static String take(TextNode text, Pattern pattern) {
        Matcher found = pattern.matcher(text.getWholeText());
        if (!found.find()) return "";
        String taken = found.group();
        text.text(found.replaceFirst(""));
        return taken;
    }

    private static Element unbroken(Element slot) {
        Element parent = slot.parent();
        if (parent != null && parent.hasClass("unbroken")) return parent;
        Element wrapper = new Element("span")
                .addClass("unbroken")
                .attr("style", "display: inline-block; white-space: nowrap; text-indent: 0; word-wrap: normal");
        slot.replaceWith(wrapper);
        return wrapper.appendChild(slot);
    }
}
