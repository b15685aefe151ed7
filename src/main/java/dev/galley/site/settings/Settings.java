package dev.galley.site.settings;

import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * {@code _galley.toml}, with the command line's overrides.
 *
 * @param baseUrl in ASCII, with a final slash; empty if it is not set
 * @param search absent where it is left to the layouts
 * @param words the site's own words for those of the default layout
 * @param csp the policy to which hashes are added: empty for Galley's own, absent for none
 * @param outside the paths that something else publishes
 * @param macros the TeX of each, by its name with the backslash
 * @param table the settings as they are written, which templates see under {@code site}
 */
public record Settings(
        String title,
        String author,
        String lang,

        String baseUrl,
        String repository,
        String footer,
        String logo,
        Optional<Boolean> search,
        Library mermaid,
        Map<String, String> words,
        Drafts drafts,
        Future future,
        Html html,
        boolean minify,
        List<Glob> copy,
        boolean integrity,
        Optional<String> csp,
        boolean sitemap,
        Updated updated,
        boolean orderPrefixes,
        PageUrls cleanUrls,
        List<Glob> outside,
        boolean pdf,
        Optional<SitePath> onePage,
        Set<String> silence,
        Set<Addition> markdownOff,
        boolean jinja,
        Map<String, String> macros,
        Optional<Images> images,
        List<Listing> lists,
        List<Records> records,
        List<Feed> feeds,
        List<Bundle> bundles,
        List<Redirect> redirects,
        Table table) {

    public static final SourceRef FILE = SourceRef.content("_galley.toml");

    public enum Drafts {
        UNLISTED,
        OMIT
    }

    /** What becomes of a page whose date has not come. */
    public enum Future {
        WARN,
        HOLD,
        PUBLISH
    }

    public enum Html {
        AS_WRITTEN,
        PRETTY,
        MINIFIED
    }

    /** What a page with no {@code updated} of its own takes: its {@code date}, or the date of its file's last commit. */
    public enum Updated {
        DATE,
        GIT
    }

    /** What {@code clean_urls} says: false, true or "keep". */
    public enum PageUrls {
        PLAIN,
        CLEAN,
        CLEAN_KEEPING_PLAIN
    }

    /** What {@code markdown_off} can name. */
    public enum Addition {
        AUTOLINKS,
        EMOJI,
        CALLOUTS,
        TABS,
        COMPONENTS,
        WIKILINKS,
        DIAGRAMS,
        MATHS,
        TYPOGRAPHY
    }

    /** An empty title or author is taken from the site. */
    public record Feed(SitePath path, List<Glob> pages, String title, String author, long limit) {
        public boolean matches(Page page) {
            return Glob.anyMatches(pages, page.source().path()) || Glob.anyMatches(pages, page.path());
        }
    }

    public record Bundle(SitePath path, List<Glob> parts) {}

    /**
     * A list of pages, or with {@code by} one for each term of that key.
     *
     * @param title empty to take it from the page at its path, or the path
     * @param template empty for the built-in one, in the site's layout
     */
    public record Listing(
            SitePath folder, List<Glob> pages, int perPage, String by, boolean feed, String title, String template) {
        public SitePath index() {
            return folder.child(SitePath.INDEX.value());
        }

        public boolean matches(Page page) {
            return Glob.anyMatches(pages, page.source().path()) || Glob.anyMatches(pages, page.path());
        }
    }

    /**
     * Settings for making a page from each record of a data file. In the path, {@code {field}} stands for the slug of
     * that field.
     */
    public record Records(SitePath data, String path, SitePath template) {}

    /** The {@code images} settings. The widths are in rising order. */
    public record Images(List<Integer> widths, int quality, boolean webp) {
        public static final Images USUAL = new Images(List.of(480, 960, 1920), 80, false);
    }

    /** A script that is either a content file, with an empty integrity value, or a URL with its integrity value. */
    public record Library(String location, String integrity) {}

    /** An old address and where it leads, with the file that says so. */
    public record Redirect(SitePath path, String target, SourceRef source) {
        /**
         * Returns the file to publish for an old URL: {@code /a/} gives {@code a/index.html}. It is empty if the URL
         * has a query or fragment, or lies outside the site.
         */
        public static Optional<SitePath> fileFor(String url) {
            if (!Urls.suffix(url).isEmpty()) return Optional.empty();
            return SitePath.ROOT
                    .resolve(Urls.decode(url))
                    .map(path -> path.isHtml() ? path : path.child(SitePath.INDEX.value()));
        }
    }

    public static boolean isBaseUrl(String text) {
        try {
            URI uri = new URI(text);
            return text.matches("https?://[^?#]+") && uri.getRawAuthority() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** Returns the problems that the {@code silence} setting does not name. */
    public List<Problem> unsilenced(Collection<Problem> problems) {
        return problems.stream()
                .filter(problem -> problem.rule().isEmpty() || !silence().contains(problem.rule()))
                .toList();
    }

    public boolean hasCleanUrls() {
        return cleanUrls() != PageUrls.PLAIN;
    }

    /** Whether the URL that a page would have without {@code clean_urls} redirects to it. */
    public boolean keepsPlainUrls() {
        return cleanUrls() == PageUrls.CLEAN_KEEPING_PLAIN;
    }

    /** Whether each page is published as a folder of its own, so that its links must be followed from its source. */
    public boolean givesPagesFolders() {
        return orderPrefixes() || hasCleanUrls();
    }

    /** Whether something else publishes a decoded path from the site's root, by any of the files that a host would try for it. */
    public boolean isOutside(String path) {
        return !outside().isEmpty()
                && SitePath.servingUrl(path).stream().anyMatch(file -> Glob.anyMatches(outside(), file));
    }

    /** The base URL's path with no final slash: empty for a site at the root of its host. */
    public String prefix() {
        String url = baseUrl();
        return url.isEmpty() ? "" : url.substring(url.indexOf('/', "https://".length()), url.length() - 1);
    }

    /** The full form of a root-relative URL. Any other URL is unchanged. */
    public String absolute(String url) {
        return Urls.isRootRelative(url) && !baseUrl().isEmpty() ? baseUrl() + url.substring(1) : url;
    }
}
