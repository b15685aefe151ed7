package dev.galley.serve.loop;

import dev.galley.export.Exporter;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Outputs;
import dev.galley.serve.core.ConfirmedProblems;
import dev.galley.serve.core.Editor;
import dev.galley.serve.core.Foreground;
import dev.galley.serve.core.PreviewListener;
import dev.galley.serve.core.ServeOptions;
import dev.galley.serve.core.SiteProblems;
import dev.galley.serve.core.Supervisor;
import dev.galley.serve.tabs.Tabs;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.source.disk.Changes;
import dev.galley.status.LostUrlWatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pass over the whole site that follows each change, on one thread that pauses while browsers are being served. It
 * finds the problems of pages that nobody has open, counts what changed, and keeps the export current.
 */
public final class Sweeper implements AutoCloseable {

    /** A file that is gone again within this time, such as an editor's scratch copy, has no problems worth telling. */
    private static final Duration MOMENT = Duration.ofMillis(250);

    private final Site site;
    private final ServeOptions options;
    private final @Nullable Exporter exporter;
    private final LostUrlWatch lostUrls;
    private final DraftNews drafts;
    private final LinkWarnings links;
    private final Retries retries = new Retries();
    private final ConfirmedProblems confirmed = new ConfirmedProblems();
    private final Tabs tabs;
    private final SiteProblems siteProblems;
    private final Foreground foreground;
    private final PreviewListener listener;
    private final Thread thread;
    private final Semaphore requests = new Semaphore(1);
    private final List<Change> pending = new ArrayList<>();

    /** The last version seen of each output. */
    private final Map<SitePath, String> versions = new HashMap<>();

    private final List<Change> changes = new ArrayList<>();
    private final Set<SitePath> changed = new HashSet<>();
    private Set<String> reported = Set.of();
    private @Nullable String prefix;
    private boolean passedOnce;
    private boolean exported;
    private long started;
    private long firstPassEnded = Long.MAX_VALUE;
    private volatile long lastArrival = System.nanoTime() - MOMENT.toNanos();

    private record Change(List<SourceRef> files, long began, long applied, boolean followed) {}

    /**
     * What a pass found.
     *
     * @param unprinted what the tabs and the editor show, and the terminal does not
     */
    private record Findings(List<Problem> printed, List<Problem> unprinted) {}

    public Sweeper(
            Site site,
            ServeOptions options,
            Tabs tabs,
            SiteProblems siteProblems,
            Foreground foreground,
            Supervisor supervisor,
            PreviewListener listener) {
        thread = supervisor.loop("sweep", "the pass over the whole site", this::step, requests::release);
        this.foreground = foreground;
        this.site = site;
        this.options = options;
        lostUrls = new LostUrlWatch(options.comparedExport(), options.export().isPresent());
        drafts = new DraftNews(listener);
        this.tabs = tabs;
        this.siteProblems = siteProblems;
        this.listener = listener;
        links = new LinkWarnings(
                site, options.editor().filter(Editor::showsProblems).isPresent());
        exporter = options.export().map(export -> new Exporter(site, export)).orElse(null);
    }

    public void start() {
        started = System.nanoTime();
        thread.start();
    }

    /** Applies changes and notes them in one step, so that no pass sees a change that has not been noted. */
    public void apply(Changes found, long began) {
        List<SourceRef> files = found.files();
        synchronized (pending) {
            if (site.read(snapshot -> !files.stream().allMatch(snapshot::exists))) lastArrival = System.nanoTime();
            site.sources().apply(found);
            tabs.refresh();
            boolean followed =
                    options.follow() && files.size() == 1 && follow(snapshot -> snapshot.outputOf(files.get(0)));
            pending.add(new Change(files, began, System.nanoTime(), followed));
        }
        requests.release();
    }

    /** Asks for a pass if something else, such as a build, has changed the export with which the site is compared. */
    void lookAtExport() {
        if (exporter == null && lostUrls.hasExportChanged()) requests.release();
    }

    /** Sends a tab to a page, and says whether there was one. */
    private boolean follow(Function<Snapshot, Optional<SitePath>> find) {
        try {
            Optional<Map.Entry<SitePath, String>> found = site.read(snapshot -> find.apply(snapshot)
                    .filter(SitePath::isHtml)
                    .map(page -> Map.entry(page, snapshot.settings().prefix() + page.url())));
            found.ifPresent(page -> tabs.follow(page.getKey(), page.getValue()));
            return found.isPresent();
        } catch (SiteException e) {
            // The site cannot say where the page is until it is mended.
            return false;
        }
    }

    private void step() throws InterruptedException {
        retries.await(requests);
        foreground.giveWay();
        requests.drainPermits();
        site.attempt(snapshot -> {
                    Findings findings = sweep(snapshot);
                    retries.notePages(snapshot.retryIn());
                    return confirm(snapshot, findings);
                })
                .ifPresent(this::report);
    }

    /** Leaves out the problems that may be gone in a moment. */
    private Findings confirm(Snapshot snapshot, Findings found) {
        List<Problem> all =
                Stream.concat(found.printed.stream(), found.unprinted.stream()).toList();
        Set<Problem> standing = new HashSet<>(confirmed.among(all, () -> isAtRest(snapshot)));
        retries.noteDoubts(confirmed.hasDoubts());
        return new Findings(
                found.printed.stream().filter(standing::contains).toList(),
                found.unprinted.stream().filter(standing::contains).toList());
    }

    private boolean isAtRest(Snapshot snapshot) {
        boolean atRest = System.nanoTime() - lastArrival >= MOMENT.toNanos()
                && site.sources().areAsListed();
        snapshot.checkCurrent();
        return atRest;
    }

