package dev.galley.jinja.runtime;

import static java.util.Objects.requireNonNullElse;

import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.SharedRows;
import dev.galley.platform.WeakIdentityMap;
import java.time.DateTimeException;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What filters and conditions have made of one list that many pages use. It is all a function of an immutable value, which
 * each of those pages has read for itself, so it is never stale and adds no dependency. It is dropped with that value.
 */
final class ListMemo {
    private static final WeakIdentityMap<ListMemo> MEMOS = new WeakIdentityMap<>();

    /** Arguments that differ on each page would fill memory, so all is forgotten at so many times the list's size. */
    private static final int MOST_COPIES = 64;

    private static final int WEIGHT_OF_A_KEY = 8;

    /** Where the work that this thread is doing notes the keys that it reads, each with the indexes of the rows. */
    private static final ThreadLocal<Map<String, BitSet>> READS = new ThreadLocal<>();

    /** A part of a key that is compared by identity. */
    record Same(Object value) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Same same && same.value == value;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(value);
        }
    }

    /** @param value null if the work failed or needed the real items */
    record Outcome(@Nullable Object value, Map<String, BitSet> reads) {}

    record Field(int row, String key) {}

    /** Stands for a dict of the host's, and notes what is read of it. */
    final class Row extends AbstractMap<String, Object> implements Members.Described {
        final int index;
        private final Map<?, ?> values;

        Row(int index, Map<?, ?> values) {
            this.index = index;
            this.values = values;
        }

        @Override
        public @Nullable Object get(@Nullable Object key) {
            if (!(key instanceof String name)) return null;
            Object value = values.get(name);
            READS.get().computeIfAbsent(name, unread -> new BitSet()).set(index);
            if (value instanceof String text) fields.putIfAbsent(new Same(text), new Field(index, name));
            return value;
        }

        @Override
        public boolean containsKey(@Nullable Object key) {
            return get(key) != null;
        }

        @Override
        public boolean isEmpty() {
            return values.isEmpty();
        }

        @Override
        public Set<Entry<String, Object>> entrySet() {
            throw new SharedRows.NotShared();
        }

        @Override
        public String description() {
            return ((Members.Described) values).description();
        }

        @Override
        public Collection<String> possibleKeys() {
            return ((Members.Described) values).possibleKeys();
        }
    }

    /** The list's items or their stand-ins. It is empty if they cannot be shared. */
    final List<Object> items = new ArrayList<>();

    private final long mostWeight;
    private final AtomicLong weight = new AtomicLong();
    private final Map<Object, Outcome> outcomes = new ConcurrentHashMap<>();
    private final Map<Same, Field> fields = new ConcurrentHashMap<>();

    private ListMemo(int size, IntFunction<Object> standIn) {
        mostWeight = (long) MOST_COPIES * (size + WEIGHT_OF_A_KEY);
        for (int i = 0; i < size; i++) {
            Object item = standIn.apply(i);
            items.add(item instanceof Members.Described && item instanceof Map<?, ?> dict ? new Row(i, dict) : item);
        }
        if (!items.stream().allMatch(SharedValues::isFixed)) items.clear();
    }

    static ListMemo of(Object source, int size, IntFunction<Object> standIn) {
        return MEMOS.get(source, () -> new ListMemo(size, standIn));
    }

    /** The key from which work on the stand-ins has read this very string, if any has. */
    @Nullable
    Field fieldOf(String value) {
        return fields.get(new Same(value));
    }

    /** Two threads may do the same work at once, and both then go on with the first one's outcome. */
    Outcome get(Object key, Supplier<@Nullable Object> work) {
        Outcome known = outcomes.get(key);
        if (known != null) return known;
        Map<String, BitSet> outer = READS.get();
        Map<String, BitSet> reads = new HashMap<>();
        READS.set(reads);
        try {
            return keep(key, new Outcome(work.get(), reads));
        } catch (SharedRows.NotShared | Refusal | LocatedProblems | DateTimeException | ArithmeticException e) {
            // The render meets the mistake again with the real items, and reports it. Its time limit is its own.
            boolean isLimit = e instanceof Refusal refusal
                    ? refusal.isFatal()
                    : e instanceof LocatedProblems located && located.fatal;
            Outcome failed = new Outcome(null, Map.of());
            return isLimit ? failed : keep(key, failed);
        } finally {
            READS.set(outer);
        }
    }

    private Outcome keep(Object key, Outcome outcome) {
        if (weight.addAndGet(WEIGHT_OF_A_KEY + sizeOf(outcome.value) + outcome.reads.size() * items.size() / Long.SIZE)
                > mostWeight) {
            outcomes.clear();
            weight.set(0);
        }
        return requireNonNullElse(outcomes.putIfAbsent(key, outcome), outcome);
    }

    private int sizeOf(@Nullable Object value) {
        if (value instanceof SharedValues.Made made) return made.size();
        return value instanceof List<?> list ? list.size() : value instanceof Map ? items.size() : 0;
    }
}
