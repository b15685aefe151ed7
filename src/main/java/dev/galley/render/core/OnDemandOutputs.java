package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds out which on-demand outputs are used by another output. Only those are published. */
public final class OnDemandOutputs {
    private final Routes routes;
    private final Outputs outputs;
    private final Cell<Set<SitePath>> used;
    /**
     * For each on-demand output, an output that once used it. Checking that one first usually avoids searching the
     * whole site.
     */
    private final Map<SitePath, SitePath> lastUsers = new ConcurrentHashMap<>();

    public OnDemandOutputs(Graph graph, Routes routes, Outputs outputs) {
        this.routes = routes;
        this.outputs = outputs;
        used = graph.cell("used on demand", this::findAll);
    }

    public void noteUser(SitePath user, Output.Notes notes) {
        notes.assets().forEach(asset -> lastUsers.put(asset, user));
    }

    public boolean isPublished(Reads reads, SitePath path) {
        return isStillUsed(reads, path, new HashSet<>()) || used.get(reads).contains(path);
    }

    private boolean isStillUsed(Reads reads, SitePath path, Set<SitePath> seen) {
        if (routes.isListed(reads, path)) return true;
        SitePath user = lastUsers.get(path);
        return user != null
                && seen.add(path)
                && isStillUsed(reads, user, seen)
                && outputs.usedBy(reads, user).contains(path);
    }

    private Set<SitePath> findAll(Reads reads) {
        Set<SitePath> found = new HashSet<>();
        Deque<SitePath> waiting = new ArrayDeque<>(routes.all(reads));
        while (!waiting.isEmpty())
            outputs.usedBy(reads, waiting.remove()).stream().filter(found::add).forEach(waiting::add);

        return found;
    }
}
