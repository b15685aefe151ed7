package dev.galley.jinja.runtime;

import dev.galley.jinja.jinjava.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The state in which a piece of a template runs.
 *
 * @param template the file in which the running code is written
 * @param shared the variables that a block can see unless it is a scoped block
 * @param top the current run of the top level, which is null inside a block, a macro or a captured body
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

        public Written extendsAt = new Stretch(0, 0);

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

    /** Whether output is dropped here, as it is outside blocks once a template has run {@code extends}. */
    public boolean isMuted() {
        return top != null && top.parent != null;
    }

    /**
     * Sets a variable. One that is set at the top level is also seen by blocks and parents. If it is {@code exported},
     * and its name starts with no underscore, other templates can import it.
     */
    void assign(String name, Object value, boolean exported) {
        scope.put(name, value);
        if (!isTopLevel()) return;
        instance.variables.put(name, value);
        if (exported && !name.startsWith("_")) instance.exports.put(name, value);
        else instance.exports.remove(name);
    }
}
