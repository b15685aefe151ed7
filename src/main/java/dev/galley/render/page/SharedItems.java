package dev.galley.render.page;

import dev.galley.jinja.python.SharedRows;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** A list of which filters need make something only once for all pages. */
final class SharedItems<T> extends MappedList<T> implements SharedRows {
    private final Function<T, Object> standIn;
    private final IntSupplier ownIndex;

    /** @param source a value of the graph, which is the same object for all pages until it changes */
    SharedItems(List<T> source, Function<T, Object> item, Function<T, Object> standIn, IntSupplier ownIndex) {
        super(source, item);
        this.standIn = standIn;
        this.ownIndex = ownIndex;
    }

    @Override
    public Object source() {
        return source;
    }

    @Override
    public Object standIn(int index) {
        return standIn.apply(source.get(index));
    }

    @Override
    public int ownIndex() {
        return ownIndex.getAsInt();
    }
}
