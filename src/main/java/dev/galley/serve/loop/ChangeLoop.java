package dev.galley.serve.loop;

import dev.galley.render.Site;
import dev.galley.serve.core.Foreground;
import dev.galley.serve.core.PreviewListener;
import dev.galley.serve.core.ServeOptions;
import dev.galley.serve.core.Supervisor;
import dev.galley.source.disk.Changes;
import dev.galley.source.disk.Sources;
import dev.galley.watch.Hints;
import dev.galley.watch.Watcher;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * Carries changes from the disk to the site and its tabs. An event is acted on at once, with no debounce; only a file
 * that has just vanished or been emptied gets a moment to come back. A periodic scan catches the changes for which no
 * event came.
 */
public final class ChangeLoop implements AutoCloseable {
    private static final Duration HALF_SAVE = Duration.ofMillis(250);
    /** How often the watched folders themselves are looked at. */
    private static final Duration TICK = Duration.ofMillis(500);

    private static final Duration SLOW_SCAN = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(150);
    /**
     * The pause after a scan is this many times as long as the scan took, which keeps an idle server well under 1% of a
     * core.
     */
    private static final int SLOW_SCAN_REST = 500;

    private static final int POLL_REST = 4;

    private final Sources sources;

    private long lastScanTook;

    private final Foreground foreground;
    private final Sweeper sweeper;
    private final PreviewListener listener;
    private final Watcher watcher;
    private final Thread thread;
    private boolean started;
    private boolean mayHaveMissed;
    private boolean polling;
    private boolean heardMeanwhile;
    private long nextScan = System.nanoTime();

    public ChangeLoop(
            Site site,
            ServeOptions options,
            Sweeper sweeper,
            Foreground foreground,
            Supervisor supervisor,
            PreviewListener listener) {
        thread = supervisor.loop("changes", "following a change", this::step, () -> mayHaveMissed = true);
        this.foreground = foreground;

        this.sweeper = sweeper;
        this.listener = listener;
        sources = site.sources();

        polling = options.poll();
        watcher = new Watcher(
                polling
                        ? List.of()
                        : List.of(site.options().content(), site.options().templates()),
                sources::reach);
    }

    public void start() {
        thread.start();
    }

    private void step() throws InterruptedException {
        if (!started) foreground.giveWay();
        started = true;
        if (mayHaveMissed) {
            // The sweeper is called even if nothing differs, because the failed step may have applied a change without
            // telling the tabs.
            sweeper.apply(look(new Hints(Set.of(), true)), System.nanoTime());
            mayHaveMissed = false;
        }
        apply(sources.lookAtClock(), System.nanoTime());
        sweeper.lookAtExport();
        Hints hints = watcher.take(Duration.ofNanos(Math.min(TICK.toNanos(), nextScan - System.nanoTime())));
        watcher.failure().ifPresent(reason -> startPolling("File events are not available (" + reason + ")"));
        boolean scan = hints.isEmpty() && nextScan - System.nanoTime() <= 0;
        if (!scan && hints.isEmpty()) return;
        long began = System.nanoTime();
        Changes changes = settle(scan ? new Hints(Set.of(), true) : hints);
        apply(changes, began);
        if (scan && !polling && !changes.files().isEmpty()) {
            // The scan may just have been quicker than the event.
            Hints late = watcher.take(TICK);
            if (late.isEmpty() && !heardMeanwhile)
                startPolling("A change arrived without a file event, as happens in containers and on network drives");
            else apply(settle(late), System.nanoTime());
        }
    }

    private Changes settle(Hints first) throws InterruptedException {
        Hints hints = first;
        Changes changes = look(hints);
        long deadline = System.nanoTime() + HALF_SAVE.toNanos();
        heardMeanwhile = false;
        while (changes.looksHalfSaved() && deadline - System.nanoTime() > 0) {
            Hints more = watcher.take(Duration.ofNanos(deadline - System.nanoTime()));
            heardMeanwhile |= !more.isEmpty();
            hints = hints.and(more);
            changes = look(hints);
        }
        return changes;
    }

    private Changes look(Hints hints) {
        if (!hints.everything()) return sources.look(hints.paths());
        long began = System.nanoTime();
        Changes changes = sources.lookEverywhere();
        long took = System.nanoTime() - began;
        // One scan that was held up, as by a busy machine, must not put off the next for minutes.
        long cost = Math.min(took, lastScanTook);
        lastScanTook = took;
        nextScan = System.nanoTime()
                + (polling
                        ? Math.max(POLL.toNanos(), cost * POLL_REST)
                        : Math.max(SLOW_SCAN.toNanos(), cost * SLOW_SCAN_REST));
        return changes;
    }

    private void apply(Changes changes, long began) {
        if (!changes.isEmpty()) sweeper.apply(changes, began);
    }

    private void startPolling(String reason) {
        if (polling) return;
        polling = true;
        nextScan = System.nanoTime();
        listener.notice(reason + ", so Galley now also looks for changes by polling.");
    }

    @Override
    public void close() {
        thread.interrupt();
        watcher.close();
    }
}
