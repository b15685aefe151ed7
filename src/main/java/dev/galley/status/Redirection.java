package dev.galley.status;

import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.List;
import java.util.Optional;

/** Reads where a page that redirects leads. */
final class Redirection {
    private Redirection() {}

    /** The files that a host tries for a URL in a published file, whether or not the site has them now. */
    static List<SitePath> answering(Snapshot site, SitePath from, String url) {
        return site.inSite(from, url)
                .map(rooted -> SitePath.servingUrl(Urls.decode(Urls.path(rooted))))
                .orElse(List.of());
    }

    static Optional<String> in(String html) {
        if (!new PageText(html).isRedirect()) return Optional.empty();
        return new HtmlPage(html)
                .references().stream()
                        .filter(found ->
                                found.element() != null && found.element().is("meta[http-equiv=refresh]"))
                        .map(Reference::url)
                        .findFirst();
    }
}
