package dev.galley.graph;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A memoised function. Its keys and results must be immutable and have a true {@code equals}: a result that comes out
 * equal stops a change from spreading. An exception is a result too.
 */
public final class Rule<K, V> {
    enum Kind {
        KEPT,
        BULKY,
        LOOKUP,
        INPUT
    }

    final String name;
    final BiFunction<Reads, K, V> function;
    private final Kind kind;
    private final @Nullable Shelf shelf;
    private final ToLongFunction<V> size;
    private final Map<K, Memo<K, V>> memos = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // Each rule has a latest key of its own.
    private final ThreadLocal<Memo<K, V>> latest = new ThreadLocal<>();

    Rule(String name, Kind kind, BiFunction<Reads, K, V> function, @Nullable Shelf shelf, ToLongFunction<V> size) {
        this.name = name;
        this.kind = kind;
        this.function = function;
        this.shelf = shelf;
        this.size = size;
    }

    public V get(Reads reads, K key) {
        boolean incremental = reads.graph().isIncremental();
        // Nothing records this read, so no memo is kept. A client could otherwise fill memory by asking for any number
        // of keys.
        if ((kind == Kind.LOOKUP || kind == Kind.INPUT) && (!incremental || reads.isOutermost())) {
            V value = function.apply(reads, key);
            reads.checkCurrent();
            return value;
        }
        Memo<K, V> memo = incremental || kind == Kind.KEPT ? memos.get(key) : latest(key);
        if (memo == null) {
            Memo<K, V> fresh = new Memo<>(this, key);
            memo = requireNonNullElse(memos.putIfAbsent(key, fresh), fresh);
        }
        try {
            return memo.get(reads);
        } catch (VirtualMachineError e) {
            reads.markIncomplete();
            throw e;
        }
    }

    /**
     * Returns the memo for a bulky rule in a single pass. Only each thread's last one is kept, for a key that is asked
     * for twice in a row.
     */
    private Memo<K, V> latest(K key) {
        Memo<K, V> memo = latest.get();
        if (memo == null || !memo.key.equals(key)) {
            memo = new Memo<>(this, key);
            latest.set(memo);
        }
        return memo;
    }

    boolean isInput() {
        return kind == Kind.INPUT;
    }

    void noteUse(Result<V> result, V value) {
        if (shelf != null) shelf.put(result, size.applyAsLong(value));
    }

    void noteRelease(Result<V> result) {
        if (shelf != null) shelf.remove(result);
    }

    void forgetBefore(long revision) {
        memos.values().removeIf(memo -> memo.forgetIfOlderThan(revision));
    }

    int size() {
        return memos.size();
    }
}
