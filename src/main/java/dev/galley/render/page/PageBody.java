package dev.galley.render.page;

import dev.galley.html.HtmlPage;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Optional;

/**
 * A page's own HTML, without its layout.
 *
 * @param origin that of the HTML, if it was made with a trace and may keep that
 */
public record PageBody(String html, List<Markdown.Section> headings, Output.Notes notes, Optional<Origin> origin) {
    static PageBody of(OutputRender render, String html, List<Markdown.Section> headings) {
        return new PageBody(html, headings, render.notes(), render.lastingOrigin(html));
    }
    /** Returns the HTML with its relative URLs made root-relative, so that it can be shown at any address. */
    public String portable(SitePath own, Trace trace) {
        return new HtmlPage(Maths.quotable(own, html, trace))
                .rewriteUrls(reference ->
                        reference.url().startsWith("@@") || reference.url().startsWith("#")
                                ? reference.url()
                                : Urls.fromRoot(own, reference.url()))
                .result(trace);
    }
}