    /**
     * Goes over every output. If a later change cuts the pass short, the changes that it has counted are kept for the
     * next one.
     */
    private Findings sweep(Snapshot snapshot) {
        synchronized (pending) {
            changes.addAll(pending);
            pending.clear();
        }
        snapshot.checkCurrent();
        boolean[] told = {changes.isEmpty()};
        Runnable outputChanged = () -> {
            if (!told[0]) tabs.reloadAwg(changes.get(changes.size() - 1).applied);
            told[0] = true;
        };

        LinkWarnings.Search linkSearch = links.search(snapshot);
        SitePass.Result pass = SitePass.of(snapshot)
                .including(path -> !snapshot.isSlow(path))
                .visit(path -> {
                    foreground.giveWay();
                    Outputs.Summary summary = snapshot.summary(path);
                    String version = summary.version();
                    String before = versions.put(path, version);
                    // Until the first pass has ended, an output that was never seen may have changed.
                    if (!version.equals(before)
                            && changes.stream().anyMatch(change -> passedOnce || !change.files.isEmpty()))
                        outputChanged.run();
                    if (!version.equals(before) && (passedOnce || before != null)) changed.add(path);
                    linkSearch.visit(path);
                    return summary.notes();
                });
        exported = false;
        if (!pass.complete()) {
            retries.noteExport(false);
            return new Findings(pass.report().problems(), List.of());
        }
        tabs.notePages(snapshot);
        drafts.look(snapshot);
        String base = snapshot.settings().prefix();
        if (prefix != null && !prefix.equals(base)) listener.notice("The site has moved to the path " + base + "/");
        prefix = base;
        Set<SitePath> gone = new HashSet<>(versions.keySet());
        gone.removeAll(pass.outputs());
        // A page that fails keeps its last version and its assets, so that mending it back to the same is no change.
        gone.removeIf(path -> snapshot.isRoute(path)
                || (pass.report().hasErrors()
                        && snapshot.serve("/" + path).filter(path::equals).isPresent()));
        versions.keySet().removeAll(gone);
        changed.addAll(gone);
        if (!gone.isEmpty()) outputChanged.run();
        // The first pass may have read a file just after it was saved, and then no later one sees it change.
        if (!told[0] && changes.stream().anyMatch(change -> !change.files.isEmpty()))
            tabs.reloadAwg(Math.min(firstPassEnded, changes.get(changes.size() - 1).applied));
        List<Problem> problems = new ArrayList<>(pass.report().problems());

        // A page whose front matter is broken seems to have lost its old URLs.
        boolean isExportable = !pass.report().hasErrors()
                || options.export().filter(Exporter.Options::keepGoing).isPresent();
        if (options.isOwnExport() && isExportable)
            problems.addAll(lostUrls.warnings(snapshot, versions, foreground::giveWay));
        if (exporter != null) {
            Exporter.Result result = exporter.update(snapshot);
            problems.addAll(result.problems());
            exported = result.applied();
            retries.noteExport(!exported && !pass.report().hasErrors());
        }
        return new Findings(problems, linkSearch.warnings(!pass.report().hasErrors()));
    }

    private void report(Findings findings) {
        // Nothing can be forgotten while a reader is at work, so this comes before the tabs are woken.
        site.tidy();
        Map<String, Problem> current = new LinkedHashMap<>();
        findings.printed.forEach(problem -> current.putIfAbsent(problem.headline(), problem));
        Map<String, Problem> all = new LinkedHashMap<>(current);
        findings.unprinted.forEach(problem -> all.putIfAbsent(problem.headline(), problem));
        // A problem that is in doubt may be an old one at a new place, so until it is settled none counts as mended.
        if (confirmed.hasDoubts()) {
            for (Problem earlier : siteProblems.current()) {
                all.putIfAbsent(earlier.headline(), earlier);
                if (reported.contains(earlier.headline())) current.putIfAbsent(earlier.headline(), earlier);
            }
        } else {
            lostUrls.noteTold();
        }
        siteProblems.replace(List.copyOf(all.values()));
        tabs.refresh();
        List<String> files = changes.stream()
                .flatMap(change -> change.files.stream())
                .distinct()
                .map(site.sources()::display)
                .toList();
        List<SitePath> pages = changed.stream().filter(SitePath::isHtml).toList();
        drafts.tell();
        if (!passedOnce) {
            firstPassEnded = System.nanoTime();
            listener.ready(
                    (int) versions.keySet().stream().filter(SitePath::isHtml).count(),
                    Duration.ofNanos(System.nanoTime() - started));
        }
        if (!files.isEmpty() || !changed.isEmpty()) {
            long began = changes.isEmpty() ? System.nanoTime() : changes.get(0).began;
            listener.refreshed(
                    files, pages.size(), changed.size() - pages.size(), Duration.ofNanos(System.nanoTime() - began));
        }
        // A file such as a template has no page of its own. If just one page changed, the writer is probably working on
        // that one.
        if (options.follow()
                && changes.stream().noneMatch(Change::followed)
                && passedOnce
                && pages.size() == 1
                && versions.containsKey(pages.get(0))) follow(snapshot -> Optional.of(pages.get(0)));

        if (!current.keySet().equals(reported)) {
            listener.problems(
                    current.values().stream()
                            .filter(problem -> !reported.contains(problem.headline()))
                            .toList(),
                    current.values().stream().filter(Problem::isError).count());
        }
        listener.standing(siteProblems.current());
        boolean isNews = !files.isEmpty() || !current.keySet().equals(reported);
        if (!exported && isNews && current.values().stream().anyMatch(Problem::isError))
            options.export()
                    .ifPresent(export ->
                            listener.notice(export.folder() + " is not being updated, until the errors are mended."));
        reported = current.keySet();
        passedOnce = true;
        changes.clear();
        changed.clear();
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
