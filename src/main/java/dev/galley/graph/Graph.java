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
 * revision is used again if all that it read still has the same value. Computations take no locks. If a new revision
 * starts during one, it goes on if all that it has read still has the same value, and is abandoned if not. So no result
 * mixes two revisions, and a slow one holds up nobody.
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
     * Makes a graph whose inputs may change, and which therefore records what each computation reads.
     *
     * @param shelfBytes how many bytes the values of {@link #bulky} rules may take in all
     * @param observer is called with the rule's name and the key for each computation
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

    /**
     * Makes a graph for a single pass. It records no reads and keeps no bulky results, so memory does not grow with the
     * output.
     */
    public static Graph once() {
        return new Graph(false, 0, (rule, key) -> {});
    }

    /** Adds a rule: a function of its key and of what it reads from other rules. */
    public <K, V> Rule<K, V> rule(String name, BiFunction<Reads, K, V> function) {
        return add(new Rule<>(name, Rule.Kind.KEPT, function, null, value -> 0));
    }

    /**
     * Adds a rule whose values are too large to keep them all. When a value is dropped, the record of what it read is
     * kept, so the graph can tell that it is still current without computing it again.
     */
    public <K, V> Rule<K, V> bulky(String name, BiFunction<Reads, K, V> function, ToLongFunction<V> bytes) {
        return add(new Rule<>(name, Rule.Kind.BULKY, function, incremental ? shelf : null, bytes));
    }

    /**
     * Adds a rule that cheaply picks a part of another result, such as one key of a table. Its readers are then not
     * computed again when only other parts change.
     */
    public <K, V> Rule<K, V> lookup(String name, BiFunction<Reads, K, V> function) {
        return add(new Rule<>(name, Rule.Kind.LOOKUP, function, null, value -> 0));
    }

    /** Adds a rule that reads something outside the graph. It is run again in every revision, so it must be cheap. */
    public <K, V> Rule<K, V> input(String name, Function<K, V> function) {
        return add(new Rule<>(name, Rule.Kind.INPUT, (reads, key) -> function.apply(key), null, value -> 0));
    }

    /** Adds a rule that has no key, and so only one result. */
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

    /** Runs a reader against one revision, and again from the start whenever a new revision interrupts it. */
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
     * Forgets the results that nobody has asked for in the last few revisions. While a reader is at work it leaves that
     * to a later call, since a slow computation would otherwise lose its own entry and the results that it read at its
     * start.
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

    /** Returns the revision, after waiting for any {@link #advance} that is under way. */
    synchronized long settledRevision() {
        return revision;
    }

    void computing(String rule, Object key) {
        observer.accept(rule, key);
    }
}
