package dev.galley.jinja.filters;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.Comparisons;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Range;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import java.time.temporal.Temporal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** JSON as Jinja's {@code tojson} writes it: keys sorted, ASCII only, and safe inside a script element. */
final class Json {
    private final StringBuilder out = new StringBuilder();
    private final @Nullable String indent;

    private Json(@Nullable String indent) {
        this.indent = indent;
    }

    static String write(Object value, @Nullable String indent) {
        Json json = new Json(indent);
        json.value(value, 0);
        return json.out.toString();
    }

    private void value(Object value, int depth) {
        Refusal.checkDepth(depth);
        Refusal.checkSize(out.length());
        if (value instanceof CharSequence) {
            quote(value.toString());
        } else if (value instanceof Map<?, ?> map) {
            members(Values.pairs(map).stream().sorted(Comparisons::compare).toList(), "{}", depth, pair -> {
                quote(pair.get(0) instanceof CharSequence key ? key.toString() : scalar(pair.get(0)));
                out.append(": ");
                value(pair.get(1), depth + 1);
            });
        } else if (value instanceof List<?> list && !(value instanceof Range)) {
            members(list, "[]", depth, item -> value(item, depth + 1));
        } else {
            out.append(scalar(value));
        }
    }

    private <T> void members(List<T> items, String brackets, int depth, Consumer<T> write) {
        out.append(brackets.charAt(0));
        for (int i = 0; i < items.size(); i++) {
            if (i > 0) out.append(indent == null ? ", " : ",");
            newLine(depth + 1);
            write.accept(items.get(i));
        }
        if (!items.isEmpty()) newLine(depth);
        out.append(brackets.charAt(1));
    }

    private void newLine(int depth) {
        if (indent != null) out.append('\n').append(Strings.repeat(indent, depth));
    }

    private static String scalar(Object value) {
        if (value == NONE) return "null";
        if (value instanceof Boolean) return value.toString();
        if (value instanceof Number)
            return Printing.str(value).replace("inf", "Infinity").replace("nan", "NaN");
        String advice = value instanceof Temporal
                ? ": use its isoformat()"
                : Values.isIterable(Undefined.refuse(value)) ? ": add '| list' first" : "";
        throw new Refusal("JSON cannot hold " + Printing.kind(value) + advice);
    }

    private void quote(String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int named = "\"\\\n\r\t\b\f".indexOf(c);
            if (named >= 0) out.append('\\').append("\"\\nrtbf".charAt(named));
            else if (c < ' ' || c > '~' || "<>&'".indexOf(c) >= 0)
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            else out.append(c);
        }
        out.append('"');
    }
}
