package dev.galley.graph;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/**
 * A memoised function. Its keys and results must be immutable and have a true {@code equals}: a result that comes out
 * equal stops a change from spreading. An exception is a result too.
 */
public final class Rule<K, V> {
    final String name;
    final BiFunction<Reads, K, V> function;
    final boolean input;
    private final boolean kept;
    private final Map<K, Memo<K, V>> memos = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // Each rule has a latest key of its own.
    private final ThreadLocal<Memo<K, V>> latest = new ThreadLocal<>();

    Rule(String name, BiFunction<Reads, K, V> function, boolean input, boolean kept) {
        this.name = name;
        this.function = function;
        this.input = input;
        this.kept = kept;
    }

    public V get(Reads reads, K key) {
        Memo<K, V> memo = kept ? memos.get(key) : latest(key);
        if (memo == null) {
            Memo<K, V> fresh = new Memo<>(this, key);
            memo = requireNonNullElse(memos.putIfAbsent(key, fresh), fresh);
        }
        reads.record(memo);
        return memo.current(reads).get();
    }

    /** A rule that keeps nothing still answers from memory when a thread asks the same thing twice running. */
    private Memo<K, V> latest(K key) {
        Memo<K, V> memo = latest.get();
        if (memo == null || !memo.key.equals(key)) {
            memo = new Memo<>(this, key);
            latest.set(memo);
        }
        return memo;
    }

    void forgetBefore(long revision) {
        memos.values().removeIf(memo -> memo.isOlderThan(revision));
    }

    int size() {
        return memos.size();
    }
}
