package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.source.Catalog;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.OrderPrefixes;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Resolves URLs by the rules of GitHub Pages, and rewrites links so that they reach their targets once published. */
public final class Links {
    public static final String NAMED = "@@";

    private final Catalog catalog;
    private final Pages pages;
    private final Routes routes;

    public Links(Catalog catalog, Pages pages, Routes routes) {
        this.catalog = catalog;
        this.pages = pages;
        this.routes = routes;
    }

    /**
     * Finds the output that is served for a decoded path from the site's root. For {@code /a} it tries {@code a},
     * {@code a.html} and {@code a/index.html}, in that order.
     */
    public Optional<SitePath> serve(Reads reads, String path) {
        return SitePath.servingUrl(path).stream()
                .filter(candidate -> routes.exists(reads, candidate))
                .findFirst();
    }

    /**
     * Converts a URL in a published file to one from the site's root, keeping its query and fragment: {@code ../c#x} in
     * {@code a/b.html} becomes {@code /c#x}. Returns empty if it leads off the site.
     */
    public Optional<String> inSite(Reads reads, SitePath from, String url) {
        Settings settings = catalog.settings(reads);
        if (!Urls.isLocal(url)) {
            String base = settings.baseUrl();
            String sent = base.contains("%") || base.contains("xn--") ? Urls.inAscii(url) : url;
            return !base.isEmpty() && sent.startsWith(base)
                    ? Optional.of(sent.substring(base.length() - 1))
                    : Optional.empty();
        }
        if (!url.startsWith("/")) {
            // A browser resolves ".." only as far as the host's root. With a base path, a URL can therefore climb out
            // of the site and come back in, as ../notes/a.html does from the home page of a site at /notes/.
            String rooted = Urls.fromRoot(from, url);
            if (rooted.startsWith("/")) return Optional.of(rooted);
            String fromHost =
                    Urls.fromRoot(new SitePath((Urls.decode(settings.prefix()) + "/" + from).substring(1)), url);
            return withoutPrefix(
                    settings,
                    fromHost.startsWith("/")
                            ? fromHost
                            : Urls.fromRoot(SitePath.INDEX, url.replaceFirst("^(\\.\\.?/)+", "./")));
        }
        return withoutPrefix(settings, url).map(rest -> Urls.fromRoot(SitePath.INDEX, "." + rest));
    }

    /** The output that a URL in a published file leads to. */
    public Optional<SitePath> target(Reads reads, SitePath from, String url) {
        return inSite(reads, from, url).flatMap(rooted -> serve(reads, Urls.decode(Urls.path(rooted))));
    }

    /** Whether a URL in a published file leads to a path that the settings leave to something else. */
    public boolean isOutside(Reads reads, SitePath from, String url) {
        Settings settings = catalog.settings(reads);
        return !settings.outside().isEmpty()
                && inSite(reads, from, url)
                        .filter(rooted -> settings.isOutside(Urls.decode(Urls.path(rooted))))
                        .isPresent();
    }

    /**
     * The root-relative form of a relative link to a path that something else publishes. The link may start from the page that
     * shows it, or else from that page's source.
     */
    public Optional<String> outsideTarget(Reads reads, SourceRef from, SitePath shownAt, String url) {
        Settings settings = catalog.settings(reads);
        if (settings.outside().isEmpty()
                || !Urls.isLocal(url)
                || url.startsWith("/")
                || target(reads, shownAt, url).isPresent()) return Optional.empty();
        return Stream.of(shownAt, besideSource(reads, from))
                .map(start -> Urls.fromRoot(start, url))
                .filter(rooted -> Urls.isRootRelative(rooted) && settings.isOutside(Urls.decode(Urls.path(rooted))))
                .findFirst();
    }

    /** Rewrites a link to a source file, such as {@code other.md}, into a link to the output made from that file. */
    public String follow(OutputRender render, SourceRef from, String url) {
        return follow(render, from, url, false);
    }

