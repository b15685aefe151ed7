package dev.galley.jinja.filters;

import dev.galley.jinja.python.Comparisons;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Range;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Tuple;
import dev.galley.jinja.python.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Python's {@code pprint}: keys sorted, and a collection that does not fit in 80 columns set one item a line. */
final class PrettyPrint {
    private static final int WIDTH = 80;

    private PrettyPrint() {}

    static String of(Object value) {
        return format(sorted(value, 0), 0, 0);
    }

    private static Object sorted(Object value, int depth) {
        Refusal.checkDepth(depth);
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            Values.pairs(map).stream()
                    .sorted(Comparisons::compare)
                    .forEach(pair -> copy.put(pair.get(0), sorted(pair.get(1), depth + 1)));
            return copy;
        }
        if (!(value instanceof List<?> list) || value instanceof Range) return value;
        List<Object> items = list.stream().map(item -> sorted(item, depth + 1)).toList();
        return value instanceof Tuple ? new Tuple(items) : items;
    }

    /**
     * Lays out a value that starts at the column {@code indent}.
     *
     * @param trailing the columns that closing brackets and commas will take after this value
     */
    private static String format(Object value, int indent, int trailing) {
        String flat = Printing.repr(value);
        boolean dict = value instanceof Map;
        if (flat.length() <= WIDTH - indent - trailing || !(dict || value instanceof List) || value instanceof Range)
            return flat;
        List<?> items = value instanceof Map<?, ?> map ? Values.pairs(map) : Values.items(value);
        String close = flat.substring(flat.length() - (value instanceof Tuple && items.size() == 1 ? 2 : 1));
        StringJoiner out = new StringJoiner(",\n" + " ".repeat(indent + 1), flat.substring(0, 1), close);
        for (int i = 0; i < items.size(); i++) {
            String key = dict ? Printing.repr(((Tuple) items.get(i)).get(0)) + ": " : "";
            Object item = dict ? ((Tuple) items.get(i)).get(1) : items.get(i);
            out.add(key
                    + format(item, indent + 1 + key.length(), i == items.size() - 1 ? trailing + close.length() : 1));
        }
        return out.toString();
    }
}
