package dev.galley.render.page;

import dev.galley.jinja.python.Members;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A read-only dict whose values are worked out when asked for, so that a template depends only on what it uses. */
final class LazyTable extends AbstractMap<String, Object> implements Members.Described {
    private final Supplier<String> description;
    private final Supplier<Stream<String>> keys;
    private final Function<String, @Nullable Object> values;

    /** A key for which the function gives null is not there. The function may also know keys that are not listed. */
    LazyTable(Supplier<String> description, Supplier<Stream<String>> keys, Function<String, @Nullable Object> values) {
        this.description = description;
        this.keys = keys;
        this.values = values;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return key instanceof String name ? values.apply(name) : null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public String description() {
        return description.get();
    }

    @Override
    public Collection<String> possibleKeys() {
        return keys.get().toList();
    }

    @Override
    public boolean isEmpty() {
        return false;
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        Map<String, Object> all = new LinkedHashMap<>();
        keys.get().forEach(key -> all.computeIfAbsent(key, values));
        return Collections.unmodifiableMap(all).entrySet();
    }
}
