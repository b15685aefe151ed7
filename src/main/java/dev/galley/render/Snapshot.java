package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.render.core.Links;
import dev.galley.render.core.OnDemandOutputs;
import dev.galley.render.core.Output;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Routes;
import dev.galley.render.core.SourceLocator;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
    private final OnDemandOutputs onDemand;

    Snapshot(
            Reads reads,
            Sources sources,
            Catalog catalog,
            SiteData data,
            Pages pages,
            Routes routes,
            Links links,
            Outputs outputs,
            OnDemandOutputs onDemand) {
        this.onDemand = onDemand;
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

    /** Lists every output except those made on demand, which are known only once the pages have been made. */
    public List<SitePath> routes() {
        return routes.all(reads);
    }

    public boolean isRoute(SitePath path) {
        return routes.isListed(reads, path);
    }

    /**
     * Whether Galley adds this output on its own initiative. An export skips such an output if the user keeps a file of
     * that name in the output folder.
     */
    public boolean isAddedUnasked(SitePath path) {
        return routes.find(reads, path)
                .filter(route -> route.isAddedUnasked(path))
                .isPresent();
    }

    /** Whether an output takes so long that a preview should make it only when it is asked for. */
    public boolean isSlow(SitePath path) {
        return routes.isSlow(reads, path);
    }

    public Output output(SitePath path) {
        return outputs.output(reads, path);
    }

    /** Returns an output's version and notes. These stay cached after the output's bytes have been dropped. */
    public Outputs.Summary summary(SitePath path) {
        Outputs.Summary summary = outputs.summary(reads, path);
        onDemand.noteUser(path, summary.notes());
        return summary;
    }

    /** Returns an output's warnings, except those that the settings silence. */
    public List<Problem> warnings(Output.Notes notes) {
        return notes.warnings().isEmpty() ? List.of() : settings().unsilenced(notes.warnings());
    }

    /**
     * Returns the time until a temporary failure, such as a lack of memory, can be retried. It is empty if nothing has
     * failed in that way.
     */
    public Optional<Duration> retryIn() {
        return reads.retryIn();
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

    /** Whether this is a draft that the preview shows and the export leaves out. */
    public boolean isOmitted(SitePath path) {
        return settings().drafts() == Settings.Drafts.OMIT && isDraft(path);
    }

    /** Finds the output that is served for a decoded path from the site's root. See {@link Links#serve}. */
    public Optional<SitePath> serve(String path) {
        return links.serve(reads, path);
    }

    /** Converts a URL in a published file to one from the site's root. Returns empty if it leads off the site. */
    public Optional<String> inSite(SitePath from, String url) {
        return links.inSite(reads, from, url);
    }

    /** The output that a URL in a published file leads to. */
    public Optional<SitePath> target(SitePath from, String url) {
        return links.target(reads, from, url);
    }

    /** Returns the path at which a source is published, or empty if it is not published. */
    public Optional<SitePath> outputOf(SourceRef source) {
        return source.isContent() ? catalog.outputOf(reads, source.path()) : Optional.empty();
    }

    /**
     * Whether an output is published. A route always is, and an output made on demand is only while another output uses
     * it.
     */
    public boolean isPublished(SitePath path) {
        return onDemand.isPublished(reads, path);
    }

    /** What is wrong with the site as a whole, apart from any one output. */
    public List<Problem> problems() {
        return settings()
                .unsilenced(Stream.of(
                                sources.problems(reads),
                                catalog.warnings(reads),
                                data.problems(reads),
                                pages.problems(reads),
                                routes.warnings(reads))
                        .flatMap(List::stream)
                        .toList());
    }

    /**
     * Returns an error at the place in the sources where a piece of an output was written, if that can be found. The
     * built-in templates are taken to be correct, so they are not searched.
     */
    public Optional<Problem> blame(Output output, String written, String message) {
        return SourceLocator.find(
                reads,
                sources,
                output.notes().sources().stream()
                        .filter(ref -> ref.root() != SourceRef.Root.BUILT_IN)
                        .toList(),
                written,
                message);
    }

    /**
     * Returns an error in a page's Markdown source, located by the words at an offset in the output. This is for
     * generated markup, which appears in no source and so cannot be searched for.
     */
    public Optional<Problem> blameByText(Output output, int offset, String message) {
        return output.notes().sources().stream()
                .findFirst()
                .filter(ref -> ref.path().isAnyMarkdown())
                .map(ref -> SourceLocator.findByText(sources.text(reads, ref), output.text(), offset, message));
    }

    /** An error at the place in a file where a text is written, or else at the file. */
    public Problem blame(SourceRef file, String written, String message) {
        return SourceLocator.find(reads, sources, List.of(file), written, message)
                .orElse(Problem.error(sources.display(file), message));
    }

    /**
     * Returns an error at an offset in an output that is a copy of its source, and so has the same lines. Returns empty
     * for any other output.
     */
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

    /** Throws to abandon the reader if a change to the site has made this snapshot out of date. */
    public void checkCurrent() {
        reads.checkCurrent();
    }

    List<SitePath> announce(SitePath made, Output.Notes notes) {
        return routes.announce(reads, made, notes);
    }

    /** The text of a source, as it is rendered. */
    public Text text(SourceRef file) {
        return sources.text(reads, file);
    }

    public boolean exists(SourceRef file) {
        return sources.exists(reads, file);
    }

    <K, V> V get(Rule<K, V> rule, K key) {
        return rule.get(reads, key);
    }
}
