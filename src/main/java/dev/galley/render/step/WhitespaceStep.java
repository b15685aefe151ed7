package dev.galley.render.step;

import dev.galley.html.HtmlPage;
import dev.galley.html.Whitespace;
import dev.galley.render.core.OutputRender;
import dev.galley.site.settings.Settings;

/** Indents or minifies a page, as the {@code html} setting asks. */
public record WhitespaceStep(Stylesheets stylesheets) implements PageStep {
    @Override
    public void apply(OutputRender render, Settings settings, HtmlPage page) {
        if (settings.html() == Settings.Html.AS_WRITTEN) return;
        Whitespace.apply(
                page,
                settings.html() == Settings.Html.PRETTY,
                stylesheets.linked(render, page.references()).stream()
                        .map(path -> stylesheets.spacing(render.reads, path))
                        .toList());
    }
}
