package dev.galley.serve.http;

import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.SiteException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The page that a missing address most likely means. */
public final class NearestPage {
    private NearestPage() {}

    /**
     * Returns the URL, with the base path, of a page whose path is close to the missing one. Failing that, it looks for
     * a page with a close name in any folder. An address that something else publishes is no mistake, and has none.
     */
    public static Optional<String> to(Snapshot site, String url) {
        try {
            if (site.isOutside(SitePath.INDEX, url)) return Optional.empty();
            String prefix = site.settings().prefix();
            SitePath wanted = bare(Urls.decode(url.startsWith(prefix + "/") ? url.substring(prefix.length()) : url));
            Map<String, SitePath> byPath = new HashMap<>();
            Map<String, SitePath> byName = new HashMap<>();
            for (SitePath page : site.routes()) {
                if (!page.isHtml() || page.equals(SitePath.NOT_FOUND)) continue;
                byPath.putIfAbsent(bare(page.value()).value(), page);
                byName.putIfAbsent(bare(page.value()).name(), page);
            }
            return find(wanted.value(), byPath)
                    .or(() -> find(wanted.name(), byName))
                    .map(page -> prefix + page.url());
        } catch (SiteException broken) {
            return Optional.empty();
        }
    }

    private static Optional<SitePath> find(String wanted, Map<String, SitePath> pages) {
        return Optional.ofNullable(pages.get(wanted))
                .or(() -> NearMiss.closest(wanted, pages.keySet()).map(pages::get));
    }

    /**
     * Drops what may differ between two URLs of one page: {@code /A/index.html}, {@code /a/} and {@code /a.md} all give
     * {@code a}.
     */
    private static SitePath bare(String path) {
        return new SitePath(path.toLowerCase(Locale.ROOT).replaceAll("^/|/$|(?:/?index)?\\.(?:html?|md)$", ""));
    }
}
