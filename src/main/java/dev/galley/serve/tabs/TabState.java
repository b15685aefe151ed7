package dev.galley.serve.tabs;

import dev.galley.render.Snapshot;
import dev.galley.serve.core.ConfirmedProblems;
import dev.galley.serve.core.PreviewListener;
import dev.galley.serve.core.SiteProblems;
import dev.galley.serve.http.Answer;
import dev.galley.serve.http.WorkerLoads;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Moments;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Extent;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.source.disk.Sources;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the versions and problems that one tab has, and works out what it must be sent. One thread at a time uses it.
 */
final class TabState {
    private static final int MOST_REFUSALS = 50;
    private static final int MOST_RESOURCES = 10_000;
    private static final int SLOWEST_MESSAGE_MILLIS = 20;

    /** Browsers ask for this by themselves, and most sites lack it. */
    private static final String UNASKED_ICON = "/favicon.ico";

    private final PreviewListener listener;
    private final WorkerLoads workerLoads;

    private final Jumps jumps;
    private final PageLinks pageLinks;
    private final Renames renames;
    private final Sources sources;
    private final ConfirmedProblems confirmed = new ConfirmedProblems();
    private final SiteProblems siteProblems;
    private final boolean isOnThisMachine;

    private final Set<String> workers = ConcurrentHashMap.newKeySet();
    private final Set<String> toldOfWorkers = new HashSet<>();
    private volatile long openedAt = System.nanoTime();
    /** The last move that the tab was asked to make. The reader may refuse it, so it is asked again when its page changes. */
    private String askedMove = "";
    /** The version of each URL that the page loaded; empty where the browser could not tell. */
    private final Map<String, String> resources = new HashMap<>();

    /** All are explained again when one is added, since the advice for each allows them all. */
    private final Set<Map<?, ?>> reports = new LinkedHashSet<>();

    private int explainedReports;
    private List<Problem> refusals = List.of();
    private List<Problem> brokenLinks = List.of();
    /**
     * The problems that the tab was last sent. It is null at first, so that even an empty list is sent: a tab that
     * reconnects may be showing old ones.
     */
    private @Nullable List<Problem> shown;

    private Map<String, Object> shownStatus = Map.of();

    private String url = "";
    private String version = "";
    /** The base path that the tab's URL is under, if that is known. */
    private @Nullable String prefix;

    /** False for a tab that was opened at a missing address, which has no page to follow. */
    private boolean hadPage;

    private @Nullable MissingPageAdvice advised;
    private String waitsUntil = "";
    private Map<String, Object> counts = Map.of();

    private boolean owesComparison;
    private boolean hasSource;
    private volatile @Nullable SitePath page;

    TabState(
            PreviewListener listener,
            WorkerLoads workerLoads,
            Jumps jumps,
            PageLinks pageLinks,
            Renames renames,
            Sources sources,
            SiteProblems siteProblems,
            boolean isOnThisMachine) {
        this.pageLinks = pageLinks;
        this.renames = renames;
        this.sources = sources;
        this.siteProblems = siteProblems;
        this.isOnThisMachine = isOnThisMachine;
        this.jumps = jumps;
        this.listener = listener;
        this.workerLoads = workerLoads;
    }

    /**
     * Works out when the page was opened, from the age in a message. Any thread may call this, and should as soon as
     * the message arrives.
     */
    void noteAge(Map<?, ?> message) {
        if (message.get("age") instanceof String millis && millis.matches("\\d{1,12}"))
            openedAt = System.nanoTime()
                    - Duration.ofMillis(Long.parseLong(millis) + SLOWEST_MESSAGE_MILLIS)
                            .toNanos();
    }

    boolean hasWorkers() {
        return !workers.isEmpty();
    }

    void hear(Map<?, ?> message) {
        if (message.get("url") instanceof String path && message.get("version") instanceof String loaded) {
            url = path;
            version = loaded;
            hadPage = "true".equals(message.get("hadPage"));
            if (message.get("base") instanceof String base) prefix = base;
        }
        if (message.get("resources") instanceof Map<?, ?> loaded && resources.size() < MOST_RESOURCES) {
            loaded.forEach((path, seen) -> resources.put(String.valueOf(path), String.valueOf(seen)));
        }
        if (message.get("workers") instanceof List<?> scripts && workers.size() < MOST_RESOURCES)
            scripts.forEach(script -> workers.add(String.valueOf(script)));
        if (message.get("refused") instanceof Map<?, ?> refusal && reports.size() < MOST_REFUSALS) reports.add(refusal);
    }

