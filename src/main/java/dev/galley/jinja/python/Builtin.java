package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A filter, test, method or function, with its parameters as Python would declare them: {@code center(width=80)}. A
 * {@code *} takes any arguments.
 *
 * @param <T> what it is applied to
 */
public final class Builtin<T> {
    public interface Code<T> {
        Object run(T subject, BoundArguments arguments);
    }

    /** A method that is bound to its subject. */
    public static final class Method<T> implements Callable {
        public final T subject;
        private final Builtin<T> builtin;

        private Method(Builtin<T> builtin, T subject) {
            this.builtin = builtin;
            this.subject = subject;
        }

        public String name() {
            return builtin.name;
        }

        @Override
        public Object call(Caller caller, Arguments arguments) {
            return builtin.apply(caller, subject, arguments);
        }
    }

    public final String name;
    private final Code<T> code;
    private final boolean variadic;
    private final List<String> parameters = new ArrayList<>();
    private final @Nullable Object[] defaults;

    Builtin(String name, String declared, Code<T> code) {
        this.name = name;
        this.code = code;
        variadic = declared.equals("*");
        String[] parts = declared.isEmpty() || variadic ? new String[0] : declared.split(",");
        defaults = new Object[parts.length];
        for (int i = 0; i < parts.length; i++) {
            String[] sides = parts[i].strip().split("=");
            parameters.add(sides[0]);
            if (sides.length > 1) defaults[i] = literal(sides[1]);
        }
    }

    private static Object literal(String text) {
        if (text.startsWith("'")) return text.substring(1, text.length() - 1);
        if (text.equals("None")) return NONE;
        if (text.equals("True") || text.equals("False")) return Boolean.valueOf(text);
        if (text.contains(".")) return Double.valueOf(text);
        return Long.valueOf(text);
    }

    public Object apply(Callable.Caller caller, T subject, Arguments given) {
        int count = given.positional().size();
        if (!variadic && count > parameters.size()) {
            throw new Refusal("'" + name + "' takes " + parameters.size() + " argument(s) at most, not " + count);
        }
        Object[] values = new Object[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            Object named = given.named().get(parameters.get(i));
            if (named != null && i < count)
                throw new Refusal("the argument '" + parameters.get(i) + "' is given twice");
            Object value = i < count ? given.positional().get(i) : named != null ? named : defaults[i];
            if (value == null) throw new Refusal("'" + name + "' needs the argument '" + parameters.get(i) + "'");
            values[i] = value;
        }
        if (!variadic) {
            for (String key : given.named().keySet()) {
                if (!parameters.contains(key))
                    throw Refusal.misspelled("'" + name + "' has no argument '" + key + "'", key, parameters);
            }
        }
        return code.run(subject, new BoundArguments(caller, given, values));
    }

    /** Binds this method to its subject, as {@code 'a'.upper} does, giving a value that a template can call. */
    Callable on(T subject) {
        return new Method<>(this, subject);
    }
}
