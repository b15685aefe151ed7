package dev.galley.site.page;

import dev.galley.site.problem.NameIndex;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A read-only map of data. Templates can see the order of its keys, so the order is part of its equality. */
public final class Table extends AbstractMap<String, Object> {
    public static final Table EMPTY = new Table(Map.of());

    private final Map<String, Object> entries;

    private volatile @Nullable NameIndex keys;

    public Table(Map<String, ?> entries) {
        this.entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    private Table(FewEntries entries) {
        this.entries = entries;
    }

    /** An equal table that takes a third of the memory if it is small, for a data file that may hold a million. */
    public static Table compact(Map<String, ?> entries) {
        return entries.size() <= FewEntries.MOST ? new Table(new FewEntries(entries)) : new Table(entries);
    }

    public Table with(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(entries);
        more.put(key, value);
        return new Table(more);
    }

    /** The key that was probably meant by one that is not here. */
    public Optional<String> closestKey(String name) {
        NameIndex index = keys;
        if (index == null) {
            index = new NameIndex(entries.keySet());
            keys = index;
        }
        return index.closest(name);
    }

    public Table without(String... keys) {
        Map<String, Object> fewer = new LinkedHashMap<>(entries);
        fewer.keySet().removeAll(List.of(keys));
        return new Table(fewer);
    }

    /** Makes a table from alternating keys and values, as in {@code of("a", 1, "b", 2)}. */
    public static Table of(Object... keysAndValues) {
        Map<String, Object> entries = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) entries.put((String) keysAndValues[i], keysAndValues[i + 1]);
        return new Table(entries);
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return entries.get(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return entries.containsKey(key);
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return entries.entrySet();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table table
                && List.copyOf(entries.entrySet()).equals(List.copyOf(table.entries.entrySet()));
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }
}
