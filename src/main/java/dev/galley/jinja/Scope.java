package dev.galley.jinja;

import com.hubspot.jinjava.interpret.Context;
import org.jspecify.annotations.Nullable;

/** Jinjava's scope. It hashes its ancestors when it is made, which must not mean hashing every variable. */
final class Scope extends Context {
    Scope(Context parent) {
        super(parent, null, null, false);
    }

    /** A scope that sees no variable of this one, nor of those above it. */
    Scope detached() {
        Context root = this;
        while (root.getParent() != null) root = root.getParent();
        return new Scope(root);
    }

    /** Copies every variable that this scope can see. */
    void copyInto(Scope other) {
        if (getParent() instanceof Scope parent) parent.copyInto(other);
        other.getScope().putAll(getScope());
    }

    void reuse() {
        getScope().clear();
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
