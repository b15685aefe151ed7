package dev.galley.render.producer;

import dev.galley.maths.FormulaMarkup;
import dev.galley.render.core.OutputRender;
import dev.galley.render.page.Maths;
import dev.galley.site.page.Page;

/** A feed has no stylesheet, so its formulas are MathML. */
public record FeedMathsStep(Maths maths) implements BodyStep {
    @Override
    public String apply(OutputRender render, Page page, Medium medium, String html) {
        return medium == Medium.FEED ? maths.typeset(render, html, FormulaMarkup.MATHML) : html;
    }
}
