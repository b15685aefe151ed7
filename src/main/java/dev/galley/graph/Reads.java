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
 * A computation's window on one revision. It notes what is read through it. When the world changes, it moves on to the
 * new revision if all of that still holds. The outermost is pinned to its revision, and may be shared by threads.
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
     * Says that the result owes something to the moment, as a lack of memory or of time does. After a rest as long as the
     * computation took, it is made again when next asked for, and so is all that read it.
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

    /** After a read that gave no result, such as a cycle, the record is not all that the computation depends on. */
    void markIncomplete() {
        pinned = true;
    }

    Result<?> @Nullable [] recorded() {
        if (pinned) return null;
        return recorded == null ? NOTHING : recorded.toArray(NOTHING);
    }

    /** They are checked in their first order, so that no read is made that the computation would no longer make. */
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

    /** Comes before any work on a memo. */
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

    /** Each result on the way then depends on where the cycle was entered, which is no read. */
    private Cycle cycleUpTo(Reads first, Memo<?, ?> repeated) {
        Deque<Object> keys = new ArrayDeque<>();
        for (Reads open = this; open != null && open != first.caller; open = open.caller) {
            open.markIncomplete();
            if (open.computing != null && open.computing.rule == repeated.rule) keys.addFirst(open.computing.key);
        }
        return new Cycle(List.copyOf(keys));
    }
}
