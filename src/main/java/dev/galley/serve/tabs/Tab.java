package dev.galley.serve.tabs;

import static java.util.Objects.requireNonNull;

import dev.galley.platform.JsonText;
import dev.galley.render.Site;
import dev.galley.serve.core.Supervisor;
import dev.galley.serve.core.ThisMachine;
import dev.galley.serve.overview.Overview;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/**
 * The connection to one page in a browser. It has at most one message on its way, and works out the next only when that
 * has gone. So a stalled tab holds up no other, queues nothing, and gets only the latest state when it recovers.
 */
final class Tab {
    /** How long after an update the page's links are checked, so that the check never competes with the update. */
    private static final Duration LINK_CHECK_DELAY = Duration.ofMillis(150);

    private final Session session;
    private final Site site;
    private final Jumps jumps;
    private final boolean mayOpenFiles;
    private final AtomicReference<@Nullable Cursor> awaited;
    private volatile @Nullable Cursor followed;
    private final Executor workers;
    private final ScheduledExecutorService timer;
    private final TabState state;
    private final OverviewState overview;
    private final Supervisor supervisor;
    private final Queue<Map<?, ?>> inbox = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean linkCheckWaiting = new AtomicBoolean();
    private final AtomicBoolean linkCheckDue = new AtomicBoolean();
    private final AtomicReference<@Nullable String> destination = new AtomicReference<>();
    private volatile long lastUsed;
    private boolean busy;
    private boolean wanted;

    Tab(
            Session session,
            Site site,
            Jumps jumps,
            AtomicReference<@Nullable Cursor> awaited,
            TabState state,
            Overview ownPage,
            Supervisor supervisor,
            Executor workers,
            ScheduledExecutorService timer) {
        this.session = session;
        this.site = site;
        this.jumps = jumps;
        this.awaited = awaited;
        mayOpenFiles = jumps.allows(session.getRemoteSocketAddress());
        this.workers = workers;
        this.timer = timer;
        this.state = state;
        overview = new OverviewState(
                ownPage, ThisMachine.sent(session.getRemoteSocketAddress(), session.getUpgradeRequest()::getHeader));
        this.supervisor = supervisor;
    }

    void receive(String json) {
        try {
            if (!(JsonText.read(json) instanceof Map<?, ?> message)) return;
            state.noteAge(message);
            if ("true".equals(message.get("used"))) lastUsed = System.nanoTime();
            inbox.add(message);
            refresh();
        } catch (IOException notOurClient) {
            session.close();
        }
    }

    void refresh() {
        scheduleLinkCheck();
        wake();
    }

    private void scheduleLinkCheck() {
        if (linkCheckWaiting.compareAndSet(false, true)) {
            ScheduledFuture<?> _ = timer.schedule(
                    () -> {
                        linkCheckWaiting.set(false);
                        linkCheckDue.set(true);
                        wake();
                    },
                    LINK_CHECK_DELAY.toMillis(),
                    TimeUnit.MILLISECONDS);
        }
    }

    void noteWorkerLoad() {
        if (state.hasWorkers()) wake();
    }

    void goTo(String url) {
        destination.set(url);
        wake();
    }

    boolean shows(SitePath page) {
        return page.equals(state.page());
    }

    @Nullable
    SitePath page() {
        return state.page();
    }

    /**
     * Returns when the reader last opened or focused this tab, by {@link System#nanoTime}. It is 0 for a frame, which
     * is never sent to another page.
     */
    long lastUsed() {
        return lastUsed;
    }

    synchronized void wake() {
        wanted = true;
        if (busy) return;
        busy = true;
        wanted = false;
        workers.execute(this::update);
    }

    private synchronized void done() {
        busy = false;
        if (wanted) wake();
    }

    private void update() {
        try {
            for (Map<?, ?> received = inbox.poll(); received != null; received = inbox.poll()) {
                state.hear(received);
                overview.hear(received);
                if (mayOpenFiles && received.get("open") instanceof Map<?, ?> asked) jumps.open(state.page(), asked);
            }
            String url = destination.getAndSet(null);
            boolean checkLinks = linkCheckDue.getAndSet(false);
            // An editor that has renamed a file asks for its new page, to which this tab may be about to take its
            // state.
            Map<String, Object> message = url != null && !site.read(snapshot -> state.hasMovedTo(snapshot, url))
                    ? Map.of("go", url)
                    : overview.isShown()
                            ? site.read(overview::compare)
                            : withJumps(site.read(snapshot -> state.compare(snapshot, checkLinks)));
            if (state.hasMoreToTell()) scheduleLinkCheck();
            if (message.isEmpty()) done();
            else session.sendText(JsonText.write(message), Callback.from(this::done, failure -> session.disconnect()));
        } catch (RuntimeException | Error e) {
            // The tab connects again, and says afresh what it has.
            session.disconnect();
            supervisor.note("updating a tab", e);
        }
    }

    /** Finding the cursor's place takes another render, so it waits until the tab has been sent its page. */
    private Map<String, Object> withJumps(Map<String, Object> update) {
        Cursor place = awaited.get();
        boolean waiting = place != null && !place.equals(followed) && place.isRecent();
        if (update.isEmpty()) return waiting ? cursorMessage(requireNonNull(place)) : update;
        if (waiting) wake();
        Map<String, Object> message = new HashMap<>(update);
        if (mayOpenFiles) message.put("editor", true);
        return message;
    }

    private Map<String, Object> cursorMessage(Cursor place) {
        SitePath page = state.page();
        try {
            if (page == null || !jumps.shows(page, place.file())) return Map.of();
            Optional<Map<String, Object>> address = jumps.cursor(page, place.file(), place.line());
            followed = place;
            return address.isPresent() ? Map.of("cursor", address.get()) : Map.of();
        } catch (SiteException unreadable) {
            // The tab stays where it is.
            return Map.of();
        }
    }
}
