package dev.galley.serve;

import dev.galley.platform.Threads;
import dev.galley.render.Site;
import dev.galley.serve.core.Foreground;
import dev.galley.serve.core.PreviewListener;
import dev.galley.serve.core.ServeOptions;
import dev.galley.serve.core.SiteProblems;
import dev.galley.serve.core.Supervisor;
import dev.galley.serve.http.Gate;
import dev.galley.serve.http.Responder;
import dev.galley.serve.http.Sockets;
import dev.galley.serve.http.WebServer;
import dev.galley.serve.http.WorkerLoads;
import dev.galley.serve.loop.ChangeLoop;
import dev.galley.serve.loop.Sweeper;
import dev.galley.serve.overview.Overview;
import dev.galley.serve.tabs.Jumps;
import dev.galley.serve.tabs.Tabs;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.tls.HostNames;
import java.nio.channels.ServerSocketChannel;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** A running preview of one site. */
public final class Preview implements AutoCloseable {
    private final Foreground foreground = new Foreground();
    private final SiteProblems problems = new SiteProblems();
    private final WebServer server;
    private final Supervisor supervisor;
    private final Tabs tabs;
    private final Sweeper sweeper;
    private final ChangeLoop changes;
    private final Site site;
    private final String origin;
    private final boolean loopback;

    /**
     * Starts the preview, and returns once the server answers. The site is a future so that the caller can still be
     * scanning it while the port is bound.
     */
    public Preview(CompletableFuture<Site> pending, ServeOptions options, PreviewListener listener) {
        List<ServerSocketChannel> sockets = Sockets.bind(options.host(), options.port());
        try {
            site = Threads.join(pending);
            rehearse();
            supervisor = new Supervisor(site::forgetAll, listener);
            server = new WebServer(sockets, options.identity(), supervisor);
            WorkerLoads workerLoads = new WorkerLoads();
            Overview overview = new Overview(site, options.comparedExport(), problems, foreground);
            tabs = new Tabs(
                    site,
                    new Jumps(site, options.editor()),
                    problems,
                    foreground,
                    workerLoads,
                    overview,
                    supervisor,
                    listener);
            Set<String> names = new HashSet<>(HostNames.of(options.host()));
            options.identity()
                    .ifPresent(identity -> names.addAll(Threads.join(identity).names()));
            server.start(
                    new Gate(names),
                    new Responder(site, foreground, workerLoads, supervisor, overview::fresh),
                    tabs::configureLive,
                    tabs::configureAwg);
        } catch (RuntimeException e) {
            Sockets.close(sockets);
            throw e;
        }
        String host = HostNames.isWildcard(options.host())
                ? "localhost"
                : options.host().replaceAll("[\\[\\]]", "");
        origin = (options.identity().isPresent() ? "https://" : "http://")
                + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + sockets.get(0).socket().getLocalPort();
        loopback = sockets.get(0).socket().getInetAddress().isLoopbackAddress();
        foreground.expect();
        sweeper = new Sweeper(site, options, tabs, problems, foreground, supervisor, listener);
        changes = new ChangeLoop(site, options, sweeper, foreground, supervisor, listener);
    }

    /** Starts loading the web server in the background. */
    public static void prepare() {
        WebServer.prepare();
    }

    /**
     * Renders the home page in the background, so that the classes for that load while the server starts. A failure is
     * ignored, since the first request will meet it again.
     */
    private void rehearse() {
        var _ = Threads.supply("rehearsal", () -> site.attempt(snapshot -> snapshot.summary(SitePath.INDEX)));
    }

    /** Starts watching, and the first pass over the whole site. */
    public void watch() {
        changes.start();
        sweeper.start();
    }

    /** Shows an editor's text instead of a file's content. With no text, it shows the file again. */
    public void standIn(SourceRef file, Optional<String> text) {
        sweeper.apply(site.sources().standIn(file, text), System.nanoTime());
    }

    /** Has each tab check whether it is up to date. */
    public void refresh() {
        tabs.refresh();
    }

    /**
     * Scrolls the tabs that show a source to one of its lines, counted from 0. If no tab shows it, the one last used
     * goes to its page.
     */
    public void moveTo(SourceRef file, int line) {
        try {
            if (!tabs.scrollTo(file, line)) pathOf(file).ifPresent(tabs::goTo);
        } catch (SiteException unknownUntilMended) {
            // The tabs stay where they are.
        }
    }

    /**
     * Returns the URL of a source's own page. Failing that, it is the URL of a page that uses the source, or of the
     * site.
     */
    public String urlOf(SourceRef file) {
        try {
            return pathOf(file)
                    .or(() -> site.read(snapshot -> snapshot.routes().stream()
                            .filter(SitePath::isHtml)
                            .filter(page ->
                                    snapshot.summary(page).notes().sources().contains(file))
                            .findFirst()
                            .map(page -> snapshot.settings().prefix() + page.url())))
                    .map(path -> origin + path)
                    .orElseGet(this::url);
        } catch (SiteException e) {
            return url();
        }
    }

    private Optional<String> pathOf(SourceRef file) {
        return site.read(snapshot -> snapshot.outputOf(file)
                .filter(SitePath::isHtml)
                .map(page -> snapshot.settings().prefix() + page.url()));
    }

    /** Waits until the preview fails for good, and returns the reason. */
    public SiteException awaitFailure() throws InterruptedException {
        return supervisor.await();
    }

    /** The address of the site's root. */
    public String url() {
        try {
            return origin + site.read(snapshot -> snapshot.settings().prefix()) + "/";
        } catch (SiteException e) {
            return origin + "/";
        }
    }

    /** The address of the page that has the drafts, changes and problems. */
    public String overviewUrl() {
        return origin + Overview.PATH;
    }

    /** Whether only this machine can connect. */
    public boolean isLoopback() {
        return loopback;
    }

    @Override
    public void close() {
        changes.close();
        sweeper.close();
        tabs.close();
        server.close();
    }
}
