package dev.galley.jinja.python;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Equality, order and membership, as Python has them. */
public final class Comparisons {
    private Comparisons() {}

    public static boolean holds(String operator, Object a, Object b) {
        return switch (operator) {
            case "==" -> equal(a, b);
            case "!=" -> !equal(a, b);
            case "in" -> contains(b, a);
            case "not in" -> !contains(b, a);
            default -> {
                int order = compare(a, b);
                boolean or = order == 0 && operator.endsWith("=");
                yield !isNaN(a) && !isNaN(b) && (or || (operator.startsWith("<") ? order < 0 : order > 0));
            }
        };
    }

    @SuppressWarnings("ReferenceEquality")
    public static boolean equal(Object a, Object b) {
        if (a instanceof CharSequence && b instanceof CharSequence)
            return a.toString().equals(b.toString());
        if (Numbers.isNumber(a) && Numbers.isNumber(b)) return !isNaN(a) && !isNaN(b) && Numbers.compare(a, b) == 0;
        // As in Python, a list or dict equals itself whatever it holds, even NaN.
        if (a == b) return true;
        if (a instanceof List<?> x && b instanceof List<?> y) {
            return isSameKind(x, y)
                    && x.size() == y.size()
                    && IntStream.range(0, x.size()).allMatch(i -> equal(x.get(i), y.get(i)));
        }
        if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            return x.size() == y.size()
                    && x.keySet().stream().allMatch(key -> {
                        Object other = y.get(Values.key(y, key));
                        return other != null && equal(requireNonNull(x.get(key)), other);
                    });
        }
        if (a instanceof DictView x && b instanceof DictView y) {
            return x.items().size() == y.items().size()
                    && !x.kind().equals("values")
                    && x.items().stream().allMatch(item -> contains(y, item));
        }
        if (a instanceof OffsetDateTime x && b instanceof OffsetDateTime y) return x.isEqual(y);
        return a.equals(b);
    }

    /** Returns a hash that is the same for any two values that are {@link #equal}. */
    public static int hash(Object value, int depth) {
        Refusal.checkDepth(depth);
        if (value instanceof Members.Described dict) return dict.description().hashCode();
        if (Numbers.isNumber(value)) return Double.hashCode(Numbers.real(value) + 0.0);
        if (value instanceof OffsetDateTime time) return time.toInstant().hashCode();
        if (value instanceof CharSequence) return value.toString().hashCode();
        Collection<?> items = value instanceof Map<?, ?> map
                ? map.values()
                : value instanceof DictView view ? view.items() : value instanceof List<?> list ? list : null;
        return items == null
                ? value.hashCode()
                : items.stream()
                        .mapToInt(item -> Integer.rotateLeft(hash(item, depth + 1) * 31, 7))
                        .sum();
    }

    public static int compare(Object a, Object b) {
        if (a instanceof LocalDate x && b instanceof LocalDate y) return x.compareTo(y);
        if (a instanceof CharSequence && b instanceof CharSequence) return Strings.compare(a.toString(), b.toString());
        if (Numbers.isNumber(a) && Numbers.isNumber(b)) return Numbers.compare(a, b);
        if (a instanceof List<?> x && b instanceof List<?> y && isSameKind(x, y)) {
            for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
                if (!equal(x.get(i), y.get(i))) return compare(x.get(i), y.get(i));
            }
            return Integer.compare(x.size(), y.size());
        }
        if (DateMembers.hasDate(a) && DateMembers.hasDate(b))
            return DateMembers.instant(a).compareTo(DateMembers.instant(b));
        if (a instanceof LocalTime x && b instanceof LocalTime y) return x.compareTo(y);
        if (a instanceof Duration x && b instanceof Duration y) return x.compareTo(y);
        throw new Refusal(
                "cannot order " + Printing.kind(Undefined.refuse(a)) + " and " + Printing.kind(Undefined.refuse(b)));
    }

    /** An order for sorting by a key. Each comparison counts as a step of the render. */
    public static Comparator<Object> order(BoundArguments a, UnaryOperator<Object> key, boolean reverse) {
        Comparator<Object> order = (x, y) -> {
            a.caller.tick();
            return compare(key.apply(x), key.apply(y));
        };
        return reverse ? order.reversed() : order;
    }

    static boolean contains(Object container, Object item) {
        if (container instanceof CharSequence) return container.toString().contains(Strings.of(item));
        if (container instanceof Map<?, ?> map) return map.containsKey(Values.key(map, item));
        if (!Values.isIterable(container)) throw new Refusal("'in' cannot look inside " + Printing.kind(container));
        return Values.items(container).stream().anyMatch(other -> equal(other, item));
    }

    static boolean isSameKind(List<?> a, List<?> b) {
        return (a instanceof Tuple) == (b instanceof Tuple) && (a instanceof Range) == (b instanceof Range);
    }

    private static boolean isNaN(Object value) {
        return value instanceof Double real && real.isNaN();
    }
}
