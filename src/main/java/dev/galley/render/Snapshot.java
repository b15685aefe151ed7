package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Routes;
import dev.galley.render.core.SourceLocator;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One state of a site. Any method may throw a {@link SiteException}. Threads may share it. */
public final class Snapshot {
    private final Reads reads;
    private final Sources sources;
    private final Catalog catalog;
    private final SiteData data;
    private final Pages pages;
    private final Routes routes;
    private final Links links;
    private final Outputs outputs;

    Snapshot(
            Reads reads,
            Sources sources,
            Catalog catalog,
            SiteData data,
            Pages pages,
            Routes routes,
            Links links,
            Outputs outputs) {
        this.reads = reads;
        this.sources = sources;
        this.catalog = catalog;
        this.data = data;
        this.pages = pages;
        this.routes = routes;
        this.links = links;
        this.outputs = outputs;
    }

    public Settings settings() {
        return catalog.settings(reads);
    }

    /** Every output but those made on demand, which are known only once the pages are made. */
    public List<SitePath> routes() {
        return routes.all(reads);
    }

    public boolean isRoute(SitePath path) {
        return routes.isListed(reads, path);
    }

    /** Whether an output takes so long that a preview should make it only when it is asked for. */
    public boolean isSlow(SitePath path) {
        try {
            return routes.find(reads, path)
                    .filter(route -> route.producer().isSlow())
                    .isPresent();
        } catch (SiteException clash) {
            return false;
        }
    }

    public Output output(SitePath path) {
        return outputs.output(reads, path);
    }

    /** A short text that changes when the output does. */
    public String version(SitePath path) {
        return outputs.version(reads, path);
    }

    public String digest(SitePath path, int bits) {
        return outputs.digest(reads, path, bits);
    }

    public Optional<Page> page(SitePath path) {
        return pages.readable(reads, path);
    }

    public boolean isDraft(SitePath path) {
        return page(path).map(Page::draft).orElse(false);
    }

    /** Whether the preview shows it and the export does not. */
    public boolean isOmitted(SitePath path) {
        return settings().drafts() == Settings.Drafts.OMIT && isDraft(path);
    }

    /** The output that answers for a decoded path from the site's root. A folder without its slash gives its index. */
    public Optional<SitePath> serve(String path) {
        return links.serve(reads, path);
    }

    /** A URL in a published file, as a URL from the site's root. Empty if it leads off the site. */
    public Optional<String> inSite(SitePath from, String url) {
        return links.inSite(reads, from, url);
    }

    /** The output that a URL in a published file leads to. */
    public Optional<SitePath> target(SitePath from, String url) {
        return links.target(reads, from, url);
    }

    /** Where a source is published, if it is. */
    public Optional<SitePath> outputOf(SourceRef source) {
        return source.isContent() ? catalog.outputOf(reads, source.path()) : Optional.empty();
    }

    /** A route always is. An asset of the templates is published only while something uses it. */
    public boolean isPublished(SitePath path) {
        return isStillUsed(path, new HashSet<>())
                || SitePass.of(this)
                        .including(route -> true)
                        .run(output -> {})
                        .outputs()
                        .contains(path);
    }

    private boolean isStillUsed(SitePath path, Set<SitePath> seen) {
        if (routes.isListed(reads, path)) return true;
        try {
            return seen.add(path)
                    && outputs.lastUser(path)
                            .filter(user -> isStillUsed(user, seen)
                                    && output(user).notes().assets().contains(path))
                            .isPresent();
        } catch (SiteException e) {
            return false;
        }
    }

    /** What is wrong with the site as a whole, apart from any one output. */
    public List<Problem> problems() {
        return Stream.of(sources.problems(reads), catalog.warnings(reads), data.problems(reads), pages.problems(reads))
                .flatMap(List::stream)
                .toList();
    }

    /** An error at the place where a piece of an output was written, if that can be found. */
    public Optional<Problem> blame(Output output, String written, String message) {
        return SourceLocator.find(reads, sources, output.notes().sources(), written, message);
    }

    /** An error at the place in a file where a text is written, or else at the file. */
    public Problem blame(SourceRef file, String written, String message) {
        return SourceLocator.find(reads, sources, List.of(file), written, message)
                .orElse(Problem.error(sources.display(file), message));
    }

    /** An error at an offset in an output, if that is a copy of its source and so has the same lines. */
    public Optional<Problem> blameCopy(Output output, int offset, String message) {
        if (output.notes().sources().size() != 1) return Optional.empty();
        try {
            Text source = sources.text(reads, output.notes().sources().get(0));
            String copy = output.text();
            if (!source.content()
                    .stripTrailing()
                    .equals(copy.replace("\r\n", "\n").stripTrailing())) return Optional.empty();
            return Optional.of(source.error(
                    copy.substring(0, Math.min(Math.max(0, offset), copy.length()))
                            .replace("\r\n", "\n")
                            .length(),
                    message));
        } catch (SiteException notText) {
            return Optional.empty();
        }
    }

    /** The name under which messages show an output's main source. */
    public String origin(Output output) {
        return output.notes().sources().stream()
                .findFirst()
                .map(sources::display)
                .orElse(output.path().value());
    }

    /** Abandons the reader if the site has changed since this snapshot. */
    public void checkCurrent() {
        reads.checkCurrent();
    }

    void noteUsers(Output output) {
        output.notes().assets().forEach(asset -> outputs.noteUser(asset, output.path()));
    }
}
