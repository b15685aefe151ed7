package dev.galley.render.core;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An item of a page's {@code redirect_from} or {@code aliases}, or a URL that {@code clean_urls} keeps for it.
 *
 * @param page where the page is published now
 * @param index its position in the list. A single value counts as a list of one
 * @param url as it is written, less the white space around it
 * @param file the output that answers for the URL. It is empty if the item cannot be used
 * @param fault why the item cannot be used, if it cannot
 */
public record OldUrl(
        SitePath page, SourceRef source, String key, int index, String url, Optional<SitePath> file, String fault) {
    public static final String KEY = "redirect_from";
    /** The key for the URL, from the site's root, that names a page in feeds wherever it moves. */
    public static final String FEED_ID = "feed_id";

    static final String ALIASES = "aliases";
    static final String CLEAN_URLS = "clean_urls";

    /** Reads the items of one key. Of {@code aliases}, only those that start with a slash are URLs. */
    static List<OldUrl> listedIn(SitePath page, SourceRef source, String key, Object value, boolean bareUrlIsFile) {
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        List<OldUrl> found = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Object item = items.get(i);
            boolean isText = item instanceof String || item instanceof Long;
            String url = isText ? item.toString().strip() : "";
            boolean isBlank = item == NONE || (isText && url.isEmpty());
            if (isBlank || (key.equals(ALIASES) && !url.startsWith("/"))) continue;
            String fault = isText
                    ? faultOf(url, bareUrlIsFile)
                    : "it must be a path such as /old/place/, or a list of such paths";
            Optional<SitePath> file = fault.isEmpty() ? fileFor(url, bareUrlIsFile) : Optional.empty();
            found.add(new OldUrl(page, source, key, i, url, file, fault));
        }
        return found;
    }

    /** Why no redirect can be published in the place of an output, or an empty string if one can. */
    public static String faultOf(SitePath output) {
        return faultOf(output.url(), false);
    }

    private static String faultOf(String url, boolean bareUrlIsFile) {
        if (!Urls.isLocal(url)) return "it must be a path from the site's root, with no scheme or host";
        if (!Urls.suffix(url).isEmpty()) return "a query or fragment cannot be redirected";
        SitePath file = fileFor(url, bareUrlIsFile).orElse(null);
        if (file == null) return "it leads out of the site";
        if (!file.canBePublished() || hasHiddenName(file)) return "it has a name that Galley does not publish";
        if (!file.fitsOnDisk()) return "it is too long for the name of a file, or is not UTF-8";
        if (isGalleys(file)) return "Galley needs that path";
        return "";
    }

    private static Optional<SitePath> fileFor(String url, boolean bareUrlIsFile) {
        SitePath named = SitePath.ROOT.resolve(Urls.decode(url)).orElse(null);
        if (named == null) return Optional.empty();
        if (url.endsWith("/") || named.isRoot()) return Optional.of(named.child(SitePath.INDEX.value()));
        return bareUrlIsFile && !named.isHtml()
                ? Optional.of(new SitePath(named + ".html"))
                : Settings.Redirect.fileFor(url);
    }

    /** A name such as {@code .nojekyll} can be published, but not as a folder. */
    private static boolean hasHiddenName(SitePath file) {
        return file.segments().stream().anyMatch(name -> name.startsWith(".") && !name.equals(".well-known"));
    }

    private static boolean isGalleys(SitePath file) {
        String first = new SitePath(file.folded()).segments().get(0);
        return first.equals(Templates.ASSETS) || first.equals(SitePath.NOT_FOUND.value());
    }

    /** The files from which a host may answer for a URL such as {@code /a}. Any other URL has just its own. */
    List<SitePath> answeringFiles() {
        SitePath named = SitePath.ROOT.resolve(Urls.decode(url)).orElse(SitePath.ROOT);
        if (file.isEmpty() || url.endsWith("/") || named.isRoot() || named.isHtml()) return List.of();
        return SitePath.servingUrl(named.value());
    }
}
