package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.html.HtmlPage;
import dev.galley.site.NearMiss;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Urls;
import dev.galley.source.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where URLs lead, by the rules of GitHub Pages, and the rewriting that keeps them leading there. */
final class Links {
    private static final String NAMED = "@@";

    private final Catalog catalog;
    private final Pages pages;
    private final Templates templates;

    Links(Catalog catalog, Pages pages, Templates templates) {
        this.catalog = catalog;
        this.pages = pages;
        this.templates = templates;
    }

    /** The output that answers for a decoded path from the site's root. A folder without its slash gives its index. */
    Optional<SitePath> serve(Reads reads, String path) {
        String name = path.replaceFirst("^/", "");
        List<String> candidates = name.isEmpty() || name.endsWith("/")
                ? List.of(name + "index.html")
                : List.of(name, name + ".html", name + "/index.html");
        return candidates.stream()
                .map(SitePath::new)
                .filter(candidate -> exists(reads, candidate))
                .findFirst();
    }

    /** A URL in a published file, as a path from the site's root with its query and fragment. Empty if it leads off the site. */
    Optional<String> inSite(Reads reads, SitePath from, String url) {
        Settings settings = catalog.settings(reads);
        if (!settings.baseUrl().isEmpty() && url.startsWith(settings.baseUrl()))
            return Optional.of(url.substring(settings.baseUrl().length() - 1));
        if (!Urls.isLocal(url)) return Optional.empty();
        if (!url.startsWith("/")) {
            // A browser stops climbing at the host's root. Under a prefix, that is outside the site, but the URL may
            // lead back in.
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
    Optional<SitePath> target(Reads reads, SitePath from, String url) {
        return inSite(reads, from, url).flatMap(rooted -> serve(reads, Urls.decode(Urls.path(rooted))));
    }

    /** A link to a source file, such as {@code other.md}, becomes one to what is published from it. */
    String follow(Job job, SourceRef from, String url) {
        String path = Urls.decode(Urls.path(url));
        if (path.isEmpty() || !Urls.isLocal(url) || url.startsWith(NAMED)) return url;
        boolean moved = catalog.settings(job.reads).orderPrefixes();
        if (!moved && !new SitePath(path).isMarkdown()) return url;
        return from.path().parent().resolve(path).stream()
                .flatMap(source -> moved
                        ? Stream.of(
                                source,
                                source.child("index.md"),
                                source.child("index.html"),
                                new SitePath(source.value().replaceFirst("(\\.html)?$", ".md")))
                        : Stream.of(source))
                .flatMap(source -> catalog.outputOf(job.reads, source).stream())
                .findFirst()
                .map(output -> moved || catalog.kind(job.reads) == Catalog.Kind.MENU
                        ? pages.readable(job.reads, output).map(Page::url).orElse(output.url())
                        : "/" + Urls.encodePath(output.value()))
                .map(rooted -> (url.startsWith("/") ? rooted : Urls.relative(job.path, rooted)) + Urls.suffix(url))
                .orElse(url);
    }

    String followAll(Job job, SourceRef from, String html) {
        return new HtmlPage(html)
                .rewriteUrls(reference -> follow(job, from, reference.url()))
                .result();
    }

    /** A root-relative URL that names a source whose order prefixes were dropped leads to where that is published. */
    String moved(Job job, String url) {
        return catalog.settings(job.reads).orderPrefixes()
                        && Urls.isRootRelative(url)
                        && serve(job.reads, Urls.decode(Urls.path(url))).isEmpty()
                ? follow(job, Settings.FILE, url)
                : url;
    }

    /** Resolves the {@code @@} links of a page, and gives its root-relative URLs the base path. */
    String finish(Job job, String html) {
        Settings settings = catalog.settings(job.reads);
        if (settings.prefix().isEmpty() && !settings.orderPrefixes() && !html.contains(NAMED)) return html;
        List<Problem> unknown = new ArrayList<>();
        String result = new HtmlPage(html)
                .rewriteUrls(reference -> {
                    try {
                        String url = reference.url();
                        return url.startsWith(NAMED)
                                ? settings.prefix() + named(job, url)
                                : prefixed(job.reads, moved(job, url));
                    } catch (SiteException e) {
                        unknown.addAll(e.problems());
                        return reference.url();
                    }
                })
                .result();
        SiteException.throwIfAny(unknown);
        return result;
    }

    /** The root-relative URL that {@code @@name} stands for. Any other URL is unchanged. */
    String named(Job job, String url) {
        if (!url.startsWith(NAMED)) return url;
        String name = Urls.decode(Urls.path(url).substring(NAMED.length()));
        return pages.urlOf(job.reads, name)
                        .orElseThrow(() -> new SiteException(job.blame(
                                NAMED + name + Urls.suffix(url),
                                "no page has the link name '" + name + "'"
                                        + NearMiss.hint(name, pages.linkNames(job.reads)))))
                + Urls.suffix(url);
    }

    String prefixed(Reads reads, String url) {
        return Urls.isRootRelative(url) ? catalog.settings(reads).prefix() + unprefixed(reads, url) : url;
    }

    /** An author may have written the prefix already, unless the site really has a folder of that name. */
    String unprefixed(Reads reads, String url) {
        return withoutPrefix(catalog.settings(reads), url)
                .filter(rest -> serve(reads, Urls.decode(Urls.path(url))).isEmpty())
                .orElse(url);
    }

    private static Optional<String> withoutPrefix(Settings settings, String url) {
        String prefix = settings.prefix();
        if (url.startsWith(prefix + "/")) return Optional.of(url.substring(prefix.length()));
        return Urls.path(url).equals(prefix) ? Optional.of("/" + Urls.suffix(url)) : Optional.empty();
    }

    private boolean exists(Reads reads, SitePath path) {
        return catalog.has(reads, path)
                || Assets.sourceOf(reads, templates, path).isPresent();
    }
}
