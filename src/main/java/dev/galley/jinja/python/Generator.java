package dev.galley.jinja.python;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * What {@code map}, {@code select} and their like give. As in Jinja, it counts as true even when empty, has no length,
 * and can be looped over only once.
 */
public final class Generator {
    private final Iterator<?> items;

    public Generator(List<?> items) {
        this.items = items.iterator();
    }

    public Optional<Object> next() {
        return items.hasNext() ? Optional.of(items.next()) : Optional.empty();
    }

    List<Object> drain() {
        List<Object> rest = new ArrayList<>();
        items.forEachRemaining(rest::add);
        return rest;
    }
}
