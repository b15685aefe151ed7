package dev.galley.jinja.runtime;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.Generator;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Tuple;
import dev.galley.jinja.python.Undefined;
import dev.galley.site.page.Table;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells which values can pass from one render to another. */
final class SharedValues {
    private static final Class<?> FIXED_LIST = List.of(1, 2, 3).getClass();
    private static final Class<?> SHORT_FIXED_LIST = List.of(1).getClass();
    private static final int LONGEST_KEY = 64;

    /**
     * What a filter gave for the stand-ins.
     *
     * @param value the items, if the filter gave a generator
     * @param holdsLists whether the value holds lists that a template could change
     */
    record Made(Object value, boolean isGenerator, boolean holdsLists, int size) {
        /** Returns null if the result holds something that belongs to one render. */
        static @Nullable Made of(Object result) {
            Object value = result instanceof Generator generator ? new ArrayList<>(generator.drain()) : result;
            List<Object> parts = new ArrayList<>(List.of(value));
            boolean holdsLists = false;
            for (int i = 0; i < parts.size(); i++) {
                Object part = parts.get(i);
                if (part instanceof ArrayList || part instanceof Tuple) parts.addAll((List<?>) part);
                else if (!isFixed(part) && !(part instanceof Undefined)) return null;
                holdsLists |= i > 0 && part instanceof ArrayList;
            }
            return new Made(value, result instanceof Generator, holdsLists, parts.size());
        }
    }

    private SharedValues() {}

    /** Whether this is a list of the site's data, which nothing can change. */
    static boolean isFixedList(Object value) {
        return value.getClass() == FIXED_LIST || value.getClass() == SHORT_FIXED_LIST;
    }

    /** Whether a value is the same for every render, and stays so. */
    static boolean isFixed(Object value) {
        if (isFixedList(value)) return ((List<?>) value).stream().allMatch(SharedValues::isFixed);
        return isScalar(value)
                || value instanceof Table
                || value instanceof ListMemo.Row
                || value instanceof Members.Named;
    }

    private static boolean isScalar(Object value) {
        return value instanceof CharSequence
                || value instanceof Number
                || value instanceof Boolean
                || value == NONE
                || value instanceof Temporal
                || value instanceof Duration;
    }

    /** Adds to a key what tells an argument from any other that could act differently, or returns false if nothing does. */
    static boolean addToKey(List<Object> key, Object argument) {
        if (isScalar(argument)) return key.add(argument);
        if (argument instanceof Undefined) return key.add(Undefined.class);
        if (!(argument instanceof List<?> list) || key.size() + list.size() > LONGEST_KEY) return false;
        key.add(list.getClass());
        key.add(list.size());
        for (Object item : list) {
            if (!addToKey(key, item)) return false;
        }
        return true;
    }
}
