package dev.galley.jinja;

import org.jspecify.annotations.Nullable;

/**
 * Where the interpreter stands.
 *
 * @param template the file in which the running code is written
 * @param shared what a block that is not scoped can see from here
 * @param top null inside a block, a macro or a captured body
 */
record Frame(
        Template template,
        Unit unit,
        Scope shared,
        Scope scope,
        boolean escaping,
        @Nullable TopLevel top) {
    /** One run of a template's top level. */
    static final class TopLevel {
        final Scope scope;

        @Nullable
        Template parent;

        int extendsAt;

        TopLevel(Scope scope) {
            this.scope = scope;
        }
    }

    Frame inner() {
        return new Frame(template, unit, shared, new Scope(scope), escaping, top);
    }

    Frame captured() {
        return new Frame(template, unit, shared, new Scope(scope), escaping, null);
    }

    Frame withEscaping(boolean on) {
        return new Frame(template, unit, shared, new Scope(scope), on, top);
    }

    boolean isTopLevel() {
        return top != null && top.scope.equals(scope);
    }

    /** After {@code extends}, text outside blocks is dropped. */
    boolean isMuted() {
        return top != null && top.parent != null;
    }

    /** A top-level variable is also seen by blocks and parents, and offered to importers unless it is private. */
    void assign(String name, Object value, boolean exported) {
        scope.put(name, value);
        if (!isTopLevel()) return;
        unit.variables.put(name, value);
        if (exported && !name.startsWith("_")) unit.exports.put(name, value);
        else unit.exports.remove(name);
    }
}
