package dev.galley.serve.http;

import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.util.List;
import java.util.Optional;

/**
 * What the site has at a URL, for a request or for a tab that is showing it.
 *
 * @param version the same for two answers only if a browser could not tell them apart
 * @param location where a redirect leads
 * @param base the base path under which an output was found
 */
public record Answer(
        int status, String version, Optional<Output> output, String location, String base, List<Problem> problems) {
    /** @param url a path as it was requested, still encoded and with any base path */
    public static Answer at(Snapshot site, String url) {
        try {
            String prefix = site.settings().prefix();
            if (!prefix.isEmpty() && (url.equals("/") || url.equals(prefix))) return redirect(302, prefix + "/");
            String decoded = Urls.decode(url);
            String base = Urls.decode(prefix);
            Optional<SitePath> path =
                    decoded.startsWith(base + "/") ? site.serve(decoded.substring(base.length())) : Optional.empty();
            if (path.isEmpty()) return missing(site);
            // As on GitHub Pages, though browsers must not remember it here: the folder may become a page.
            boolean lacksSlash = !url.endsWith("/") && (base + "/" + path.get()).equals(decoded + "/index.html");
            return lacksSlash ? redirect(301, url + "/") : found(site, 200, path.get());
        } catch (SiteException e) {
            return withoutOutput(500, "broken", e.problems());
        }
    }

    /** Takes back an output made on demand that nothing uses. Finding that out may take a look at every page. */
    public Answer ifPublished(Snapshot site) {
        return output.filter(found -> !site.isPublished(found.path())).isPresent() ? missing(site) : this;
    }

    /** The stand-in for an error page lists the site's pages, so its version follows them. */
    private static Answer missing(Snapshot site) {
        try {
            return site.serve("/" + SitePath.NOT_FOUND)
                    .map(page -> found(site, 404, page))
                    .orElseGet(
                            () -> withoutOutput(404, "missing-" + site.routes().hashCode(), List.of()));
        } catch (SiteException e) {
            return withoutOutput(404, "broken", e.problems());
        }
    }

    /** Whether it is a file on disk that is not, just now, what the site knows it to be. */
    boolean isUnsettled() {
        return output.flatMap(Output::streamed)
                .filter(file -> !file.isAsListed())
                .isPresent();
    }

    private static Answer found(Snapshot site, int status, SitePath path) {
        Output output = site.output(path);
        String version = site.summary(path).version()
                + (status == 200 ? "" : "-" + status)
                + (output.notes().unmarkedDraft() ? "-draft" : "");
        return new Answer(
                status, version, Optional.of(output), "", site.settings().prefix(), site.warnings(output.notes()));
    }

    private static Answer withoutOutput(int status, String version, List<Problem> problems) {
        return new Answer(status, version, Optional.empty(), "", "", problems);
    }

    private static Answer redirect(int status, String location) {
        return new Answer(status, "moved", Optional.empty(), location, "", List.of());
    }

    /** True also of a missing file, if the site's error page cannot be made. */
    public boolean isBroken() {
        return output.isEmpty() && !problems.isEmpty();
    }

    /** The page, if it is one that the live client can be put into. */
    public Optional<Output> page() {
        return output.filter(found -> found.path().isHtml() && found.inMemory().isPresent());
    }

    /** To what loaded it, one missing file is the same as another, whatever the error page says. */
    public String resourceVersion() {
        return status == 404 ? "missing" : version;
    }
}