    /**
     * Rewrites a link and makes sure that its target is published. A link with no target in the site is unchanged,
     * unless the folder's rules give it an address on another site.
     */
    public String follow(OutputRender render, SourceRef from, String written, boolean inHtml) {
        Reads reads = render.reads;
        LinkRules rules = catalog.links(reads);
        String url = rules.has(LinkRules.Trait.OWN_ADDRESS) && !Urls.isLocal(written)
                ? inSite(reads, render.path, written).orElse(written)
                : written;
        if (!Urls.isLocal(url) || url.startsWith(NAMED)) return written;
        String path = Urls.decode(Urls.path(url));
        if (path.isEmpty()) return suffix(reads, from, url);
        for (LinkRules.Reading reading : rules.readings(reads, path, inHtml)) {
            Optional<SitePath> target =
                    reading == LinkRules.Reading.AS_SOURCE ? asSource(reads, from, path) : asUrl(reads, from, url);
            if (target.isEmpty()) continue;
            use(render, target.get());
            // Text with no source file, such as the footer, is shown at many addresses, so its links start from the
            // root.
            boolean fromRoot =
                    rules.has(LinkRules.Trait.ALWAYS_RELATIVE) ? from.equals(SourceRef.SITE) : url.startsWith("/");
            String rooted = urlOf(reads, target.get());
            String rest = catalog.page(reads, target.get())
                    .map(page -> suffix(reads, page.source(), url))
                    .orElse(Urls.suffix(url));
            return (fromRoot ? rooted : Urls.relative(render.path, rooted)) + rest;
        }
        return asWithoutCleanUrls(render, from, url)
                .or(() -> outsideTarget(reads, from, render.path, url))
                .map(rooted ->
                        rooted.equals(Urls.fromRoot(render.path, url)) ? written : Urls.relative(render.path, rooted))
                .or(() -> rules.elsewhere(reads, from.path(), url))
                .orElse(written);
    }

    /**
     * The root-relative form of a relative link that names no source, if it would lead to an output without clean URLs. One
     * example is {@code manual.pdf} in {@code a.md}, which is now a folder deeper.
     */
    private Optional<String> asWithoutCleanUrls(OutputRender render, SourceRef from, String url) {
        Reads reads = render.reads;
        if (!catalog.settings(reads).hasCleanUrls() || url.startsWith("/")) return Optional.empty();
        SitePath beside = besideSource(reads, from);
        // A browser goes no higher than the root, but a link that climbs that far more likely starts from the page.
        boolean climbsOut = !Urls.fromRoot(beside, url).startsWith("/");
        if (climbsOut && target(reads, render.path, url).isPresent()) return Optional.empty();
        String rooted = inSite(reads, beside, url).orElse(null);
        if (rooted == null) return Optional.empty();
        String path = Urls.decode(Urls.path(rooted));
        Optional<SitePath> moved = climbsOut ? asSource(reads, from, path) : Optional.empty();
        Optional<SitePath> target = moved.or(() -> serve(reads, path));
        target.ifPresent(output -> use(render, output));
        return target.map(output -> moved.isPresent() ? urlOf(reads, output) + Urls.suffix(url) : rooted);
    }

    /** A path in the folder that a source's own folder is published as. */
    private SitePath besideSource(Reads reads, SourceRef from) {
        SitePath source =
                from.path().below(catalog.links(reads).root(reads).value()).orElse(from.path());
        return catalog.settings(reads).orderPrefixes() ? OrderPrefixes.stripFromFolders(source) : source;
    }

    private Optional<SitePath> asSource(Reads reads, SourceRef from, String path) {
        return catalog.links(reads)
                .sourcesNamed(reads, from.path(), path)
                .flatMap(source -> source.spellings().stream())
                .flatMap(source -> catalog.outputOf(reads, source).stream())
                .findFirst();
    }

    private Optional<SitePath> asUrl(Reads reads, SourceRef from, String url) {
        String rooted = Urls.fromRoot(catalog.outputOf(reads, from.path()).orElse(SitePath.INDEX), url);
        if (!Urls.isRootRelative(rooted)) return Optional.empty();
        String path = Urls.decode(Urls.path(unprefixed(reads, rooted)));
        // Another tool's page may link to a.html, which that tool would have published.
        boolean mayBeFolderNow = catalog.settings(reads).hasCleanUrls() && path.endsWith(".html");
        return serve(reads, path)
                .or(() -> mayBeFolderNow ? serve(reads, path.replaceFirst("\\.html$", "/")) : Optional.empty());
    }

    /**
     * Returns the query and fragment of a link to a page. If the fragment stands for a different id on that page, that id takes its place.
     */
    private String suffix(Reads reads, SourceRef page, String url) {
        String fragment = Urls.fragment(url);
        String id = fragment.isEmpty() ? "" : catalog.links(reads).id(reads, page, fragment);
        String suffix = Urls.suffix(url);
        return id.equals(fragment) ? suffix : suffix.substring(0, suffix.indexOf('#') + 1) + Urls.encode(id, "");
    }

    /** Spares a parse: false only if {@link #followAll} would leave every path in a page as it is. */
    public boolean mayFollowIn(Reads reads, HtmlPage page) {
        LinkRules rules = catalog.links(reads);
        return page.mayHaveUrl(
                url -> !rules.readings(reads, Urls.decode(Urls.path(url)), true).isEmpty());
    }

    public HtmlPage followAll(OutputRender render, SourceRef from, HtmlPage page) {
        return page.rewriteUrls(reference -> follow(render, from, reference.url(), true));
    }

