package dev.galley.graph;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One key of one rule, with its last result. */
final class Memo<K, V> {
    final Rule<K, V> rule;
    final K key;
    private volatile @Nullable Result<V> result;

    Memo(Rule<K, V> rule, K key) {
        this.rule = rule;
        this.key = key;
    }

    V get(Reads caller) {
        Result<V> current = current(caller);
        caller.record(current);
        if (current.failure != null) throw current.failure;
        V value = current.value;
        if (value == null) return remake(current, caller);
        rule.noteUse(current, value);
        return value;
    }

    /** The result in the caller's revision, which may be a later one when this returns. */
    Result<V> current(Reads caller) {
        while (true) {
            Result<V> known = result;
            if (known != null && known.hasExpired()) known = null;
            if (known != null && known.verifiedAt == caller.revision()) return known;
            caller.enter(this);
            try {
                Result<V> renewed = renew(known, caller);
                if (renewed.verifiedAt == caller.revision()) return renewed;
            } catch (Superseded e) {
                // The caller's own reads may still hold, and the next round finds out.
            }
        }
    }

    private Result<V> renew(@Nullable Result<V> known, Reads caller) {
        Result<?>[] before = known == null ? null : known.reads;
        if (known != null && before != null) {
            Reads check = caller.pinnedFor(this);
            if (check.stillHold(Arrays.asList(before))) return store(known, before, check.revision(), known.expiresAt);
        }
        Reads reads = rule.isInput() ? caller.pinnedFor(this) : caller.openFor(this);
        Result<V> fresh = compute(reads);
        reads.checkCurrent();
        return store(fresh, rule.isInput() ? null : reads.recorded(), reads.revision(), reads.expiresAt());
    }

    private Result<V> compute(Reads reads) {
        if (!rule.isInput()) reads.graph().computing(rule.name, key);
        try {
            return new Result<>(this, rule.function.apply(reads, key), null);
        } catch (Cycle e) {
            throw e;
        } catch (RuntimeException e) {
            return new Result<>(this, null, e);
        }
    }

    private synchronized Result<V> store(Result<V> found, Result<?> @Nullable [] reads, long revision, long expiresAt) {
        Result<V> known = result;
        // Where two threads computed it, both go on with the first one's result.
        if (known != null && known.verifiedAt >= revision && !known.hasExpired()) return known;
        Result<V> kept = known != null && (known == found || known.sameAs(found)) ? known : found;
        if (known != null && known != kept) release(known);
        kept.reads = reads;
        kept.expiresAt = expiresAt;
        kept.verifiedAt = revision;
        result = kept;
        return kept;
    }

    private V remake(Result<V> dropped, Reads caller) {
        caller.enter(this);
        Reads reads = caller.openFor(this);
        Result<V> fresh = compute(reads);
        // The caller has recorded the dropped result, so this makes sure that it still stands.
        caller.checkCurrent();
        if (fresh.failure != null || reads.expiresAt() != Result.NEVER) caller.markProvisional();
        if (fresh.failure != null) throw fresh.failure;
        V value = requireNonNull(fresh.value);
        dropped.remade = true;
        dropped.value = value;
        rule.noteUse(dropped, value);
        return value;
    }

    /**
     * Frees the value of a result that is out of date. Those that read it still refer to the result until they are
     * checked again, but need only its identity.
     */
    private void release(Result<V> old) {
        rule.noteRelease(old);
        old.value = null;
        old.reads = null;
    }

    /**
     * Forgets the result unless it was verified in the given revision or later, and returns whether the memo is now
     * empty.
     */
    synchronized boolean forgetIfOlderThan(long revision) {
        Result<V> known = result;
        if (known != null && known.verifiedAt >= revision) return false;
        if (known != null) release(known);
        result = null;
        return true;
    }
}
