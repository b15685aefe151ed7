package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Python's {@code str} and {@code repr}. A value whose printed form would be a memory address is refused. */
public final class Printing {
    private Printing() {}

    public static String str(Object value) {
        if (value instanceof CharSequence) return value.toString();
        if (value instanceof Undefined) return "";
        if (value instanceof Members.Named named) return named.name();
        if (value instanceof Temporal || value instanceof Duration) return DateText.str(value);
        return value instanceof Members.Rendered module ? module.output() : repr(value);
    }

    public static String repr(Object value) {
        if (value instanceof Long) return value.toString();

        StringBuilder out = new StringBuilder();
        write(value, out, 0);
        return out.toString();
    }

    /** Returns what an error message calls the value's type, such as "a list". */
    public static String kind(Object value) {
        if (value == NONE) return "none";
        if (value instanceof Boolean) return "a boolean";
        if (value instanceof Double) return "a float";
        if (value instanceof Number) return "an integer";
        if (value instanceof CharSequence) return "a string";
        if (value instanceof Tuple) return "a tuple";
        if (value instanceof Range) return "a range";
        if (value instanceof List) return "a list";
        if (value instanceof Map) return "a dict";
        if (value instanceof DictView view) return "a dict's " + view.kind();
        if (value instanceof Undefined) return "an undefined value";
        if (value instanceof Generator) return "a generator";
        if (value instanceof Temporal) return value instanceof LocalTime ? "a time" : "a date";
        if (value instanceof Duration) return "a time span";
        if (value instanceof Members.Owner object) return object.kind();
        return value instanceof Callable ? "a function" : "an object";
    }

    private static void write(Object value, StringBuilder out, int depth) {
        Refusal.checkDepth(depth);
        Refusal.checkSize(out.length());
        if (value instanceof String || value instanceof Html) quote(value.toString(), out);
        else if (value instanceof Markup markup)
            quote(markup.html(), out.append("Markup(")).append(')');
        else if (value instanceof Boolean truth) out.append(truth ? "True" : "False");
        else if (value instanceof Double real) out.append(real(real));
        else if (value instanceof Number || value instanceof Range) out.append(value);
        else if (value == NONE) out.append("None");
        else if (value instanceof Undefined) out.append("Undefined");
        else if (value instanceof Tuple tuple)
            items(tuple, out.append('('), depth).append(tuple.size() == 1 ? ",)" : ")");
        else if (value instanceof List<?> list)
            items(list, out.append('['), depth).append(']');
        else if (value instanceof DictView view)
            items(view.items(), out.append("dict_" + view.kind() + "(["), depth).append("])");
        else if (value instanceof Map<?, ?> map) entries(map, out, depth);
        else if (value instanceof Namespace namespace)
            entries(namespace.values(), out.append("<Namespace "), depth).append('>');
        else if (value instanceof Temporal || value instanceof Duration) out.append(DateText.repr(value));
        else throw new Refusal(kind(value) + " cannot be printed" + advice(value));
    }

    private static String advice(Object value) {
        if (value instanceof Generator) return ": add '| list' or '| join'";
        return value instanceof Callable && !(value instanceof Members.Counted)
                ? ": call it with (), or write ['name'] to get a key of that name"
                : "";
    }

    private static StringBuilder items(List<?> items, StringBuilder out, int depth) {
        for (int i = 0; i < items.size(); i++) write(items.get(i), out.append(i > 0 ? ", " : ""), depth + 1);
        return out;
    }

    private static StringBuilder entries(Map<?, ?> map, StringBuilder out, int depth) {
        int start = out.append('{').length();
        map.forEach((key, item) -> {
            write(key, out.append(out.length() > start ? ", " : ""), depth + 1);
            write(item, out.append(": "), depth + 1);
        });
        return out.append('}');
    }

    private static StringBuilder quote(String text, StringBuilder out) {
        char quote = text.indexOf('\'') >= 0 && text.indexOf('"') < 0 ? '"' : '\'';
        out.append(quote);
        text.codePoints().forEach(c -> {
            int named = "\n\r\t".indexOf(c);
            if (c == quote || c == '\\') out.append('\\').append((char) c);
            else if (named >= 0) out.append('\\').append("nrt".charAt(named));
            else if (Strings.isPrintable(c)) out.appendCodePoint(c);
            else out.append(escape(c));
        });
        return out.append(quote);
    }

    static String escape(int c) {
        return String.format(Locale.ROOT, c < 0x100 ? "\\x%02x" : c < 0x10000 ? "\\u%04x" : "\\U%08x", c);
    }

    /** The fewest digits that read back as the same float. */
    static String real(double value) {
        if (!Double.isFinite(value)) return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        BigDecimal exact = new BigDecimal(Math.abs(value));
        BigDecimal digits = exact;
        for (int precision = 1; precision <= 17; precision++) {
            digits = exact.round(new MathContext(precision, RoundingMode.HALF_EVEN))
                    .stripTrailingZeros();
            if (Double.parseDouble(digits.toString()) == Math.abs(value)) break;
        }
        int exponent = digits.precision() - digits.scale() - 1;
        if (exponent < -4 || exponent >= 16) return sign + FormatSpec.scientific(digits, digits.precision() - 1);
        return sign + digits.toPlainString() + (digits.scale() > 0 ? "" : ".0");
    }
}
