package dev.galley.render.core;

import dev.galley.html.HtmlPage;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Span;
import java.util.Optional;

/** How a message names a link. One that many pages show must read the same on each, so that it is reported once. */
public final class LinkWords {
    private static final int LONGEST = 2000;

    private LinkWords() {}

    /**
     * The link as its author wrote it. One that was put together is given from the site's root.
     *
     * @param url as it stands in the output
     */
    public static String spelling(Optional<Span> place, SitePath output, String url) {
        if (place.isEmpty()) return url;
        Span span = place.get();
        if (!span.exact() || span.end() - span.start() > LONGEST || span.start() == span.end())
            return Urls.path(url).isEmpty() ? url : Urls.fromRoot(output, url);
        String written = span.written();
        return written.equals(HtmlPage.escape(url)) || written.contains("\n") ? url : written;
    }
}