    private Answer resource(Snapshot site, String path) {
        Answer loaded = Answer.at(site, path);
        if (!loaded.location().isEmpty()) return Answer.at(site, loaded.location());
        // Only for a file that was missing is it checked whether anything uses it, since that may take a look at every
        // page.
        return "missing".equals(resources.get(path)) ? loaded.ifPublished(site) : loaded;
    }

    /** The page at the tab's URL, whether or not it can be made. */
    private @Nullable SitePath showing(Snapshot site) {
        try {
            return site.target(SitePath.INDEX, url).orElse(null);
        } catch (SiteException e) {
            return page;
        }
    }

    private @Nullable String prefixOf(Snapshot site) {
        try {
            return site.settings().prefix();
        } catch (SiteException e) {
            return prefix;
        }
    }

    boolean hasMovedTo(Snapshot site, String destination) {
        return moved(site, prefixOf(site)).equals(Optional.of(destination));
    }

    /** Whether a problem was held back, or work was put off for an update, so that the tab must be compared again soon. */
    boolean hasMoreToTell() {
        return owesComparison || confirmed.hasDoubts();
    }

    /** Where the tab's page is now, if it has moved. */
    private Optional<String> moved(Snapshot site, @Nullable String base) {
        return underNewBase(site, base).or(() -> hadPage ? renames.newUrlOf(site, url) : Optional.empty());
    }

    private Optional<String> underNewBase(Snapshot site, @Nullable String base) {
        if (prefix == null || base == null || base.equals(prefix) || !url.startsWith(prefix + "/"))
            return Optional.empty();
        return Optional.of(base + url.substring(prefix.length()))
                .filter(to -> Answer.at(site, to).status() != 404);
    }

    @Nullable
    SitePath page() {
        return page;
    }

    /**
     * Returns the message that brings the tab up to date, which is empty if it already is. What was sent is recorded
     * only after the last read of the site, since a change may restart this method.
     */
    Map<String, Object> compare(Snapshot site, boolean checkLinks) {
        if (url.isEmpty()) return Map.of();
        String base = prefixOf(site);
        Optional<String> moved = moved(site, base);
        if (moved.isPresent()) {
            String move = moved.get() + " " + Answer.at(site, moved.get()).version();
            // The page may move again before the tab has loaded it there and connected.
            renames.noteShown(site, moved.get());
            boolean asked = move.equals(askedMove);
            askedMove = move;
            owesComparison = false;
            page = null;
            return asked ? Map.of() : Map.of("moved", moved.get());
        }
        askedMove = "";
        Map<String, String> learned = hasWorkers() ? workerLoads.of(workers, openedAt) : new HashMap<>();
        learned.keySet().removeAll(toldOfWorkers);
        learned.forEach((path, seen) -> resources.merge(path, seen, (known, other) -> known.isEmpty() ? other : known));
        Answer answer = Answer.at(site, url).ifPublished(site);
        SitePath showing = showing(site);
        Map<String, Problem> problems = new LinkedHashMap<>();
        answer.problems().forEach(problem -> problems.put(problem.headline(), problem));
        Map<String, String> versions = new HashMap<>();
        boolean pageChanged = !answer.version().equals(version);
        for (String resource : answer.isBroken() ? Set.<String>of() : resources.keySet()) {
            // To know that it is still missing takes a look at every page's old URLs, so that waits for the
            // comparison that follows an update.
            if (pageChanged && resource.equals(UNASKED_ICON) && "missing".equals(resources.get(resource))) {
                versions.put(resource, "missing");
                continue;
            }
            Answer loaded = resource(site, resource);
            if (loaded.status() == 500)
                loaded.problems().forEach(problem -> problems.putIfAbsent(problem.headline(), problem));
            else versions.put(resource, loaded.resourceVersion());
        }
        Map<String, String> changed = new HashMap<>(versions);
        changed.entrySet()
                .removeIf(entry -> resources.getOrDefault(entry.getKey(), "").isEmpty()
                        || entry.getValue().equals(resources.get(entry.getKey())));
        boolean stale = !answer.isBroken() && (pageChanged || !changed.isEmpty());
        // What a browser says of a page that is about to be replaced is not worth repeating.
        List<Problem> refused = stale
                ? List.of()
                : reports.size() == explainedReports
                        ? refusals
                        : answer.page()
                                .map(output -> site.settings()
                                        .unsilenced(new Refusals(site, output, jumps).explain(List.copyOf(reports))))
                                .orElse(List.of());
        List<Problem> links = checkLinks && !stale
                ? answer.page().map(output -> pageLinks.broken(site, output)).orElse(List.of())
                : brokenLinks;
        // Nothing that grows with the site may hold an update up. The tab is compared again just after one.
        MissingPageAdvice advice = stale
                ? (answer.status() == 404 ? advised : MissingPageAdvice.NONE)
                : MissingPageAdvice.of(site, url, answer, renames, siteProblems.current());
        String due = stale || answer.isBroken() ? waitsUntil : dueTime(site, answer);
        renames.noteShown(site, url);
        // While the editor has unsaved text, it shows the problems and the tab does not.
        List<Problem> found =
                Stream.concat(problems.values().stream(), links.stream()).toList();
        boolean typing = jumps.isTyping();
        List<Problem> standing = standingAmong(typing ? List.of() : found, () -> !stale && isAtRest(site));

        Map<String, Object> message = new HashMap<>();
        if (advice != null && !advice.equals(advised))
            message.putAll(Map.of("nearest", advice.nearest(), "outside", advice.isOutside()));
        advised = advice;
        waitsUntil = due;
        if (!stale) counts = countProblems();
        owesComparison = stale;
        hadPage |= answer.status() != 404;
        if (!learned.isEmpty()) message.put("workerLoads", learned);
        toldOfWorkers.addAll(learned.keySet());
        if (stale || (!hasSource && !answer.isBroken())) {
            message.putAll(Map.of("version", answer.version(), "changed", changed));
            if (!hasSource || !answer.version().equals(version))
                answer.page()
                        .ifPresent(output -> message.putAll(Map.of(
                                "html", output.text(), "draft", output.notes().unmarkedDraft())));
            version = answer.version();
            hasSource = true;
        }
        resources.putAll(versions);
        if (stale) reports.clear();
        explainedReports = reports.size();
        brokenLinks = links;
        page = showing;
        prefix = base;
        Set<String> told = refusals.stream().map(Problem::headline).collect(Collectors.toCollection(HashSet::new));
        refusals = refused.stream().distinct().toList();
        refusals.stream().filter(refusal -> told.add(refusal.headline())).forEach(listener::refused);
        List<Problem> all = typing
                ? List.of()
                : Stream.concat(standing.stream(), refusals.stream()).toList();
        if (!all.equals(shown))
            message.put("problems", all.stream().map(TabState::shown).toList());
        shown = all;
        // The page that only says what is broken is as current as it can be.
        boolean heldBack = answer.isBroken() ? !version.equals(answer.version()) : versions.size() < resources.size();
        Map<String, Object> status = status(heldBack && (typing || all.stream().anyMatch(Problem::isError)));
        if (!status.equals(shownStatus)) message.put("status", status);
        shownStatus = status;
        return message;
    }

