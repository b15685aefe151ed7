package dev.galley.render.producer;

import dev.galley.html.HtmlPage;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.site.page.Page;
import dev.galley.site.path.Urls;

/** A feed reader shows a body at an address of its own, so every URL in it is written in full. */
public record FeedLinkStep(Links links) implements BodyStep {
    @Override
    public String apply(OutputRender render, Page page, Medium medium, String html) {
        if (medium != Medium.FEED) return html;
        HtmlPage body = new HtmlPage(html);
        if (!body.mayHaveUrl(_ -> true)) return html;
        return body.rewriteUrls(reference ->
                        links.absolute(render.reads, Urls.fromRoot(page.path(), links.named(render, body, reference))))
                .result(render.trace);
    }
}
