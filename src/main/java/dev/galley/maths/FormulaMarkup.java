package dev.galley.maths;

import dev.galley.html.HtmlPage;
import dev.galley.maths.PlacedFormula.Target;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes what the element of a formula holds. */
public enum FormulaMarkup {
    /** KaTeX's HTML, with MathML for screen readers. It needs {@code katex/typeset.css}. */
    PAGE,
    /** The same with {@code style} attributes, for the PDF. */
    PRINT,
    /** MathML alone, which needs no stylesheet. */
    MATHML,
    /** Plain characters. */
    TEXT;

    static final Pattern MARK = Pattern.compile("<(?:#|@(\\d+))>");
    private static final String MATH_END = "</math>";

    /** Takes a formula, and where a reference to each id leads. Without that, a reference is no link. */
    public String of(PlacedFormula formula, @Nullable UnaryOperator<String> urlOfId) {
        SetFormula set = formula.set();
        if (set.isRefused()) return refused(formula.tex());
        if (this == TEXT) return filled(set.text(), formula, null);
        if (set.text().equals("<@0>") && set.tags().isEmpty()) return loneReference(formula, urlOfId);
        if (set.defines() && set.text().isEmpty() && set.tags().isEmpty()) return definitions(formula.tex());
        String html = set.html();
        if (!set.tags().isEmpty() || !set.references().isEmpty()) {
            int drawn = html.indexOf(MATH_END);
            html = filled(html.substring(0, drawn), formula, null) + filled(html.substring(drawn), formula, urlOfId);
        }
        return from(html);
    }

    /** Turns what {@link #PAGE} has written into this form. */
    public String from(String html) {
        if (this == PAGE) return html;
        if (this == PRINT) return StyleClasses.decode(html);
        int start = html.indexOf("<math");
        int end = html.indexOf(MATH_END);
        if (start < 0 || end < start) return html;
        String mathml = html.substring(start, end + MATH_END.length());
        return this == MATHML ? mathml : MathText.of(mathml);
    }

    private String refused(String tex) {
        return switch (this) {
            case PAGE, PRINT -> "<span class=\"katex-error\">" + HtmlPage.escape(tex) + "</span>";
            case MATHML -> "<code>" + HtmlPage.escape(tex) + "</code>";
            case TEXT -> HtmlPage.escape(tex);
        };
    }

    /** A formula that only defines macros takes no room. */
    private String definitions(String tex) {
        return this == PAGE ? "<span class=\"katex-macros\" data-tex=\"" + HtmlPage.escape(tex) + "\"></span>" : "";
    }

    /** A reference that is all of a formula is a link in the text's own font, which a keyboard and a screen reader reach. */
    private static String loneReference(PlacedFormula formula, @Nullable UnaryOperator<String> urlOfId) {
        Target target = formula.targets().getFirst();
        String attributes = " class=\"katex-reference\" data-tex=\"" + HtmlPage.escape(formula.tex()) + "\"";
        if (urlOfId == null || target.id().isEmpty()) return "<span" + attributes + ">" + target.text() + "</span>";
        String url = HtmlPage.escape(urlOfId.apply(target.id().get()));
        return "<a" + attributes + " href=\"" + url + "\">" + target.text() + "</a>";
    }

    /** Puts numbers and references in the place of their marks. */
    private static String filled(String marked, PlacedFormula formula, @Nullable UnaryOperator<String> urlOfId) {
        if (marked.indexOf('<') < 0) return marked;
        StringBuilder out = new StringBuilder();
        Matcher mark = MARK.matcher(marked);
        int copied = 0;
        for (int number = formula.firstNumber(); mark.find(); copied = mark.end()) {
            out.append(marked, copied, mark.start());
            if (mark.group(1) == null) {
                out.append(number++);
                continue;
            }
            Target target = formula.targets().get(Integer.parseInt(mark.group(1)));
            String text = target.text();
            if (urlOfId == null || target.id().isEmpty()) out.append(text);
            else
                out.append("<a tabindex=\"-1\" href=\"")
                        .append(HtmlPage.escape(urlOfId.apply(target.id().get())))
                        .append("\">")
                        .append(text)
                        .append("</a>");
        }
        return out.append(marked, copied, marked.length()).toString();
    }
}
