package dev.galley.site;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * {@code _galley.toml}, with the command line's overrides.
 *
 * @param baseUrl ends with a slash; empty if it is not set
 * @param csp the policy to which hashes are added: empty for Galley's own, absent for none
 * @param table all of the above as templates see it, under {@code site}
 */
public record Settings(
        String baseUrl,
        Drafts drafts,
        Html html,
        boolean minify,
        List<Glob> copy,
        boolean integrity,
        Optional<String> csp,
        boolean sitemap,
        boolean orderPrefixes,
        Optional<SitePath> onePage,
        List<Feed> feeds,
        List<Bundle> bundles,
        List<Redirect> redirects,
        Set<String> silence,
        Table table) {

    public static final SourceRef FILE = SourceRef.content("_galley.toml");

    public enum Drafts {
        UNLISTED,
        OMIT
    }

    public enum Html {
        AS_WRITTEN,
        PRETTY,
        MINIFIED
    }

    /** An empty title or author is taken from the site. */
    public record Feed(SitePath path, List<Glob> pages, String title, String author, long limit) {}

    public record Bundle(SitePath path, List<Glob> parts) {}

    public record Redirect(SitePath path, String target) {
        /** The file that answers for an old URL; empty if that is more than a path, or lies outside the site. */
        public static Optional<SitePath> fileFor(String url) {
            if (!Urls.suffix(url).isEmpty()) return Optional.empty();
            return SitePath.ROOT
                    .resolve(Urls.decode(url))
                    .map(path -> path.isHtml() ? path : path.child(SitePath.INDEX.value()));
        }
    }

    /** The spelling of a choice in the settings and on the command line. */
    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static boolean isBaseUrl(String text) {
        try {
            URI uri = new URI(text);
            return text.matches("https?://[^?#]+") && uri.getRawAuthority() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** The base URL's path with no final slash: empty for a site at the root of its host. */
    public String prefix() {
        return baseUrl.isEmpty()
                ? ""
                : baseUrl.substring(baseUrl.indexOf('/', "https://".length()), baseUrl.length() - 1);
    }

    /** The full form of a root-relative URL. Any other URL is unchanged. */
    public String absolute(String url) {
        return Urls.isRootRelative(url) && !baseUrl.isEmpty() ? baseUrl + url.substring(1) : url;
    }

    public String title() {
        return String.valueOf(table.getOrDefault("title", ""));
    }
}
