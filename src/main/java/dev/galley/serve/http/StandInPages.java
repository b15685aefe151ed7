package dev.galley.serve.http;

import static java.util.stream.Collectors.joining;

import dev.galley.html.HtmlPage;
import dev.galley.platform.Resources;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import java.util.Comparator;
import java.util.List;

/** What the preview shows where the site has nothing to show. Neither page is ever exported. */
public final class StandInPages {
    private static final int MOST_LISTED = 50;

    private StandInPages() {}

    static String broken(List<Problem> problems) {
        String text = problems.stream()
                .map(problem -> problem.headline() + "\n    " + problem.sourceLine())
                .collect(joining("\n\n"));
        return page("This page cannot be made", "<pre>" + HtmlPage.escape(text) + "</pre>");
    }

    /**
     * Makes the page for a missing address. It lists the site's pages, since a plain folder of Markdown may have no
     * index.
     */
    static String missing(Snapshot site, String url) {
        if (site.isOutside(SitePath.INDEX, url))
            return page(
                    "Nothing at " + Urls.decode(url),
                    "<p>Something else publishes this address, as the setting <code>outside</code> says.</p>");
        String links = site.routes().stream()
                .filter(SitePath::isHtml)
                .sorted(Comparator.comparingInt(
                                (SitePath path) -> path.segments().size())
                        .thenComparing(path -> path))
                .limit(MOST_LISTED)
                .map(path -> "<li><a href=\"" + HtmlPage.escape(site.settings().prefix() + path.url()) + "\">"
                        + HtmlPage.escape(path.value()) + "</a></li>")
                .collect(joining("\n"));
        String body = links.isEmpty()
                ? "<p>The site has no pages yet. Save an <code>index.md</code> in the content folder, and it will show here.</p>"
                : "<p>The site has:</p><ul>" + links + "</ul>";
        String hint = NearestPage.to(site, url)
                .map(near -> "<p>Did you mean <a href=\"" + HtmlPage.escape(near) + "\">"
                        + HtmlPage.escape(Urls.decode(near)) + "</a>?</p>")
                .orElse("");
        return page("Nothing at " + Urls.decode(url), hint + body);
    }

    private static String page(String title, String body) {
        return fill("live/stand-in.html", title, body);
    }

    public static String fill(String resource, String title, String body) {
        String[] parts = Resources.text(resource).split("\\$body", -1);
        return parts[0].replace("$title", HtmlPage.escape(title)) + body + parts[1];
    }
}
