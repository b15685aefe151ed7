package dev.galley.jinja.runtime;

import dev.galley.jinja.jinjava.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Where the interpreter stands.
 *
 * @param template the file in which the running code is written
 * @param shared what a block that is not scoped can see from here
 * @param top null inside a block, a macro or a captured body
 */
public record Frame(
        Template template,
        TemplateInstance instance,
        Scope shared,
        Scope scope,
        boolean escaping,
        @Nullable TopLevel top) {
    /** One run of a template's top level. */
    public static final class TopLevel {
        final Scope scope;

        @Nullable
        public Template parent;

        public int extendsAt;

        TopLevel(Scope scope) {
            this.scope = scope;
        }
    }

    public Frame inner() {
        return new Frame(template, instance, shared, new Scope(scope), escaping, top);
    }

    public Frame captured() {
        return new Frame(template, instance, shared, new Scope(scope), escaping, null);
    }

    public Frame withEscaping(boolean on) {
        return new Frame(template, instance, shared, new Scope(scope), on, top);
    }

    public boolean isTopLevel() {
        return top != null && top.scope.equals(scope);
    }

    /** After {@code extends}, text outside blocks is dropped. */
    public boolean isMuted() {
        return top != null && top.parent != null;
    }

    /** A top-level variable is also seen by blocks and parents, and offered to importers unless it is private. */
    public void assign(String name, Object value, boolean exported) {
        scope.put(name, value);
        if (!isTopLevel()) return;
        instance.variables.put(name, value);
        if (exported && !name.startsWith("_")) instance.exports.put(name, value);
        else instance.exports.remove(name);
    }
}
