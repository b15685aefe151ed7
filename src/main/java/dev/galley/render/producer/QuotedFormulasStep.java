package dev.galley.render.producer;

import dev.galley.render.core.OutputRender;
import dev.galley.render.page.Maths;
import dev.galley.site.page.Page;

/**
 * Has the formulas of a body keep their page's macros and numbers. It comes first, while the body is as the page has it. A layout or
 * the PDF typesets them later, and in a feed {@link FeedMathsStep} does.
 */
public record QuotedFormulasStep() implements BodyStep {
    @Override
    public String apply(OutputRender render, Page page, Medium medium, String html) {
        return Maths.quotable(page.path(), html, render.trace);
    }
}
