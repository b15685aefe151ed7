package dev.galley.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A computation's window on one revision. It notes what is read through it. The outermost may be shared by threads. */
public final class Reads {
    private final Graph graph;
    private final long revision;
    private final @Nullable Reads caller;
    private final @Nullable Memo<?, ?> computing;
    private @Nullable Set<Memo<?, ?>> recorded;
    private boolean metCycle;

    Reads(Graph graph, long revision) {
        this(graph, revision, null, null);
    }

    private Reads(Graph graph, long revision, @Nullable Reads caller, @Nullable Memo<?, ?> computing) {
        this.graph = graph;
        this.revision = revision;
        this.caller = caller;
        this.computing = computing;
    }

    /** Abandons the computation if the world has changed. Long loops that read nothing should call this. */
    public void checkCurrent() {
        if (graph.revision() != revision) throw new Superseded();
    }

    long revision() {
        return revision;
    }

    Graph graph() {
        return graph;
    }

    void record(Memo<?, ?> memo) {
        if (computing == null || !graph.isIncremental()) return;
        if (recorded == null) recorded = new LinkedHashSet<>();
        recorded.add(memo);
    }

    /** Null after a cycle: the result then depends on where the cycle was entered, which is no read. */
    @Nullable
    List<Memo<?, ?>> recorded() {
        if (metCycle) return null;
        return recorded == null ? List.of() : List.copyOf(recorded);
    }

    Reads enter(Memo<?, ?> memo) {
        checkCurrent();
        for (Reads open = this; open != null; open = open.caller) {
            Memo<?, ?> other = open.computing;
            if (other != null && other.rule == memo.rule && other.key.equals(memo.key)) throw cycleUpTo(open, memo);
        }
        return new Reads(graph, revision, this, memo);
    }

    private Cycle cycleUpTo(Reads first, Memo<?, ?> repeated) {
        Deque<Object> keys = new ArrayDeque<>();
        for (Reads open = this; open != null && open != first.caller; open = open.caller) {
            open.metCycle = true;
            if (open.computing != null && open.computing.rule == repeated.rule) keys.addFirst(open.computing.key);
        }
        return new Cycle(List.copyOf(keys));
    }
}
