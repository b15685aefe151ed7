package dev.galley.graph;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One key of one rule, with its last result and what that read. */
final class Memo<K, V> {
    static final class Result<V> {
        private final @Nullable V value;
        private final @Nullable RuntimeException failure;
        private final long changedAt;

        Result(@Nullable V value, @Nullable RuntimeException failure, long changedAt) {
            this.value = value;
            this.failure = failure;
            this.changedAt = changedAt;
        }

        V get() {
            if (failure != null) throw failure;
            return requireNonNull(value);
        }

        boolean sameAs(Result<V> other) {
            return Objects.equals(value, other.value) && Objects.equals(failure, other.failure);
        }
    }

    /** Null reads mean that the result cannot be vouched for in another revision. */
    private record State<V>(Result<V> result, @Nullable List<Memo<?, ?>> reads, long verifiedAt) {}

    final Rule<K, V> rule;
    final K key;
    private volatile @Nullable State<V> state;

    Memo(Rule<K, V> rule, K key) {
        this.rule = rule;
        this.key = key;
    }

    Result<V> current(Reads caller) {
        State<V> known = state;
        if (known != null && known.verifiedAt == caller.revision()) return known.result;
        Reads reads = caller.enter(this);
        if (known != null && stillHolds(known, reads)) return store(known.result, known.reads, reads);
        Result<V> result = compute(reads);
        return store(result, rule.input ? null : reads.recorded(), reads);
    }

    /** Reads are checked in their first order, so none is made that the computation would no longer make. */
    private boolean stillHolds(State<V> known, Reads reads) {
        if (known.reads == null) return false;
        try {
            for (Memo<?, ?> read : known.reads) {
                if (read.current(reads).changedAt > known.verifiedAt) return false;
            }
            return true;
        } catch (Cycle e) {
            return false;
        }
    }

    private Result<V> compute(Reads reads) {
        if (!rule.input) reads.graph().computing(rule.name, key);
        try {
            return new Result<>(rule.function.apply(reads, key), null, reads.revision());
        } catch (Cycle e) {
            throw e;
        } catch (RuntimeException e) {
            return new Result<>(null, e, reads.revision());
        }
    }

    private synchronized Result<V> store(Result<V> result, @Nullable List<Memo<?, ?>> recorded, Reads reads) {
        reads.checkCurrent();
        State<V> known = state;
        // Where two threads computed it, both go on with the first one's result.
        if (known != null && known.verifiedAt == reads.revision()) return known.result;
        Result<V> kept =
                known != null && (known.result == result || known.result.sameAs(result)) ? known.result : result;
        state = new State<>(kept, recorded, reads.revision());
        return kept;
    }

    boolean isOlderThan(long revision) {
        State<V> known = state;
        return known == null || known.verifiedAt < revision;
    }
}
