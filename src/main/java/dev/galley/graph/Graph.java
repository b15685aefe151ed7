package dev.galley.graph;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * A set of rules and the results that they remember.
 *
 * <p>The world outside changes only inside {@link #advance}, which starts a new revision. A result from an earlier
 * revision is used again if all that it read still has the same value. Computations take no locks. One that
 * a change overtakes goes on if all that it has read still holds, and is abandoned if not. So no result mixes two
 * revisions, and a slow one holds up nobody.
 */
public final class Graph {
    private static final long LARGEST_SHELF = 256L << 20;

    private final boolean incremental;
    private final Shelf shelf;
    private final BiConsumer<String, Object> observer;
    private final List<Rule<?, ?>> rules = new CopyOnWriteArrayList<>();
    private final AtomicInteger readers = new AtomicInteger();
    private volatile long revision = 1;

    private Graph(boolean incremental, long shelfBytes, BiConsumer<String, Object> observer) {
        shelf = new Shelf(shelfBytes);
        this.incremental = incremental;
        this.observer = observer;
    }

    /**
     * For a world that changes.
     *
     * @param shelfBytes how much room the values of bulky rules may take
     * @param observer hears the rule and key of each computation
     */
    public static Graph incremental(long shelfBytes, BiConsumer<String, Object> observer) {
        return new Graph(true, shelfBytes, observer);
    }

    public static Graph incremental(BiConsumer<String, Object> observer) {
        return incremental(Math.min(LARGEST_SHELF, Runtime.getRuntime().maxMemory() / 16), observer);
    }

    public static Graph incremental() {
        return incremental((rule, key) -> {});
    }

    /** For a single pass. It records no reads and keeps no bulky results, so memory does not grow with the output. */
    public static Graph once() {
        return new Graph(false, 0, (rule, key) -> {});
    }

    /** A function of its key and of what it reads from other rules. */
    public <K, V> Rule<K, V> rule(String name, BiFunction<Reads, K, V> function) {
        return add(new Rule<>(name, Rule.Kind.KEPT, function, null, value -> 0));
    }

    /** A rule whose values are too large to keep them all. What each read is kept, so it is known to be current without being made. */
    public <K, V> Rule<K, V> bulky(String name, BiFunction<Reads, K, V> function, ToLongFunction<V> bytes) {
        return add(new Rule<>(name, Rule.Kind.BULKY, function, incremental ? shelf : null, bytes));
    }

    /** A cheap look into another result. It is remembered only to spare those who read it the changes to the rest. */
    public <K, V> Rule<K, V> lookup(String name, BiFunction<Reads, K, V> function) {
        return add(new Rule<>(name, Rule.Kind.LOOKUP, function, null, value -> 0));
    }

    /** A look at the world outside. It is taken again in every revision, so it must be cheap. */
    public <K, V> Rule<K, V> input(String name, Function<K, V> function) {
        return add(new Rule<>(name, Rule.Kind.INPUT, (reads, key) -> function.apply(key), null, value -> 0));
    }

    /** A rule with one result. */
    public <V> Cell<V> cell(String name, Function<Reads, V> function) {
        return new Cell<>(rule(name, (reads, key) -> function.apply(reads)));
    }

    private <K, V> Rule<K, V> add(Rule<K, V> rule) {
        rules.add(rule);
        return rule;
    }

    /** Runs a change to the world that inputs look at. Readers see all of it or none. */
    public synchronized void advance(Runnable change) {
        revision = revision + 1;
        change.run();
    }

    /** Runs a reader against one revision, and again from the start whenever a change overtakes it. */
    public <T> T read(Function<Reads, T> reader) {
        readers.incrementAndGet();
        try {
            while (true) {
                try {
                    return reader.apply(begin());
                } catch (Superseded e) {
                    // What it finished is remembered, so the next try has less to do.
                }
            }
        } finally {
            readers.decrementAndGet();
        }
    }

    /** Starts reading the current revision. The caller must be ready for {@link Superseded}. */
    public synchronized Reads begin() {
        return new Reads(this, revision);
    }

    /**
     * Forgets the results that nobody has asked for in the last few revisions. While a reader is at work it leaves that to a
     * later call, since a slow computation would lose its place, and all that it read at its start.
     */
    public void sweep(int revisions) {
        if (readers.get() > 0) return;
        long oldest = revision - revisions;
        rules.forEach(rule -> rule.forgetBefore(oldest));
    }

    public void forgetAll() {
        rules.forEach(rule -> rule.forgetBefore(Long.MAX_VALUE));
    }

    /** How many results are remembered. */
    public int size() {
        return rules.stream().mapToInt(Rule::size).sum();
    }

    public boolean isIncremental() {
        return incremental;
    }

    long revision() {
        return revision;
    }

    /** Waits for a change that is being made. */
    synchronized long settledRevision() {
        return revision;
    }

    void computing(String rule, Object key) {
        observer.accept(rule, key);
    }
}
