package dev.galley.jinja.python;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object whose attributes can be set, and so outlive a loop. */
public record Namespace(Map<Object, Object> values) implements Members.Owner {
    @Override
    public @Nullable Object member(String name) {
        return values.get(name);
    }

    @Override
    public Collection<String> memberNames() {
        return values.keySet().stream().map(String::valueOf).toList();
    }
}
