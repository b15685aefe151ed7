package dev.galley.graph;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps large values within a number of bytes, by dropping those that were used longest ago. */
final class Shelf {
    private final long capacity;
    private final Map<Result<?>, Long> sizes = new LinkedHashMap<>(16, 0.75f, true);
    private long total;

    Shelf(long capacity) {
        this.capacity = capacity;
    }

    synchronized void put(Result<?> result, long bytes) {
        total += bytes - requireNonNullElse(sizes.put(result, bytes), 0L);
        while (total > capacity && sizes.size() > 1) {
            Result<?> oldest = sizes.keySet().iterator().next();
            oldest.value = null;
            remove(oldest);
        }
    }

    synchronized void remove(Result<?> result) {
        total -= requireNonNullElse(sizes.remove(result), 0L);
    }
}
