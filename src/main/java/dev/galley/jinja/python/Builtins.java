package dev.galley.jinja.python;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table of filters, tests, methods or functions. */
public final class Builtins<T> {
    private final Map<String, Builtin<T>> byName = new HashMap<>();

    /** The declaration is a name, or several with spaces between them, and then any parameters in brackets. */
    public Builtins<T> add(String declaration, Builtin.Code<T> code) {
        int open = declaration.indexOf('(');
        String parameters = open < 0 ? "" : declaration.substring(open + 1, declaration.length() - 1);
        for (String name : (open < 0 ? declaration : declaration.substring(0, open)).split(" ")) {
            byName.put(name, new Builtin<>(name, parameters, code));
        }
        return this;
    }

    /** Names that Jinja or Python has, and that Galley refuses rather than imitates. */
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
