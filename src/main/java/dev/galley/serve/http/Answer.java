package dev.galley.serve.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.platform.Digests;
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
 * @param version is the same for two answers only if a browser could not tell them apart
 * @param location where a redirect leads
 * @param base the base path under which an output was found
 */
public record Answer(
        int status, String version, Optional<Output> output, String location, String base, List<Problem> problems) {
    /**
     * Looks up what the site has at a URL.
     *
     * @param url a path as it was requested, still encoded and with any base path
     */
    public static Answer at(Snapshot site, String url) {
        try {
            String prefix = site.settings().prefix();
            if (!prefix.isEmpty() && (url.equals("/") || url.equals(prefix))) return redirect(302, prefix + "/");
            String decoded = Urls.decode(url);
            String base = Urls.decode(prefix);
            Optional<SitePath> path =
                    decoded.startsWith(base + "/") ? site.serve(decoded.substring(base.length())) : Optional.empty();
            if (path.isEmpty()) return missing(site);
            // A folder's URL without its slash is redirected, as on GitHub Pages. Browsers are told not to cache that
            // here, since the folder may become a page.
            boolean lacksSlash = !url.endsWith("/") && (base + "/" + path.get()).equals(decoded + "/index.html");
            return lacksSlash ? redirect(301, url + "/") : found(site, 200, path.get());
        } catch (SiteException e) {
            return withoutOutput(500, "broken", e.problems());
        }
    }

    /**
     * Returns this answer, or a 404 if its output is made on demand and nothing uses it. Finding that out may take a
     * look at every page.
     */
    public Answer ifPublished(Snapshot site) {
        return output.filter(found -> !site.isPublished(found.path())).isPresent() ? missing(site) : this;
    }

    /**
     * Answers with the site's 404 page. If it has none, Galley shows a list of the site's pages, so the version depends
     * on that list.
     */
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

    /** Whether the output is streamed from a file that has changed since the site last looked at it. */
    boolean isUnsettled() {
        return output.filter(Output::isUnsettled).isPresent();
    }

    private static Answer found(Snapshot site, int status, SitePath path) {
        Output output = site.output(path);
        String version = site.summary(path).version()
                + (status == 200 ? "" : "-" + status)
                + (output.notes().unmarkedDraft() ? "-draft" : "");
        return new Answer(
                status, version, Optional.of(output), "", site.settings().prefix(), site.warnings(output.notes()));
    }

    /** Answers with a page that is the preview's own, and no output of the site. */
    public static Answer ofOwnPage(String html) {
        byte[] bytes = html.getBytes(UTF_8);
        Output.Notes none = new Output.Notes(false, false, List.of(), List.of(), List.of(), List.of());
        Output page = new Output(new SitePath(".galley/index.html"), bytes, UTF_8, none);
        return new Answer(200, Long.toHexString(Digests.checksum(bytes)), Optional.of(page), "", "", List.of());
    }

    private static Answer withoutOutput(int status, String version, List<Problem> problems) {
        return new Answer(status, version, Optional.empty(), "", "", problems);
    }

    private static Answer redirect(int status, String location) {
        return new Answer(status, "moved", Optional.empty(), location, "", List.of());
    }

    /** Whether errors prevent an answer. That is so for a missing file too, if the site's 404 page cannot be made. */
    public boolean isBroken() {
        return output.isEmpty() && !problems.isEmpty();
    }

    /** The page, if it is one that the live client can be put into. */
    public Optional<Output> page() {
        return output.filter(found -> found.path().isHtml() && found.inMemory().isPresent());
    }

    /**
     * Returns the version of this answer as a file that a page loads. All missing files have the same version, whatever
     * the 404 page says.
     */
    public String resourceVersion() {
        return status == 404 ? "missing" : version;
    }
}
