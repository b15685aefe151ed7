package dev.galley.render.producer;

import dev.galley.html.HtmlPage;
import dev.galley.render.core.OutputRender;
import dev.galley.render.page.LayoutValues;
import dev.galley.site.page.Page;
import dev.galley.source.Catalog;

/** A feed reader has neither the site's styles nor its scripts, and shows an entry's title itself. */
public record UnstyledFeedStep(Catalog catalog) implements BodyStep {
    @Override
    public String apply(OutputRender render, Page page, Medium medium, String html) {
        if (medium != Medium.FEED || !UnstyledBody.mayChange(html)) return html;
        HtmlPage body = new HtmlPage(html);
        Object diagram =
                LayoutValues.words(catalog.settings(render.reads), page).get("see_diagram");
        new UnstyledBody(body).edit(page, String.valueOf(diagram));
        return body.result(render.trace);
    }
}
