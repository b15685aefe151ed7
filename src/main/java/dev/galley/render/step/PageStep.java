package dev.galley.render.step;

import dev.galley.html.HtmlPage;
import dev.galley.render.core.OutputRender;
import dev.galley.site.settings.Settings;

/** One edit to every HTML page. All steps share one parse, which is made only if one of them looks into the page. */
public interface PageStep {
    void apply(OutputRender render, Settings settings, HtmlPage page);
}
