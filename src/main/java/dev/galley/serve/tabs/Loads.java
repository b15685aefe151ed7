package dev.galley.serve.tabs;

import dev.galley.html.HtmlPage;
import dev.galley.html.InlineCode;
import dev.galley.html.ModuleImports;
import dev.galley.html.Policy;
import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.render.core.SourceMap;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What a page and its stylesheets and modules ask the browser to load or run, and where each of those was written. */
final class Loads {
    final HtmlPage html;
    final SourceMap map;
    private final Snapshot site;
    private final Output page;
    private final Text text;

    Loads(Snapshot site, Output page) {
        this.site = site;
        this.page = page;
        text = new Text(page.path().value(), page.text());
        html = new HtmlPage(text.content());
        map = site.map(page, text);
    }

    /** An error at each place, or with none at the page's main source. */
    List<Problem> errors(List<Span> places, String message) {
        if (places.isEmpty()) return List.of(Problem.error(site.origin(page), message));
        return places.stream().map(span -> span.error(message)).toList();
    }

    /**
     * The places that ask for a resource.
     *
     * @param resource as a browser reports it: a path on this site, another site's URL, or only a scheme such as "data"
     */
    List<Span> placesOf(String resource, Predicate<Reference> wanted) {
        List<Span> places = new ArrayList<>();
        Set<SitePath> seen = new HashSet<>(List.of(page.path()));
        for (Deque<SitePath> files = new ArrayDeque<>(seen); !files.isEmpty(); ) {
            SitePath file = files.remove();
            for (Reference reference : referencesIn(file)) {
                if (wanted.test(reference) && names(file, reference.url(), resource))
                    (file.equals(page.path()) ? map.of(reference) : site.placeInCode(file, reference))
                            .ifPresent(places::add);
                if (reference.kind() == Reference.Kind.STYLE || reference.kind() == Reference.Kind.SCRIPT)
                    site.target(file, reference.url())
                            .filter(code -> (code.isCss() || code.isScript()) && seen.add(code))
                            .ifPresent(files::add);
            }
        }
        return places;
    }

    private List<Reference> referencesIn(SitePath file) {
        if (file.equals(page.path())) return html.referencesAndImports();
        String code = site.output(file).text();
        return file.isCss() ? Reference.inCss(code) : ModuleImports.find(code);
    }

    private boolean names(SitePath file, String url, String resource) {
        if (!resource.contains("/")) return url.startsWith(resource + ":");
        if (Urls.isLocal(resource)) {
            Optional<String> path = site.inSite(file, url).filter(rooted -> Urls.isLocal(url));
            return path.isPresent()
                    && Urls.decode(site.settings().prefix() + Urls.path(path.get()))
                            .equals(Urls.decode(resource));
        }
        if (Urls.isLocal(url)) return false;
        // Of a frame on another site, a browser tells only the origin.
        String sent = Urls.inAscii(url.startsWith("//") ? "https:" + url : url);
        return Urls.path(sent).equals(Urls.path(resource))
                || Policy.sourceFor(sent).equals(resource.replaceFirst("/$", ""));
    }

    /** The places of the inline scripts or styles that have a hash, such as {@code sha256-…}. */
    List<Span> placesOfCode(String hash) {
        return InlineCode.in(html).stream()
                .filter(code -> code.hash(256).equals("'" + hash + "'"))
                .flatMap(code ->
                        map.of(code.offset(), code.offset() + code.code().length()).stream())
                .toList();
    }

    /** Whether a path that a browser reports is that of the page. */
    boolean isPage(String path) {
        return Urls.isLocal(path) && site.target(SitePath.INDEX, path).equals(Optional.of(page.path()));
    }

    /** Where the line and column in a tab's report were written. Those of a script in the page count only until a patch. */
    Optional<Span> placeInScript(Map<?, ?> report) {
        String script = Refusals.field(report, "script");
        int line = Jumps.number(report, "line");
        if (line < 1 || !Urls.isLocal(script)) return Optional.empty();
        if (isPage(script) && !isVersion(Refusals.field(report, "loaded"))) return Optional.empty();
        return placeInScript(script, line, Jumps.number(report, "column"), Jumps.number(report, "added"));
    }

    /**
     * Where a line and column of one of the site's scripts was written. Both count from 1.
     *
     * @param added how many characters the preview has put in at the start of the page's head
     */
    private Optional<Span> placeInScript(String path, int line, int column, int added) {
        if (isPage(path)) {
            boolean moved = text.lineOf(HtmlPage.headStart(text.content())) == line - 1;
            return placeIn(text, map, line, moved ? column - added : column);
        }
        Optional<Output> script =
                site.target(SitePath.INDEX, path).filter(SitePath::isScript).map(site::output);
        if (script.isEmpty()) return Optional.empty();
        Text code = new Text(script.get().path().value(), script.get().text());
        return placeIn(code, site.map(script.get(), code), line, column);
    }

    private static Optional<Span> placeIn(Text code, SourceMap map, int line, int column) {
        int at = Math.min(code.offset(0, line, column), code.lineEnd(line - 1));
        return map.of(at, at);
    }

    /** Whether a version that a tab reports is the page's present one. */
    private boolean isVersion(String version) {
        return version.replaceFirst("-.*", "").equals(site.summary(page.path()).version());
    }
}
