package dev.galley.serve.tabs;

import dev.galley.render.Snapshot;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds where a page that a tab showed has gone. No file event says that a file was renamed, and editors and
 * {@code galley move} may write it anew, so a new file counts as the old one if it has most of its words. Any thread may call.
 */
final class Renames {
    /** A rename by copying makes the new file before it deletes the old. */
    private static final Duration LONGEST_OVERLAP = Duration.ofSeconds(3);

    private static final int MOST_REMEMBERED = 64;

    /** A source, as it was when a tab showed its page. */
    private record Shown(SourceRef source, Text text, long arrivedAt, long goneAt) {
        static final long STILL_THERE = Long.MAX_VALUE;

        Shown goneBy(long time) {
            return new Shown(source, text, arrivedAt, Math.min(goneAt, time));
        }

        Shown back() {
            return new Shown(source, text, arrivedAt, STILL_THERE);
        }
    }

    private record Candidate(SitePath page, double likeness, int sharedEnding) {}

    /** By the URL of the page, with the most recently used last. */
    private final Map<String, Shown> shown = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Shown> eldest) {
            return size() > MOST_REMEMBERED;
        }
    });

    /** When a pass first found each page's source, by {@link System#nanoTime}. */
    private final Map<SourceRef, Long> arrivals = new ConcurrentHashMap<>();

    private volatile boolean hasNotedPages;

    /** Notes which pages there are, so that one that comes later is known to be new, and when a shown one went. */
    void notePages(Snapshot site) {
        long now = hasNotedPages ? System.nanoTime() : Long.MIN_VALUE;
        // A tab that is still loading, or is closed, would notice too late that its page has gone.
        Map<String, Shown> known;
        synchronized (shown) {
            known = new LinkedHashMap<>(shown);
        }
        known.forEach((url, last) ->
                shown.replace(url, last, site.exists(last.source) ? last.back() : last.goneBy(System.nanoTime())));
        arrivals.keySet().removeIf(source -> !site.exists(source));
        for (SitePath page : site.routes()) sourceOf(site, page).ifPresent(source -> arrivals.putIfAbsent(source, now));
        hasNotedPages = true;
    }

    /** Notes that a tab shows the page at a URL. */
    void noteShown(Snapshot site, String url) {
        try {
            site.target(SitePath.INDEX, url)
                    .flatMap(page -> sourceOf(site, page))
                    .ifPresent(source -> {
                        long arrivedAt = arrivals.getOrDefault(source, Long.MIN_VALUE);
                        shown.put(url, new Shown(source, site.text(source), arrivedAt, Shown.STILL_THERE));
                    });
        } catch (SiteException unreadable) {
            // What was last known of it stands.
        }
    }

    /** The URL that the page last shown at another has now, if it has moved. */
    Optional<String> newUrlOf(Snapshot site, String url) {
        Shown last = shown.get(url);
        if (last == null) return Optional.empty();
        try {
            Optional<SitePath> here = site.target(SitePath.INDEX, url);
            // Another file's page has taken the URL.
            if (here.flatMap(page -> sourceOf(site, page)).isPresent()) return Optional.empty();
            Optional<SitePath> moved = site.exists(last.source)
                    ? site.outputOf(last.source).filter(page -> page.isHtml() && site.isRoute(page))
                    : successor(site, url, last);
            return moved.filter(page -> !here.equals(Optional.of(page)))
                    .map(page -> site.settings().prefix() + page.url());
        } catch (SiteException unknownUntilMended) {
            return Optional.empty();
        }
    }

    private Optional<SitePath> successor(Snapshot site, String url, Shown last) {
        long now = System.nanoTime();
        Shown gone = last.goneBy(now);
        shown.replace(url, last, gone);
        // A file that came with the old one, as in a folder that was renamed before, is only its neighbour.
        long newSince = Math.max(last.arrivedAt, gone.goneAt - LONGEST_OVERLAP.toNanos());
        Wording old = Wording.of(last.source.path(), last.text);
        List<Candidate> candidates = new ArrayList<>();
        for (SitePath page : site.routes()) {
            SourceRef source = sourceOf(site, page).orElse(null);
            if (source == null) continue;
            long arrivedAt = arrivals.getOrDefault(source, now);
            if (arrivedAt <= newSince) continue;
            Wording wording = Wording.of(source.path(), site.text(source));
            if (wording.mayBeRevisionOf(old, Duration.ofNanos(arrivedAt - gone.goneAt)))
                candidates.add(
                        new Candidate(page, wording.likenessTo(old), sharedEnding(source.path(), last.source.path())));
        }
        // In a folder that was renamed, a file keeps its name however like its neighbours it is.
        return candidates.stream()
                .max(Comparator.comparingInt(Candidate::sharedEnding).thenComparingDouble(Candidate::likeness))
                .map(Candidate::page);
    }

    /** How many names two paths share at their ends. */
    private static int sharedEnding(SitePath one, SitePath other) {
        if (one.isRoot() || other.isRoot() || !one.name().equals(other.name())) return 0;
        return 1 + sharedEnding(one.parent(), other.parent());
    }

    /** The file whose own page this is. A list, a redirect or a copy of a page has none. */
    private static Optional<SourceRef> sourceOf(Snapshot site, SitePath page) {
        if (!page.isHtml()) return Optional.empty();
        SourceRef source = site.page(page)
                .map(Page::source)
                .orElseGet(() -> SourceRef.content(site.root().child(page.value())));
        return Optional.of(source)
                .filter(file -> site.exists(file) && site.outputOf(file).equals(Optional.of(page)));
    }
}
