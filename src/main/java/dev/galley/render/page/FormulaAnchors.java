package dev.galley.render.page;

import dev.galley.html.HtmlPage;
import dev.galley.maths.PlacedFormula.Target;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * The ids of the labelled formulas in some HTML, and where references lead. A quoted reference leads to its formula's own page, unless
 * that formula is quoted too, as in the PDF.
 */
final class FormulaAnchors {
    private final Function<SitePath, String> urlOfPage;
    private final Set<String> quotedLabels = new HashSet<>();

    /** The ids that quoted references want, and that are not written yet. */
    private final Set<String> wanted = new HashSet<>();

    FormulaAnchors(List<ShownFormula> formulas, Function<SitePath, String> urlOfPage) {
        this.urlOfPage = urlOfPage;
        for (ShownFormula formula : formulas) {
            if (formula.from().isEmpty()) continue;
            for (String id : formula.placed().ids()) quotedLabels.add(quotedId(formula, id));
            for (Target target : formula.placed().targets())
                target.id().ifPresent(id -> wanted.add(quotedId(formula, id)));
        }
    }

    private static String quotedId(ShownFormula formula, String id) {
        return formula.from().orElseThrow().value().replaceAll("\\s", "-") + ":" + id;
    }

    /** The empty elements that go before a formula, to bear its ids. */
    String before(ShownFormula formula) {
        StringBuilder anchors = new StringBuilder();
        for (String own : formula.placed().ids()) {
            String id = formula.from().isEmpty() ? own : quotedId(formula, own);
            if (formula.from().isEmpty() ? !id.equals(formula.element().label()) : wanted.remove(id))
                anchors.append("<span id=\"").append(HtmlPage.escape(id)).append("\"></span>");
        }
        return anchors.toString();
    }

    String urlOf(ShownFormula formula, String id) {
        if (formula.from().isEmpty()) return fragment(id);
        return quotedLabels.contains(quotedId(formula, id))
                ? fragment(quotedId(formula, id))
                : urlOfPage.apply(formula.from().get()) + fragment(id);
    }

    private static String fragment(String id) {
        return "#" + Urls.encode(id, ":/");
    }
}
