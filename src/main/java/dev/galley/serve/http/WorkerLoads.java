package dev.galley.serve.http;

import static java.util.Objects.requireNonNullElse;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import io.javalin.http.Context;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The latest requests that may have come from workers. A page cannot see what its workers load, but each such request
 * names the worker's script as its referrer.
 */
public final class WorkerLoads {
    private static final int MOST = 2000;

    /** One request. Its path and referrer are still percent-encoded, as they were sent. */
    private record Load(long at, String referrer, String path, String version) {}

    private final Deque<Load> loads = new ArrayDeque<>();
    private volatile Runnable listener = () -> {};

    public void onLoad(Runnable heard) {
        listener = heard;
    }

    void note(Context request, String version) {
        String path = request.req().getRequestURI();
        String referrer =
                Urls.path(requireNonNullElse(request.header("Referer"), "")).replaceFirst("^\\w+://[^/]*", "");
        if (!new SitePath(path).isScript() && !new SitePath(referrer).isScript()) return;
        synchronized (this) {
            if (loads.size() == MOST) loads.removeFirst();
            loads.add(new Load(System.nanoTime(), referrer, path, version));
        }
        listener.run();
    }

    /** The first version of each file that these workers have loaded since a moment, their own scripts among them. */
    public synchronized Map<String, String> of(Set<String> workers, long since) {
        Map<String, String> versions = new HashMap<>();
        for (Load load : loads) {
            boolean theirs = workers.contains(load.path)
                    || workers.contains(load.referrer)
                    || versions.containsKey(load.referrer);
            if (theirs && load.at - since >= 0) versions.putIfAbsent(load.path, load.version);
        }
        return versions;
    }
}
