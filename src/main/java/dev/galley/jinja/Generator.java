package dev.galley.jinja;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** What {@code map}, {@code select} and their like give. As in Jinja it is true, has no length, and is used up. */
final class Generator {
    private final Iterator<?> items;

    Generator(List<?> items) {
        this.items = items.iterator();
    }

    Optional<Object> next() {
        return items.hasNext() ? Optional.of(items.next()) : Optional.empty();
    }

    List<Object> drain() {
        List<Object> rest = new ArrayList<>();
        items.forEachRemaining(rest::add);
        return rest;
    }
}
