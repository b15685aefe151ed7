package dev.galley.jinja.python;

import java.util.List;
import java.util.Optional;

/**
 * What {@code map}, {@code select} and their like give. As in Jinja, it counts as true even when empty, has no length,
 * and can be looped over only once.
 */
public final class Generator {
    private final List<?> items;
    private int position;

    public Generator(List<?> items) {
        this.items = items;
    }

    public Optional<Object> next() {
        return position < items.size() ? Optional.of(items.get(position++)) : Optional.empty();
    }

    /** The items that have not been taken yet. */
    public List<?> rest() {
        return position == 0 ? items : items.subList(position, items.size());
    }

    public List<?> drain() {
        List<?> rest = rest();
        position = items.size();
        return rest;
    }
}