    /**
     * Rewrites a root-relative URL that names a source, such as {@code /01_guide/a.png} or {@code /a.html}, to where order prefixes or clean URLs have put it. Any other URL is unchanged.
     */
    public String moved(OutputRender render, String url) {
        return catalog.settings(render.reads).givesPagesFolders()
                        && Urls.isRootRelative(url)
                        && serve(render.reads, Urls.decode(Urls.path(url))).isEmpty()
                ? follow(render, SourceRef.SITE, url)
                : url;
    }

    /** As {@link #named(OutputRender, String, Supplier)}, for a URL of a text of the render. */
    public String named(OutputRender render, HtmlPage page, Reference reference) {
        return named(render, reference.url(), () -> render.placeOf(page.source(), reference));
    }

    /** The root-relative URL that {@code @@name} stands for. Any other URL is unchanged. */
    public String named(OutputRender render, String url, Supplier<Optional<Span>> place) {
        if (!url.startsWith(NAMED)) return url;
        String name = Urls.decode(Urls.path(url).substring(NAMED.length()));
        Optional<String> found = pages.urlOf(render.reads, name);
        if (found.isPresent()) return found.get() + Urls.suffix(url);
        Optional<String> meant = pages.nameNear(render.reads, name);
        String message = "no page has the link name '" + name + "'"
                + meant.map(NearMiss::hint).orElse("");
        Optional<Span> written = place.get();
        Problem problem = render.error(written, message);
        if (meant.isEmpty() || written.isEmpty()) throw new SiteException(problem);
        throw new SiteException(written.get().mending(problem, NAMED.length(), name, Urls.encodePath(meant.get())));
    }

    /** The last change that a URL in a page or stylesheet gets: no order prefixes, the base path, and its file's accents. */
    public String placed(OutputRender render, String url) {
        String placed = prefixed(render.reads, moved(render, url));
        return mayNeedRespelling(render.reads) ? respelled(render.reads, render.path, placed) : placed;
    }

    /** The output of the page that an {@code @@name} link stands for. */
    public Optional<SitePath> namedTarget(Reads reads, String url) {
        String name = Urls.decode(Urls.path(url).substring(NAMED.length()));
        return pages.urlOf(reads, name).flatMap(found -> serve(reads, Urls.decode(found)));
    }

    public String prefixed(Reads reads, String url) {
        return Urls.isRootRelative(url) ? catalog.settings(reads).prefix() + unprefixed(reads, url) : url;
    }

    /**
     * Turns a root-relative URL into a full one, whether or not it already has the base path. Any other URL is
     * unchanged.
     */
    public String absolute(Reads reads, String url) {
        return catalog.settings(reads).absolute(Urls.isRootRelative(url) ? unprefixed(reads, url) : url);
    }

    /**
     * Removes the base path from a URL whose author has already written it. The URL is unchanged if it leads to an
     * output as it stands, since the site may really have a folder of that name.
     */
    public String unprefixed(Reads reads, String url) {
        return withoutPrefix(catalog.settings(reads), url)
                .filter(rest -> serve(reads, Urls.decode(Urls.path(url))).isEmpty())
                .orElse(url);
    }

    private static Optional<String> withoutPrefix(Settings settings, String url) {
        for (String prefix : List.of(settings.prefix(), Urls.decode(settings.prefix()))) {
            if (url.startsWith(prefix + "/")) return Optional.of(url.substring(prefix.length()));
            if (Urls.path(url).equals(prefix)) return Optional.of("/" + Urls.suffix(url));
        }
        return Optional.empty();
    }

    /** The root-relative URL that a link to an output's source becomes. */
    public String urlOf(Reads reads, SitePath output) {
        return switch (catalog.links(reads).address(reads)) {
            case FILE_NAME -> "/" + Urls.encodePath(output.value());
            case SHORT_URL -> output.url();
            case PAGE_URL -> pages.readable(reads, output).map(Page::url).orElse(output.url());
        };
    }

    /** Notes that the render needs an output, so that it is published even if it is made only on demand. */
    public void use(OutputRender render, SitePath output) {
        if (!routes.isListed(render.reads, output)) render.use(output);
    }

    public boolean mayNeedRespelling(Reads reads) {
        return routes.haveAccents(reads);
    }

    /**
     * Gives a URL the Unicode form of its file's name. An accented letter can be one code point or two, and a server
     * matches bytes, so the other form would not be found.
     */
    public String respelled(Reads reads, SitePath from, String url) {
        List<SitePath> spellings = new SitePath(Urls.decode(Urls.path(url))).spellings();
        if (spellings.size() == 1
                || !Urls.isLocal(url)
                || target(reads, from, url).isPresent()) return url;
        return spellings.stream()
                .map(path -> Urls.encodePath(path.value()) + Urls.suffix(url))
                .filter(other -> target(reads, from, other).isPresent())
                .findFirst()
                .orElse(url);
    }
}
