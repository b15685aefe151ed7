package dev.galley.jinja.runtime;

import static java.util.Objects.requireNonNull;

import dev.galley.jinja.python.CopyOnWrite;
import dev.galley.jinja.python.SharedRows;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One render's view of a list that was worked out for all. An item is made real only when it is asked for, so the first
 * five of a thousand cost five.
 */
final class SharedList extends AbstractList<Object> implements CopyOnWrite, RandomAccess {
    /** A shorter list is as quickly worked on again. */
    static final int SHORTEST = 16;

    private static final int MOST_LEFT_OUT = 4;
    private static final int[] NO_GAPS = {};

    private enum Step {
        POSITIONS,
        WITHOUT,
        BY_TEXT
    }

    final RealItems real;
    private final List<?> items;

    /** A few items that this view lacks. So "all pages but this one" is shared too, though it differs for each page. */
    private final List<?> leftOut;

    private final int[] gaps;
    private @Nullable List<Object> own;

    SharedList(RealItems real, List<?> items, List<?> leftOut) {
        this.real = real;
        this.items = items;
        this.leftOut = leftOut;
        gaps = leftOut.isEmpty() ? NO_GAPS : findGaps();
    }

    /** Returns null unless the value is a list that many pages have, or was made from one. */
    static @Nullable SharedList of(Object value) {
        if (value instanceof SharedList shared) return shared.real.changed || shared.isEmpty() ? null : shared;
        if (!(value instanceof SharedRows || SharedValues.isFixedList(value))
                || !(value instanceof List<?> list)
                || list.size() < SHORTEST) return null;
        RealItems real = value instanceof SharedRows rows
                ? new RealItems(ListMemo.of(rows.source(), list.size(), rows::standIn), list, rows.ownIndex())
                : new RealItems(ListMemo.of(list, list.size(), list::get), list, -1);
        return real.memo.items.isEmpty() ? null : new SharedList(real, real.memo.items, List.of());
    }

    SharedList copy() {
        return new SharedList(real, items, leftOut);
    }

    /**
     * Does some work on the stand-ins, unless it has been done. Returns null if it must be done on the real items.
     *
     * @param step tells this work from any other
     */
    @Nullable
    Object work(Object step, Function<List<?>, @Nullable Object> work) {
        return gapless().workOnAll(step, work);
    }

    /** As {@link #work}, for work that only drops or reorders items, and treats each alike whichever others there are. */
    @Nullable
    SharedList select(Object step, Function<List<?>, List<?>> work) {
        if (workOnAll(step, work::apply) instanceof List<?> result) return new SharedList(real, result, leftOut);
        // What has failed may have failed for an item that is left out.
        return gaps.length == 0 ? null : gapless().select(step, work);
    }

    /**
     * Keeps or drops the items of which some value is equal to a text, by an index of those values. Returns null if that is
     * no quicker than {@link #select}.
     *
     * @param column gives the value of each item
     */
    @Nullable
    SharedList selectByText(Object step, Function<List<?>, List<?>> column, String text, boolean keep) {
        if (!(workOnAll(List.of(Step.BY_TEXT, step), all -> byText(all, column.apply(all))) instanceof Map<?, ?> index))
            return null;
        List<?> matches = index.get(text) instanceof List<?> found ? found : List.of();
        if (keep) return new SharedList(real, matches, leftOut);
        if (leftOut.size() + matches.size() > MOST_LEFT_OUT) return null;
        List<Object> more = new ArrayList<>(leftOut);
        more.addAll(matches);
        return new SharedList(real, items, more);
    }

    private static Map<String, List<Object>> byText(List<?> items, List<?> values) {
        Map<String, List<Object>> index = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            if (values.get(i) instanceof CharSequence text)
                index.computeIfAbsent(text.toString(), key -> new ArrayList<>(1))
                        .add(items.get(i));
        }
        return index;
    }

    private @Nullable Object workOnAll(Object step, Function<List<?>, @Nullable Object> work) {
        ListMemo.Outcome outcome = real.memo.get(List.of(new ListMemo.Same(items), step), () -> work.apply(items));
        real.repeatReads(outcome, leftOut);
        return outcome.value();
    }

    private SharedList gapless() {
        if (gaps.length == 0) return this;
        Object rest =
                workOnAll(List.of(Step.WITHOUT, Arrays.stream(gaps).boxed().toList()), all -> {
                    List<Object> kept = new ArrayList<>(all);
                    for (int i = gaps.length - 1; i >= 0; i--) kept.remove(gaps[i]);
                    return kept;
                });
        return new SharedList(real, (List<?>) requireNonNull(rest), List.of());
    }

    private int[] findGaps() {
        Map<?, ?> positions = (Map<?, ?>) requireNonNull(workOnAll(Step.POSITIONS, SharedList::positions));
        SortedSet<Integer> found = new TreeSet<>();
        for (Object item : leftOut) {
            if (positions.get(item) instanceof List<?> all) all.forEach(position -> found.add((Integer) position));
        }
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    private static Object positions(List<?> items) {
        IdentityHashMap<Object, List<Integer>> positions = new IdentityHashMap<>();
        for (int i = 0; i < items.size(); i++)
            positions.computeIfAbsent(items.get(i), item -> new ArrayList<>(1)).add(i);
        return positions;
    }

    @Override
    public Object get(int index) {
        if (own != null) return own.get(index);
        int position = index;
        for (int gap : gaps) {
            if (gap <= position) position++;
        }
        return real.of(items.get(position));
    }

    @Override
    public int size() {
        return own != null ? own.size() : items.size() - gaps.length;
    }

    @Override
    public List<Object> writable() {
        if (own == null) own = new ArrayList<>(this);
        real.changed = true;
        return own;
    }
}
