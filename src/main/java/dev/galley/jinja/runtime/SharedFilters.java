package dev.galley.jinja.runtime;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Generator;
import dev.galley.jinja.python.Values;
import dev.galley.site.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Applies a filter to a list that many pages have, such as {@code pages}, once for them all. The filter is the real one. If
 * it fails, or asks what only one render can tell, the caller applies it to the real items as to any others.
 */
final class SharedFilters {
    /** Filters of one value that depend on nothing but it and their arguments, and give nothing that can be changed. */
    static final Set<String> PURE = Set.of(
            "lower",
            "upper",
            "title",
            "capitalize",
            "trim",
            "string",
            "int",
            "float",
            "abs",
            "length",
            "count",
            "replace");

    private static final Set<String> EQUAL = Set.of("==", "eq", "equalto");
    private static final Set<String> UNEQUAL = Set.of("!=", "ne");

    private enum Kind {
        COPY,
        /** It keeps or drops each item for what that item is. */
        SELECT,
        ORDER,
        /** Its result holds only what the list held. */
        PICK,
        /** Its result may hold an argument, which must therefore belong to no render. */
        BUILD
    }

    private static final Map<String, Kind> KINDS = Map.ofEntries(
            Map.entry("list", Kind.COPY),
            Map.entry("select", Kind.SELECT),
            Map.entry("reject", Kind.SELECT),
            Map.entry("selectattr", Kind.SELECT),
            Map.entry("rejectattr", Kind.SELECT),
            Map.entry("sort", Kind.ORDER),
            Map.entry("reverse", Kind.ORDER),
            Map.entry("unique", Kind.PICK),
            Map.entry("min", Kind.PICK),
            Map.entry("max", Kind.PICK),
            Map.entry("map", Kind.BUILD),
            Map.entry("groupby", Kind.BUILD),
            Map.entry("sum", Kind.BUILD),
            Map.entry("batch", Kind.BUILD),
            Map.entry("slice", Kind.BUILD));

    private final Interpreter in;
    private final Builtin<Object> filter;
    private final Arguments arguments;
    private final boolean ofGenerator;
    private final List<Object> step = new ArrayList<>();

    private SharedFilters(Interpreter in, Builtin<Object> filter, Arguments arguments, boolean ofGenerator) {
        this.in = in;
        this.filter = filter;
        this.arguments = arguments;
        this.ofGenerator = ofGenerator;
    }

    /** Returns null if the work is not shared. */
    static @Nullable Object apply(
            Interpreter in, Builtin<Object> filter, Object value, ArgumentList written, Arguments arguments) {
        if (value instanceof Table table && table.size() >= SharedList.SHORTEST && filter.name.equals("dictsort"))
            return new SharedFilters(in, filter, arguments, false).sortTable(table);
        if (!(value instanceof List || value instanceof Generator)) return null;
        Kind kind = KINDS.get(filter.name);
        SharedList list =
                kind == null ? null : SharedList.of(value instanceof Generator generator ? generator.rest() : value);
        if (kind == null || list == null) return null;
        SharedFilters call = new SharedFilters(in, filter, arguments, value instanceof Generator);
        if (!call.findStep() || (kind == Kind.BUILD && !written.isLiteral())) return null;
        Object result = call.apply(kind, list);
        if (result != null && value instanceof Generator generator) generator.drain();
        return result;
    }

    /** Makes the key of this call, or returns false if its result may depend on more than a key can hold. */
    private boolean findStep() {
        List<Object> given = arguments.positional();
        if (filter.name.equals("map") && !given.isEmpty() && !PURE.contains(String.valueOf(given.get(0)))) return false;
        step.addAll(List.of(filter, in.frame().escaping(), given.size()));
        for (Object argument : given) {
            if (!SharedValues.addToKey(step, argument)
                    || (argument instanceof CharSequence test && "sameas".contentEquals(test))) return false;
        }
        for (Map.Entry<String, Object> named : arguments.named().entrySet()) {
            step.add(named.getKey());
            if (!SharedValues.addToKey(step, named.getValue())) return false;
        }
        return true;
    }

    private @Nullable Object apply(Kind kind, SharedList list) {
        return switch (kind) {
            case COPY -> arguments.positional().isEmpty() && arguments.named().isEmpty() ? list.copy() : null;
            case SELECT -> select(list);
            case ORDER -> order(list);
            case PICK, BUILD -> real(list.real, list.work(step, items -> SharedValues.Made.of(run(items))));
        };
    }

    private @Nullable Generator select(SharedList list) {
        SharedList selected = selectByText(list);
        if (selected == null) selected = list.select(step, this::items);
        return selected == null ? null : new Generator(selected);
    }

    private @Nullable Object order(SharedList list) {
        SharedList ordered = hasSeveralKeys() ? sortWhole(list) : list.select(step, this::items);
        return ordered != null && filter.name.equals("reverse") && !ofGenerator ? new Generator(ordered) : ordered;
    }

    /** An order by several keys may not be the same for a part of a list, as a date and its midnight end a comparison. */
    private boolean hasSeveralKeys() {
        return step.stream()
                .anyMatch(part ->
                        part instanceof CharSequence text && text.toString().contains(","));
    }

    private @Nullable SharedList sortWhole(SharedList list) {
        return list.work(step, this::items) instanceof List<?> sorted
                ? new SharedList(list.real, sorted, List.of())
                : null;
    }

    /** Handles a call such as {@code rejectattr('url', 'eq', page.url)}, whose last argument differs on each page. */
    private @Nullable SharedList selectByText(SharedList list) {
        List<Object> given = arguments.positional();
        if (!filter.name.endsWith("attr")
                || given.size() != 3
                || !arguments.named().isEmpty()) return null;
        if (!(given.get(0) instanceof String attribute
                && given.get(1) instanceof String test
                && given.get(2) instanceof CharSequence text)) return null;
        if (!EQUAL.contains(test) && !UNEQUAL.contains(test)) return null;
        Arguments column = new Arguments(List.of(), Map.of("attribute", attribute));
        return list.selectByText(
                attribute,
                items -> Values.items(in.apply(in.engine.filter("map"), items, column)),
                text.toString(),
                EQUAL.contains(test) == filter.name.equals("selectattr"));
    }

    private @Nullable Object sortTable(Table table) {
        if (!findStep()) return null;
        ListMemo memo = ListMemo.of(table, table.size(), index -> NONE);
        return real(
                new RealItems(memo, List.of(), -1),
                memo.get(step, () -> SharedValues.Made.of(run(table))).value());
    }

    private Object run(Object standIns) {
        return in.apply(filter, standIns, arguments);
    }

    private List<?> items(List<?> standIns) {
        return Values.items(run(standIns));
    }

    private @Nullable Object real(RealItems real, @Nullable Object outcome) {
        // Two calls give two sets of inner lists, of which a template may change one.
        if (!(outcome instanceof SharedValues.Made made) || (made.holdsLists() && !real.isFirstUse(made))) return null;
        boolean isOneItem = filter.name.equals("min") || filter.name.equals("max");
        if (isOneItem || !(made.value() instanceof ArrayList<?> items)) return real.of(made.value());
        SharedList list = new SharedList(real, items, List.of());
        return made.isGenerator() ? new Generator(list) : list;
    }
}
