package dev.galley.jinja.python;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arithmetic operators, on every kind of value that has them. */
public final class Operators {
    private Operators() {}

    public static Object apply(String operator, Object a, Object b) {
        if (Numbers.isNumber(a) && Numbers.isNumber(b)) return Numbers.apply(operator, a, b);
        if (operator.equals("%") && a instanceof CharSequence format) return PercentFormat.apply(format, b);
        Undefined.refuse(a);
        Undefined.refuse(b);
        Object result = switch (operator) {
            case "+" -> add(a, b);
            case "-" -> DateMembers.subtract(a, b);
            case "*" ->
                Numbers.isInteger(a)
                        ? repeat(b, Numbers.index(a))
                        : Numbers.isInteger(b) ? repeat(a, Numbers.index(b)) : null;
            default -> null;
        };
        if (result != null) return result;
        String hint = operator.equals("+") && (a instanceof CharSequence || b instanceof CharSequence)
                ? ": join text with ~"
                : "";
        throw new Refusal("cannot apply '" + operator + "' to " + Printing.kind(a) + " and " + Printing.kind(b) + hint);
    }

    public static Object signed(boolean negative, Object value) {
        if (value instanceof Duration span) return negative ? span.negated() : span;
        if (Numbers.isInteger(value))
            return Numbers.narrow(negative ? Numbers.big(value).negate() : Numbers.big(value));
        return negative ? -Numbers.real(value) : Numbers.real(value);
    }

    /** Joins two values as text. Where {@code escaping} and one is markup, the other is escaped. */
    public static Object concatenate(Object a, Object b, boolean escaping) {
        Object kind = escaping && a instanceof Markup ? a : escaping ? b : "";
        String left = Markup.into(kind, a);
        String right = Markup.into(kind, b);
        Refusal.checkSize((long) left.length() + right.length());
        return Markup.like(kind, left + right);
    }

    private static @Nullable Object add(Object a, Object b) {
        if (a instanceof CharSequence && b instanceof CharSequence) return concatenate(a, b, true);
        if (a instanceof List<?> x && b instanceof List<?> y && Comparisons.isSameKind(x, y) && !(a instanceof Range)) {
            Refusal.checkCount((long) x.size() + y.size());
            List<Object> both = new ArrayList<>(x);
            both.addAll(y);
            return a instanceof Tuple ? new Tuple(both) : both;
        }
        return a instanceof Duration span
                ? DateMembers.add(b, span)
                : b instanceof Duration span ? DateMembers.add(a, span) : null;
    }

    private static @Nullable Object repeat(Object value, int count) {
        if (value instanceof CharSequence) return Markup.like(value, Strings.repeat(value.toString(), count));
        if (value instanceof Duration span) return span.multipliedBy(count);
        if (!(value instanceof List<?> list) || value instanceof Range) return null;
        Refusal.checkCount((long) list.size() * count);
        List<Object> repeated = new ArrayList<>();
        for (int i = 0; i < count && !list.isEmpty(); i++) repeated.addAll(list);
        return value instanceof Tuple ? new Tuple(repeated) : repeated;
    }
}
