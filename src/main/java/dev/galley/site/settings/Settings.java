package dev.galley.site.settings;

import static java.util.Objects.requireNonNull;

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
 * @param table the settings as they are written, which templates see under {@code site}
 * @param parsed each setting by its key, in the type that its method here gives
 */
public record Settings(Table table, Map<String, Object> parsed) {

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
    public record Feed(SitePath path, List<Glob> pages, String title, String author, long limit) {}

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

    /** A page for each record of a file. The path has {@code {field}} for the slug of a field. */
    public record Records(SitePath data, String path, SitePath template) {}

    /** The widths are in rising order. */
    public record Images(List<Integer> widths, int quality, boolean webp) {
        public static final Images USUAL = new Images(List.of(480, 960, 1920), 80, false);
    }

    /** A script: a file of the content with no integrity value, or a URL with one. */
    public record Library(String location, String integrity) {}

    /** An old address and where it leads, with the file that says so. */
    public record Redirect(SitePath path, String target, SourceRef source) {
        /** The file that answers for an old URL; empty if that is more than a path, or lies outside the site. */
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

    /** In ASCII, with a final slash; empty if it is not set. */
    public String baseUrl() {
        return get("base_url");
    }

    public Drafts drafts() {
        return get("drafts");
    }

    public Html html() {
        return get("html");
    }

    public boolean minify() {
        return get("minify");
    }

    public List<Glob> copy() {
        return get("copy");
    }

    public boolean integrity() {
        return get("integrity");
    }

    /** The policy to which hashes are added: empty for Galley's own, absent for none. */
    public Optional<String> csp() {
        return get("csp");
    }

    public boolean sitemap() {
        return get("sitemap");
    }

    public boolean orderPrefixes() {
        return get("order_prefixes");
    }

    public Optional<SitePath> onePage() {
        return get("one_page");
    }

    public Set<String> silence() {
        return get("silence");
    }

    /** The problems less those that are silenced. */
    public List<Problem> unsilenced(Collection<Problem> problems) {
        return problems.stream()
                .filter(problem -> problem.rule().isEmpty() || !silence().contains(problem.rule()))
                .toList();
    }

    public Set<Addition> markdownOff() {
        return get("markdown_off");
    }

    public List<Feed> feeds() {
        return get("feeds");
    }

    public List<Bundle> bundles() {
        return get("bundles");
    }

    public List<Redirect> redirects() {
        return get("redirects");
    }

    /** Absent where it is left to the layouts. */
    public Optional<Boolean> search() {
        return get("search");
    }

    public List<Listing> lists() {
        return get("lists");
    }

    public List<Records> records() {
        return get("records");
    }

    public Optional<Images> images() {
        return get("images");
    }

    public String logo() {
        return get("logo");
    }

    public String footer() {
        return get("footer");
    }

    public String repository() {
        return get("repository");
    }

    public String lang() {
        return get("lang");
    }

    /** The site's own words for those of the default layout. */
    public Map<String, String> words() {
        return get("words");
    }

    public Library mermaid() {
        return get("mermaid");
    }

    public String author() {
        return get("author");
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

    public String title() {
        return get("title");
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The parser gives each key one type.
    private <T> T get(String key) {
        return (T) requireNonNull(parsed.get(key));
    }
}
