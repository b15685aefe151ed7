package dev.galley.jinja.python;

import dev.galley.site.problem.Limits;
import java.util.AbstractList;
import java.util.Objects;

/** What {@code range()} gives. */
public final class Range extends AbstractList<Object> {
    private final long start;
    private final long stop;
    private final long step;
    private final int size;

    public Range(long start, long stop, long step) {
        if (step == 0) throw new Refusal("a step cannot be zero");
        long span = step > 0 ? Math.subtractExact(stop, start) : Math.subtractExact(start, stop);
        long count = span <= 0 ? 0 : (span - 1) / Math.absExact(step) + 1;
        if (count > Limits.ITEMS) throw Refusal.limit("this range is " + Limits.TOO_MANY);
        this.start = start;
        this.stop = stop;
        this.step = step;
        size = (int) count;
    }

    @Override
    public Object get(int index) {
        return start + Objects.checkIndex(index, size) * step;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String toString() {
        return "range(" + start + ", " + stop + (step == 1 ? "" : ", " + step) + ")";
    }
}
