package dev.galley.render.page;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;

/** A list whose items are made when asked for. */
class MappedList<T> extends AbstractList<Object> {
    final List<T> source;
    private final Function<T, Object> item;

    MappedList(List<T> source, Function<T, Object> item) {
        this.source = source;
        this.item = item;
    }

    @Override
    public Object get(int index) {
        return item.apply(source.get(index));
    }

    @Override
    public int size() {
        return source.size();
    }
}
