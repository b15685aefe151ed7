package dev.galley.serve.tabs;

import dev.galley.platform.Threads;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.serve.core.Foreground;
import dev.galley.serve.core.PreviewListener;
import dev.galley.serve.core.SiteProblems;
import dev.galley.serve.core.Supervisor;
import dev.galley.serve.core.ThisMachine;
import dev.galley.serve.http.WorkerLoads;
import dev.galley.serve.overview.Overview;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import io.javalin.websocket.WsConfig;
import io.javalin.websocket.WsContext;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.jetty.websocket.api.Callback;
import org.jspecify.annotations.Nullable;

/** Every connected page: those with Galley's client, and those that speak AWG's protocol. */
public final class Tabs implements AutoCloseable {
    /** Well inside the 30 seconds after which Jetty drops an idle connection. */
    private static final Duration PING = Duration.ofSeconds(10);

    private static final int THREADS = 8;

    private final Site site;
    private final Jumps jumps;
    private final SiteProblems siteProblems;

    /** The editor's last place. */
    private final AtomicReference<@Nullable Cursor> awaited = new AtomicReference<>();

    private final Foreground foreground;
    private final WorkerLoads workerLoads;
    private final Overview overview;
    private final Supervisor supervisor;
    private final PreviewListener listener;
    private final Thread pings;
    private final Map<WsContext, Tab> tabs = new ConcurrentHashMap<>();
    private final AwgSockets awgSockets = new AwgSockets();
    private final Renames renames = new Renames();
    private final PageLinks links;

    private final ThreadPoolExecutor workers = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Threads.named("tab"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final ScheduledExecutorService timer =
            new ScheduledThreadPoolExecutor(1, Threads.named("timer"), new ThreadPoolExecutor.DiscardPolicy());

    public Tabs(
            Site site,
            Jumps jumps,
            SiteProblems siteProblems,
            Foreground foreground,
            WorkerLoads workerLoads,
            Overview overview,
            Supervisor supervisor,
            PreviewListener listener) {
        this.jumps = jumps;
        this.siteProblems = siteProblems;
        this.workerLoads = workerLoads;
        this.overview = overview;
        this.supervisor = supervisor;
        workerLoads.onLoad(() -> tabs.values().forEach(Tab::noteWorkerLoad));
        this.foreground = foreground;
        this.site = site;
        links = new PageLinks(site);
        this.listener = listener;
        workers.prestartAllCoreThreads();
        pings = supervisor.loop("ping", "keeping tabs connected", this::ping, () -> {});
        pings.start();
    }

    public void configureLive(WsConfig socket) {
        socket.onConnect(connection -> tabs.put(
                connection,
                new Tab(
                        connection.session,
                        site,
                        jumps,
                        awaited,
                        new TabState(
                                listener,
                                workerLoads,
                                jumps,
                                links,
                                renames,
                                site.sources(),
                                siteProblems,
                                ThisMachine.sent(
                                        connection.session.getRemoteSocketAddress(),
                                        connection.session.getUpgradeRequest()::getHeader)),
                        overview,
                        supervisor,
                        workers,
                        timer)));
        socket.onMessage(
                message -> Optional.ofNullable(tabs.get(message)).ifPresent(tab -> tab.receive(message.message())));
        socket.onClose(tabs::remove);
        socket.onError(tabs::remove);
    }

    /** Handles the socket of AWG's own script. */
    public void configureAwg(WsConfig socket) {
        awgSockets.configure(socket);
    }

    /** Notes which pages the site has after a pass, so that a renamed one can be told from those that were there. */
    public void notePages(Snapshot snapshot) {
        renames.notePages(snapshot);
    }

    /** Has every tab compare itself with the site. */
    public void refresh() {
        if (!tabs.isEmpty()) foreground.touch();
        tabs.values().forEach(Tab::refresh);
    }

    /** Sends "reload" to each of AWG's clients that connected before the given time. */
    public void reloadAwg(long changedAt) {
        awgSockets.reloadOlderThan(changedAt);
    }

    /** Takes the tab that was last used to a page, unless one shows it already. */
    public void follow(SitePath page, String url) {
        if (tabs.values().stream().noneMatch(tab -> tab.shows(page))) goTo(url);
    }

    /**
     * Scrolls the tabs that show a source to a line, and returns whether there are any. A tab that loads the page soon
     * afterwards is scrolled too.
     */
    public boolean scrollTo(SourceRef file, int line) {
        awaited.set(new Cursor(file, line, System.nanoTime()));
        tabs.values().forEach(Tab::wake);
        return tabs.values().stream().anyMatch(tab -> jumps.shows(tab.page(), file));
    }

    /** Sends the tab that was last used to a URL. */
    public void goTo(String url) {
        tabs.values().stream()
                .filter(tab -> tab.lastUsed() != 0)
                .max(Comparator.comparingLong(Tab::lastUsed))
                .ifPresent(tab -> tab.goTo(url));
    }

    private void ping() throws InterruptedException {
        Thread.sleep(PING.toMillis());
        Stream.concat(tabs.keySet().stream(), awgSockets.all().stream())
                .forEach(connection -> connection.session.sendPing(ByteBuffer.allocate(0), Callback.NOOP));
    }

    @Override
    public void close() {
        pings.interrupt();
        timer.shutdownNow();
        workers.shutdownNow();
    }
}
