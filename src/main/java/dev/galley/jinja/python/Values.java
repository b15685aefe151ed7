package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Python's view of a value: its truth, its length, its items and its use as a key. */
public final class Values {
    private Values() {}

    public static boolean isTrue(Object value) {
        if (value instanceof Boolean truth) return truth;
        if (value instanceof CharSequence text) return !text.isEmpty();
        if (value instanceof Number number) return number.doubleValue() != 0;
        if (value instanceof List<?> list) return !list.isEmpty();
        if (value instanceof Map<?, ?> map) return !map.isEmpty();
        if (value instanceof DictView view) return !view.items().isEmpty();
        if (value instanceof Duration span) return !span.isZero();
        return value != NONE && !(value instanceof Undefined);
    }

    public static boolean isIterable(Object value) {
        return isSized(value) || value instanceof Generator;
    }

    private static boolean isSized(Object value) {
        return value instanceof CharSequence
                || value instanceof List
                || value instanceof Map
                || value instanceof DictView
                || value instanceof Undefined;
    }

    public static long length(Object value) {
        if (value instanceof CharSequence text) return Strings.length(text.toString());
        if (value instanceof Map<?, ?> map) return map.size();
        if (value instanceof Members.Counted counted) return counted.length();
        if (isSized(value)) return items(value).size();
        throw new Refusal(
                Printing.kind(value) + " has no length" + (value instanceof Generator ? ": add '| list' first" : ""));
    }

    /** What a loop over the value would see. */
    public static List<?> items(Object value) {
        if (value instanceof List<?> list) return list;
        if (value instanceof Map<?, ?> map) return new ArrayList<>(map.keySet());
        if (value instanceof Generator generator) return generator.drain();
        if (value instanceof DictView view) return view.items();
        if (value instanceof Undefined) return List.of();
        if (!(value instanceof CharSequence text)) throw new Refusal(Printing.kind(value) + " cannot be looped over");
        Refusal.checkCount(text.length());
        return text.codePoints().mapToObj(Character::toString).toList();
    }

    public static Map<?, ?> dict(Object value) {
        if (Undefined.refuse(value) instanceof Map<?, ?> map) return map;
        throw new Refusal("expected a dict, but found " + Printing.kind(value));
    }

    public static List<Tuple> pairs(Map<?, ?> map) {
        return map.entrySet().stream()
                .map(entry -> Tuple.of(entry.getKey(), entry.getValue()))
                .toList();
    }

    /**
     * Converts a value to a form for Java's maps and sets. Two such forms are equal exactly when Python takes the
     * values for the same key.
     */
    public static Object hashable(Object value) {
        if (value instanceof CharSequence) return value.toString();
        if (value instanceof Boolean truth) return truth ? 1L : 0L;
        if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 1e18) return real.longValue();
        if (value instanceof Tuple tuple)
            return new Tuple(tuple.stream().map(Values::hashable).toList());
        if (value instanceof List || value instanceof Map || value instanceof DictView)
            throw new Refusal(Printing.kind(value) + " cannot be a key");
        return value;
    }

    /** The key under which a dict holds this value, or would: 1, 1.0 and true are one key. */
    public static Object key(Map<?, ?> dict, Object value) {
        Object plain = hashable(value);
        if (!(plain instanceof Long number)) return plain;
        Stream<Object> spellings =
                Stream.of(number, number.doubleValue(), number == 0 || number == 1 ? number == 1 : number);
        return spellings.filter(dict::containsKey).findFirst().orElse(value);
    }
}
