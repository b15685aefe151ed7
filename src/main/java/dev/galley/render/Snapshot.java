package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.Reference;
import dev.galley.render.core.Links;
import dev.galley.render.core.OldUrl;
import dev.galley.render.core.OldUrlEdits;
import dev.galley.render.core.OnDemandOutputs;
import dev.galley.render.core.Output;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Publication;
import dev.galley.render.core.Publications;
import dev.galley.render.core.Route;
import dev.galley.render.core.Routes;
import dev.galley.render.core.SourceMap;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NameIndex;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.FolderKind;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One state of a site. Any method may throw a {@link SiteException}. Threads may share it. */
public final class Snapshot {
    private final Reads reads;
    private final Sources sources;
    private final Catalog catalog;
    private final SiteData data;
    private final Pages pages;
    private final Publications publications;
    private final Routes routes;
    private final Links links;
    private final Outputs outputs;
    private final OnDemandOutputs onDemand;
    private final OldUrlEdits oldUrlEdits;
    private final List<Function<Reads, List<Problem>>> inspections;

    Snapshot(
            Reads reads,
            Sources sources,
            Catalog catalog,
            SiteData data,
            Pages pages,
            Publications publications,
            Routes routes,
            Links links,
            Outputs outputs,
            OnDemandOutputs onDemand,
            OldUrlEdits oldUrlEdits,
            List<Function<Reads, List<Problem>>> inspections) {
        this.oldUrlEdits = oldUrlEdits;
        this.inspections = inspections;
        this.onDemand = onDemand;
        this.reads = reads;
        this.sources = sources;
        this.catalog = catalog;
        this.data = data;
        this.pages = pages;
        this.publications = publications;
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

    /** See {@link Routes#near}. */
    public Optional<String> routeNear(String path) {
        return routes.near(reads, path);
    }

    /** The ids that a link to a page may end with. */
    public NameIndex anchors(SitePath page) {
        return outputs.anchors(reads, page);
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
        return publications.isDraft(reads, path);
    }

    /** Why the export leaves out an output that the preview shows. */
    public Optional<Hold> holdAt(SitePath path) {
        return publications.holdAt(reads, path);
    }

    /** The time that is taken for now. */
    public Instant now() {
        return sources.clock().now();
    }

    /** Whether this is a draft that the preview shows and the export leaves out. */
    public boolean isOmitted(SitePath path) {
        return publications.isOmitted(reads, path);
    }

    /** See {@link Publications#of}. */
    public Publication publication(SitePath source, Predicate<SitePath> isUsed) {
        return publications.of(reads, source, isUsed);
    }

    /** See {@link FolderKind#survey}. */
    public FolderKind.Survey survey() {
        return catalog.kind(reads).survey(reads);
    }

    /** Why a file of the content has no place in the site, if it has none. */
    public Optional<Hold> whyUnplaced(SitePath source) {
        return publications.of(reads, source, output -> true) instanceof Publication.HeldBack held
                        && held.previewedAt().isEmpty()
                ? Optional.of(held.hold())
                : Optional.empty();
    }

    /** Whether an output is a file of the content that is published whether or not a page uses it. */
    public boolean isCopied(SitePath path) {
        return catalog.file(reads, path).isPresent();
    }

    /** The file of which an output is a copy, if it {@link #isCopied}. */
    public Optional<SourceRef> copiedFrom(SitePath path) {
        return catalog.file(reads, path);
    }

    /** The name under which messages show a source. */
    public String display(SourceRef file) {
        return sources.display(file);
    }

    /** The folder of the content that is published as the site's root. */
    public SitePath root() {
        return catalog.links(reads).root(reads);
    }

    /** Finds the output that is served for a decoded path from the site's root. See {@link Links#serve}. */
    public Optional<SitePath> serve(String path) {
        return links.serve(reads, path);
    }

    /** Converts a URL in a published file to one from the site's root. Returns empty if it leads off the site. */
    public Optional<String> inSite(SitePath from, String url) {
        return links.inSite(reads, from, url);
    }

    /** See {@link Links#isOutside}. */
    public boolean isOutside(SitePath from, String url) {
        return links.isOutside(reads, from, url);
    }

    /** See {@link Links#outsideTarget}. */
    public Optional<String> outsideTarget(SourceRef from, SitePath shownAt, String url) {
        return links.outsideTarget(reads, from, shownAt, url);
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
                                warningsOfRecords(),
                                data.problems(reads),
                                pages.problems(reads),
                                publications.warnings(reads),
                                routes.warnings(reads),
                                inspections.stream()
                                        .flatMap(inspection -> inspection.apply(reads).stream())
                                        .toList())
                        .flatMap(List::stream)
                        .toList());
    }

    /**
     * The edit to the source of a page that adds an output's URL to its {@code redirect_from}. It is empty if the page cannot hold
     * that URL, or has it already.
     */
    public Optional<Edit> addOldUrl(SitePath page, SitePath oldOutput) {
        return oldUrlEdits.adding(reads, page, oldOutput);
    }

    /** See {@link OldUrlEdits#changing}. */
    public Optional<List<Edit>> changeOldUrls(
            SitePath page, List<OldUrl> dropped, List<SitePath> added, Optional<String> feedId) {
        return oldUrlEdits.changing(reads, page, dropped, added, feedId);
    }

    /** The page that an output leads on to if it is the redirect at an old URL, and otherwise the output itself. */
    public SitePath afterOldUrl(SitePath output) {
        try {
            return routes.find(reads, output).map(Route::recipe).orElse(null) instanceof OldUrl old
                    ? old.page()
                    : output;
        } catch (SiteException reportedOfTheOutput) {
            return output;
        }
    }

    /** The old URLs that pages name, whether or not they are published. */
    public List<OldUrl> oldUrls() {
        return oldUrlEdits.oldUrls().all(reads);
    }

    /** No page reads the file that its record came from, so no page tells what reading it had to guess. */
    private List<Problem> warningsOfRecords() {
        try {
            return settings().records().stream()
                    .flatMap(records ->
                            catalog.data(reads, SourceRef.content(records.data())).text().warnings().stream())
                    .toList();
        } catch (SiteException reportedWithTheRoutes) {
            return List.of();
        }
    }

    /** The source map of an output, given its text. It may be used only within this reader. */
    public SourceMap map(Output output, Text text) {
        return outputs.map(reads, output, text);
    }

    /** Where a URL of a stylesheet or script was written. */
    public Optional<Span> placeInCode(SitePath file, Reference reference) {
        return outputs.placeInCode(reads, file, reference);
    }

    /** Where a setting's value was written, by its keys and indexes. */
    public Optional<Span> placeOfSetting(Object... path) {
        return catalog.setting(reads, path);
    }

    /** A setting's text where it was written, by its keys and indexes. */
    public Optional<Text> setting(Object... path) {
        return catalog.settingText(reads, path);
    }

    /** The name under which messages show an output's main source. */
    public String origin(Output output) {
        return outputs.mainSource(output);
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
