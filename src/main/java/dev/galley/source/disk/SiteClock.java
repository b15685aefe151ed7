package dev.galley.source.disk;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import java.time.Instant;
import java.time.InstantSource;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * The time, as an input of the graph. A result asks only whether some moment has come, so it is made again when that moment
 * passes, and not before. The time stands still within a revision.
 */
public final class SiteClock {
    private final InstantSource source;
    private final Rule<Instant, Boolean> passed;
    /** The moments that were asked about and had not come. */
    private final NavigableSet<Instant> awaited = new ConcurrentSkipListSet<>();

    private volatile Instant now;

    SiteClock(Graph graph, InstantSource source) {
        this.source = source;
        now = source.instant();
        passed = graph.input("moment", this::hasCome);
    }

    public boolean hasCome(Reads reads, Instant moment) {
        return passed.get(reads, moment);
    }

    private boolean hasCome(Instant moment) {
        if (!moment.isAfter(now)) return true;
        awaited.add(moment);
        return false;
    }

    /** The time of the present revision. No output may depend on it, since it is no input. */
    public Instant now() {
        return now;
    }

    /** Whether a moment that a result waits for has come since the last revision. */
    boolean isDue() {
        return awaited.floor(source.instant()) != null;
    }

    /** Takes the time afresh. It is called as a revision begins. */
    void tick() {
        now = source.instant();
        awaited.headSet(now, true).clear();
    }
}
