package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One state of a site. Any method may throw a {@link SiteException}. Threads may share it. */
public final class Snapshot {
    private final Reads reads;
    private final Outputs outputs;
    private final Parts parts;

    Snapshot(Reads reads, Outputs outputs) {
        this.reads = reads;
        this.outputs = outputs;
        parts = outputs.parts;
    }

    public Settings settings() {
        return parts.catalog().settings(reads);
    }

    /** Every output but the assets of the templates, which are known only once the pages are made. */
    public List<SitePath> routes() {
        return List.copyOf(parts.catalog().routes(reads).recipes().keySet());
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
        return parts.pages().readable(reads, path);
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
        return parts.links().serve(reads, path);
    }

    /** A URL in a published file, as a URL from the site's root. Empty if it leads off the site. */
    public Optional<String> inSite(SitePath from, String url) {
        return parts.links().inSite(reads, from, url);
    }

    /** The output that a URL in a published file leads to. */
    public Optional<SitePath> target(SitePath from, String url) {
        return parts.links().target(reads, from, url);
    }

    /** Where a source is published, if it is. */
    public Optional<SitePath> outputOf(SourceRef source) {
        return source.isContent() ? parts.catalog().outputOf(reads, source.path()) : Optional.empty();
    }

    /** A route always is. An asset of the templates is published only while something uses it. */
    public boolean isPublished(SitePath path) {
        return isStillUsed(path, new HashSet<>())
                || Survey.of(this)
                        .including(route -> true)
                        .run(output -> {})
                        .outputs()
                        .contains(path);
    }

    private boolean isStillUsed(SitePath path, Set<SitePath> seen) {
        if (parts.catalog().has(reads, path)) return true;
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
        return Stream.of(
                        parts.sources().problems(reads),
                        parts.catalog().warnings(reads),
                        parts.data().problems(reads),
                        parts.pages().problems(reads))
                .flatMap(List::stream)
                .toList();
    }

    /** An error at the place where a piece of an output was written, if that can be found. */
    public Optional<Problem> blame(Output output, String written, String message) {
        return Blame.find(reads, parts.sources(), output.notes().sources(), written, message);
    }

    /** An error at the place in a file where a text is written, or else at the file. */
    public Problem blame(SourceRef file, String written, String message) {
        return Blame.find(reads, parts.sources(), List.of(file), written, message)
                .orElse(Problem.error(parts.sources().display(file), message));
    }

    /** An error at an offset in an output, if that is a copy of its source and so has the same lines. */
    public Optional<Problem> blameCopy(Output output, int offset, String message) {
        if (output.notes().sources().size() != 1) return Optional.empty();
        try {
            Text source = parts.sources().text(reads, output.notes().sources().get(0));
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
                .map(parts.sources()::display)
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
