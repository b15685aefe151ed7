package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.Table;
import dev.galley.site.problem.NearMiss;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates {@code a.b}, {@code a[b]} and {@code a[b:c]}. Only what is listed here can be reached; nothing is found by
 * reflection.
 */
public final class Members {
    /** An object of the engine's that has members, such as {@code loop}, a macro or a namespace. */
    public interface Owner {
        /** Returns what an error message calls this object, such as "a macro". */
        default String kind() {
            return this instanceof Callable ? "a function" : "an object";
        }

        @Nullable
        Object member(String name);

        default Collection<String> memberNames() {
            return List.of();
        }
    }

    /** A dict that prints as its name, such as a list's tag. The name is plain text, and is escaped like any other. */
    public interface Named {
        String name();
    }

    /** An object that prints as HTML that it has made. */
    public interface Rendered extends Owner {
        String output();
    }

    /** An object that has a length, though it cannot be looped over. */
    public interface Counted extends Owner {
        long length();
    }

    /** A dict that can say what it is, and which keys it may have, without working out any value. */
    public interface Described {
        String description();

        Collection<String> possibleKeys();
    }

    private static final Builtins<Object> NUMBER_METHODS = new Builtins<>()
            .add("is_integer", (value, a) -> Numbers.real(value) % 1 == 0)
            .add("bit_length", (value, a) -> (long) Numbers.big(value).abs().bitLength());

    private Members() {}

    /** Evaluates {@code value.name}. As in Jinja, a method is found before a key of the same name. */
    public static Object attribute(Object value, String name) {
        Object found = ownAttribute(value, name);
        if (found == null && value instanceof Map<?, ?> map) found = map.get(name);
        return found != null ? found : missing(value, name);
    }

    /** Evaluates {@code value[key]}. As in Jinja, a key is found before a method of the same name. */
    public static Object item(Object value, Object key) {
        Object found = null;
        if (value instanceof Map<?, ?> map && (key instanceof Tuple || !(key instanceof List || key instanceof Map))) {
            found = map.get(Values.key(map, key));
        } else if (value instanceof List<?> list && Numbers.isInteger(key)) {
            int index = position(key, list.size());
            found = index < 0 ? null : list.get(index);
        } else if (value instanceof CharSequence && Numbers.isInteger(key)) {
            int index = position(key, Strings.length(value.toString()));
            found = index < 0 ? null : Markup.like(value, Strings.substring(value.toString(), index, index + 1));
        }
        if (found == null && key instanceof CharSequence) found = ownAttribute(value, key.toString());
        return found != null ? found : missing(value, Printing.str(key));
    }

    /**
     * Turns an index, which counts from the end if it is negative, into one from the start. Returns -1 if it is out of
     * range.
     */
    static int position(Object key, int size) {
        int index = Numbers.index(key);
        return index >= size || index < -size ? -1 : index < 0 ? index + size : index;
    }

    public static @Nullable Object ownAttribute(Object value, String name) {
        if (value instanceof Map<?, ?> map) return CollectionMethods.DICT.bind(name, map);
        if (value instanceof Owner owner) return owner.member(name);
        if (value instanceof CharSequence text) return StringMethods.METHODS.bind(name, text);
        if (value instanceof Tuple tuple && tuple.names.contains(name)) return tuple.get(tuple.names.indexOf(name));
        if (value instanceof List<?> list) return CollectionMethods.LIST.bind(name, list);
        if (Numbers.isNumber(value)) return name.equals("real") ? value : NUMBER_METHODS.bind(name, value);
        return DateMembers.member(Undefined.refuse(value), name);
    }

    public static Undefined missing(Object value, String name) {
        Undefined.refuse(value);
        return Undefined.member(() -> describe(value), name, wanted -> meantIn(value, wanted));
    }

    private static String describe(Object owner) {
        if (owner instanceof Described dict) return dict.description();
        String kind = Printing.kind(owner);
        return kind.startsWith("a ") || kind.startsWith("an ") ? "this" + kind.substring(kind.indexOf(' ')) : kind;
    }

    private static Optional<String> meantIn(Object owner, String name) {
        if (owner instanceof Table table) return table.closestKey(name);
        if (owner instanceof Described dict) return NearMiss.closest(name, dict.possibleKeys());
        if (owner instanceof Map<?, ?> map)
            return NearMiss.closest(
                    name, map.keySet().stream().map(String::valueOf).toList());
        return owner instanceof Owner object ? NearMiss.closest(name, object.memberNames()) : Optional.empty();
    }

    public static Object slice(Object value, Object start, Object stop, Object step) {
        int stride = step == NONE ? 1 : Numbers.index(step);
        if (stride == 0) throw new Refusal("a step cannot be zero");
        if (!(Undefined.refuse(value) instanceof CharSequence || value instanceof List)) {
            throw new Refusal(Printing.kind(value) + " cannot be sliced"
                    + (value instanceof Generator ? ": add '| list' first" : ""));
        }
        int size = (int) Values.length(value);
        int from = start == NONE ? (stride > 0 ? 0 : size - 1) : bound(start, size, stride);
        int to = stop == NONE ? (stride > 0 ? size : -1) : bound(stop, size, stride);
        // A plain slice of a text needs no list of its characters.
        if (value instanceof CharSequence && stride == 1)
            return Markup.like(value, Strings.substring(value.toString(), from, Math.max(from, to)));
        List<?> items = Values.items(value);
        List<Object> picked = new ArrayList<>();
        for (long i = from; stride > 0 ? i < to : i > to; i += stride) picked.add(items.get((int) i));
        if (value instanceof CharSequence) return Markup.like(value, Strings.join("", picked, Printing::str));
        return value instanceof Tuple ? new Tuple(picked) : picked;
    }

    static int bound(Object given, int size, int stride) {
        int index = Numbers.index(given);
        return index < 0 ? Math.max(index + size, stride > 0 ? 0 : -1) : Math.min(index, stride > 0 ? size : size - 1);
    }
}
