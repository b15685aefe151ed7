package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Members;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An imported template. Printed, it gives its output. */
public record ImportedModule(Map<String, Object> exports, String output) implements Members.Rendered {
    @Override
    public @Nullable Object member(String name) {
        return exports.get(name);
    }

    @Override
    public Collection<String> memberNames() {
        return exports.keySet();
    }
}
