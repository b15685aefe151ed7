package dev.galley.graph;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Records what one computation reads, all in one revision. When a new revision starts, the computation moves on to it
 * if everything read so far still has the same value. The outermost instance, which {@link Graph#begin} gives, never
 * moves on, and may be shared by threads.
 */
public final class Reads {
    private static final Duration SHORTEST_REST = Duration.ofSeconds(1);
    private static final Result<?>[] NOTHING = new Result<?>[0];

    private final Graph graph;
    private final @Nullable Reads caller;
    private final @Nullable Memo<?, ?> computing;
    private final long startedAt;
    private long revision;
    private boolean pinned;
    private @Nullable Set<Result<?>> recorded;
    private volatile long expiresAt = Result.NEVER;

    Reads(Graph graph, long revision) {
        this(graph, revision, null, null, true);
    }

    private Reads(Graph graph, long revision, @Nullable Reads caller, @Nullable Memo<?, ?> computing, boolean pinned) {
        this.graph = graph;
        this.revision = revision;
        this.caller = caller;
        this.computing = computing;
        this.pinned = pinned;
        startedAt = pinned || !graph.isIncremental() ? 0 : System.nanoTime();
    }

    /** Abandons the computation if something that it read has changed. Long loops that read nothing should call this. */
    public void checkCurrent() {
        while (graph.revision() != revision) {
            if (pinned) throw new Superseded();
            Reads check = new Reads(graph, graph.settledRevision(), caller, computing, true);
            try {
                pinned = !check.stillHold(recorded == null ? List.of() : recorded);
                if (!pinned) revision = check.revision;
            } catch (Superseded again) {
                // Yet another revision has begun.
            }
        }
    }

    /**
     * Marks the result as due to a passing condition, such as a lack of memory or time. It expires after as long as it
     * took to compute, and a second at least. It is then computed again when next asked for, as is everything that read
     * it.
     */
    public void markProvisional() {
        if (!graph.isIncremental()) return;
        long now = System.nanoTime();
        expireBy(now + Math.max(SHORTEST_REST.toNanos(), startedAt == 0 ? 0 : now - startedAt));
    }

    /** If something provisional was read, how long it is until that may be tried again. */
    public Optional<Duration> retryIn() {
        return expiresAt == Result.NEVER
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(expiresAt - System.nanoTime()));
    }

    long revision() {
        return revision;
    }

    long expiresAt() {
        return expiresAt;
    }

    Graph graph() {
        return graph;
    }

    boolean isOutermost() {
        return computing == null;
    }

    void record(Result<?> result) {
        if (result.expiresAt != Result.NEVER) expireBy(result.expiresAt);
        if (computing == null || !graph.isIncremental()) return;
        if (recorded == null) recorded = new LinkedHashSet<>();
        recorded.add(result);
    }

    /**
     * Notes that a read ended without a result, as in a cycle. The recorded reads are then incomplete, so the result
     * cannot be used in another revision.
     */
    void markIncomplete() {
        pinned = true;
    }

    Result<?> @Nullable [] recorded() {
        if (pinned) return null;
        return recorded == null ? NOTHING : recorded.toArray(NOTHING);
    }

    /**
     * Whether all of these results are still current. They are checked in the order in which they were read, so that
     * nothing is computed that the computation would no longer ask for.
     */
    boolean stillHold(Collection<Result<?>> results) {
        try {
            for (Result<?> read : results) {
                if (read.memo.current(this) != read) return false;
            }
        } catch (Cycle e) {
            return false;
        }
        checkCurrent();
        return true;
    }

    /**
     * Called before a memo is checked or computed. It throws if this computation is out of date, or if that memo is
     * already being computed further up.
     */
    void enter(Memo<?, ?> memo) {
        checkCurrent();
        for (Reads open = this; open != null; open = open.caller) {
            Memo<?, ?> other = open.computing;
            if (other != null && other.rule == memo.rule && other.key.equals(memo.key)) throw cycleUpTo(open, memo);
        }
    }

    Reads openFor(Memo<?, ?> memo) {
        return new Reads(graph, revision, this, memo, false);
    }

    Reads pinnedFor(Memo<?, ?> memo) {
        return new Reads(graph, revision, this, memo, true);
    }

    private void expireBy(long moment) {
        if (expiresAt == Result.NEVER || moment - expiresAt < 0) expiresAt = moment;
    }

    /**
     * Makes the exception for a cycle, and marks each computation in it as incomplete. Their results depend on where
     * the cycle was entered, which no read records.
     */
    private Cycle cycleUpTo(Reads first, Memo<?, ?> repeated) {
        Deque<Object> keys = new ArrayDeque<>();
        for (Reads open = this; open != null && open != first.caller; open = open.caller) {
            open.markIncomplete();
            if (open.computing != null && open.computing.rule == repeated.rule) keys.addFirst(open.computing.key);
        }
        return new Cycle(List.copyOf(keys));
    }
}
