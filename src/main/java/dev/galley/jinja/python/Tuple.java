package dev.galley.jinja.python;

import java.util.AbstractList;
import java.util.List;

/** A list that cannot change and prints in round brackets. Those of {@code groupby} also name their two items. */
public final class Tuple extends AbstractList<Object> {
    private final List<?> items;
    final List<String> names;

    public Tuple(List<?> items) {
        this(items, List.of());
    }

    public Tuple(List<?> items, List<String> names) {
        this.items = items;
        this.names = names;
    }

    /** A tuple with the same names and other items. */
    public Tuple with(List<?> others) {
        return new Tuple(others, names);
    }

    public static Tuple of(Object... items) {
        return new Tuple(List.of(items));
    }

    @Override
    public Object get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
    }
}
