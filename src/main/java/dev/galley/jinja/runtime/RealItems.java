package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Tuple;
import dev.galley.jinja.python.Undefined;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Turns what was made of stand-ins into what one render would have made of its own list. */
final class RealItems {
    final ListMemo memo;
    private final List<?> list;
    private final int ownIndex;

    /** A template can tell whether two values are one object, so each is made once. */
    private final IdentityHashMap<Object, Object> made = new IdentityHashMap<>(4);

    /** Whether the template has changed one of these lists, so that the stand-ins no longer tell what they hold. */
    boolean changed;

    RealItems(ListMemo memo, List<?> list, int ownIndex) {
        this.memo = memo;
        this.list = list;
        this.ownIndex = ownIndex;
    }

    Object of(Object shared) {
        if (shared instanceof String text) {
            // The host notes whose field a string is when it is read.
            ListMemo.Field field = memo.fieldOf(text);
            if (field != null) read(field.row(), field.key());
            return text;
        }
        Object known = made.get(shared);
        if (known != null) return known;
        Object real;
        if (shared instanceof ListMemo.Row row) real = list.get(row.index);
        else if (shared instanceof ArrayList<?> items) real = new SharedList(this, items, List.of());
        else if (shared instanceof Tuple tuple)
            real = tuple.with(tuple.stream().map(this::of).toList());
        else if (shared instanceof Undefined undefined) real = undefined.withoutPlace();
        else return shared;
        made.put(shared, real);
        return real;
    }

    /** Returns whether a result is used here for the first time. */
    boolean isFirstUse(SharedValues.Made result) {
        return made.put(result, result) == null;
    }

    /** Reads from the render's own item what shared work has read from its stand-in, unless that was left out. */
    void repeatReads(ListMemo.Outcome outcome, List<?> leftOut) {
        if (ownIndex < 0) return;
        for (Object item : leftOut) {
            if (item instanceof ListMemo.Row row && row.index == ownIndex) return;
        }
        for (Map.Entry<String, BitSet> rows : outcome.reads().entrySet()) {
            if (rows.getValue().get(ownIndex)) read(ownIndex, rows.getKey());
        }
    }

    private void read(int row, String key) {
        Members.item(list.get(row), key);
    }
}