    /** The problems to show. One that has only moved in its file needs no confirming, and so does not blink. */
    private List<Problem> standingAmong(List<Problem> found, BooleanSupplier isAtRest) {
        Set<Problem> standing = new HashSet<>(confirmed.among(found, isAtRest));
        Set<List<String>> told = new HashSet<>();
        if (shown != null) shown.forEach(problem -> told.add(List.of(problem.file(), problem.message())));
        return found.stream()
                .filter(problem ->
                        standing.contains(problem) || told.contains(List.of(problem.file(), problem.message())))
                .toList();
    }

    /** When a page that waits is due, or an empty string. */
    private static String dueTime(Snapshot site, Answer answer) {
        return answer.page()
                .flatMap(output -> site.holdAt(output.path()))
                .flatMap(Hold::until)
                .map(Moments::describe)
                .orElse("");
    }

    private Map<String, Object> countProblems() {
        if (!siteProblems.areKnown()) return Map.of();
        List<Problem> all = siteProblems.current();
        return Map.of(
                "problems",
                all.size(),
                "errors",
                all.stream().filter(Problem::isError).count());
    }

    private boolean isAtRest(Snapshot site) {
        boolean asListed = sources.areAsListed();
        site.checkCurrent();
        return asListed;
    }

    /**
     * What the tab's button shows.
     *
     * @param outOfDate whether an error keeps the page, or a file that it loaded, at an old version
     */
    private Map<String, Object> status(boolean outOfDate) {
        Map<String, Object> status = new HashMap<>(Map.of("local", isOnThisMachine, "outOfDate", outOfDate));
        status.putAll(counts);
        if (!waitsUntil.isEmpty()) status.put("waitsUntil", waitsUntil);
        if (jumps.isTyping()) status.put("typing", true);
        return status;
    }

    /** A problem's fields, and where in its quoted line the marked stretch starts and ends. */
    private static Map<String, Object> shown(Problem problem) {
        Extent extent = problem.extent();
        Map<String, Object> fields = new LinkedHashMap<>(problem.fields());
        fields.put("start", problem.quotedBefore());
        fields.put(
                "end",
                extent.endLine() == extent.line()
                        ? extent.endCharacter() - Problem.quoteStart(extent)
                        : problem.sourceLine().length());
        return fields;
    }
}
