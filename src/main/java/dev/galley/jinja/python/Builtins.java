package dev.galley.jinja.python;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table of filters, tests, methods or functions. */
public final class Builtins<T> {
    private final Map<String, Builtin<T>> byName = new HashMap<>();

    /**
     * Adds an entry. The declaration has one or more names and then any parameters, as in {@code "trim(chars=None)"} or
     * {@code "escape e"}.
     */
    public Builtins<T> add(String declaration, Builtin.Code<T> code) {
        int open = declaration.indexOf('(');
        String parameters = open < 0 ? "" : declaration.substring(open + 1, declaration.length() - 1);
        for (String name : (open < 0 ? declaration : declaration.substring(0, open)).split(" ")) {
            byName.put(name, new Builtin<>(name, parameters, code));
        }
        return this;
    }

    /**
     * Adds names that Jinja or Python has and Galley does not support. Calling one is an error that gives the reason.
     */
    public Builtins<T> refuse(String names, String reason) {
        for (String name : names.split(" ")) {
            add(name + "(*)", (subject, arguments) -> {
                throw new Refusal("'" + name + "' is not supported: " + reason);
            });
        }
        return this;
    }

    @Nullable
    public Callable bind(String name, T subject) {
        Builtin<T> builtin = byName.get(name);
        return builtin == null ? null : builtin.on(subject);
    }

    public Collection<Builtin<T>> all() {
        return byName.values();
    }
}
