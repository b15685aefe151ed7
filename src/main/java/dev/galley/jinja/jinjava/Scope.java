package dev.galley.jinja.jinjava;

import com.hubspot.jinjava.interpret.Context;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of one level, in Jinjava's chain of contexts. */
public final class Scope {
    /**
     * A context that is hashed by identity. Jinjava hashes the ancestors of each new context, which would otherwise
     * hash every variable.
     */
    private static final class IdentityContext extends Context {
        IdentityContext(Context parent) {
            super(parent, null, null, false);
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(this);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }
    }

    private final Context context;
    private final @Nullable Scope outer;

    Scope(Context parent, @Nullable Scope outer) {
        context = new IdentityContext(parent);
        this.outer = outer;
    }

    public Scope(Scope outer) {
        this(outer.context, outer);
    }

    public @Nullable Object get(String name) {
        return context.get(name);
    }

    public void put(String name, Object value) {
        context.put(name, value);
    }

    /** Returns the names of all the variables that this scope can see. */
    public Set<String> names() {
        return context.keySet();
    }

    /** Copies every variable that this scope can see. */
    public void copyInto(Scope other) {
        if (outer != null) outer.copyInto(other);
        other.context.getScope().putAll(context.getScope());
    }

    /** Drops the variables of this level. */
    public void reuse() {
        context.getScope().clear();
    }
}
