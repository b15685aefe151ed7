package dev.galley.render.page;

import dev.galley.html.HtmlPage;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.List;

/** A page's own HTML, without its layout. */
public record PageBody(String html, List<Markdown.Section> headings, Output.Notes notes) {
    /** Returns the HTML with its relative URLs made root-relative, so that it can be shown at any address. */
    public String portable(SitePath own) {
        return new HtmlPage(html)
                .rewriteUrls(reference ->
                        reference.url().startsWith("@@") || reference.url().startsWith("#")
                                ? reference.url()
                                : Urls.fromRoot(own, reference.url()))
                .result();
    }
}
