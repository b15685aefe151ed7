package dev.galley.jinja.filters;

import static dev.galley.site.page.None.NONE;
import static java.util.Objects.requireNonNullElse;

import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Comparisons;
import dev.galley.jinja.python.Generator;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Operators;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Tuple;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Interpreter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Jinja's filters for lists and dicts. */
public final class SequenceFilters {
    private static final List<String> GROUP = List.of("grouper", "list");

    public static final Builtins<Object> FILTERS = new Builtins<>()
            .add("length count", (value, a) -> Values.length(value))
            .add("list", (value, a) -> new ArrayList<Object>(Values.items(value)))
            .add(
                    "items",
                    (value, a) ->
                            new Generator(value instanceof Undefined ? List.of() : Values.pairs(Values.dict(value))))
            .add(
                    "first",
                    (value, a) -> value instanceof Generator generator
                            ? generator.next().orElseGet(SequenceFilters::empty)
                            : itemAtEnd(value, 0))
            .add("last", (value, a) -> itemAtEnd(value, -1))
            .add("reverse", (value, a) -> reverse(value))
            .add(
                    "attr(name)",
                    (value, a) -> requireNonNullElse(
                            Members.ownAttribute(value, a.text(0)), Members.missing(value, a.text(0))))
            .add("join(d='', attribute=None)", SequenceFilters::join)
            .add("sum(attribute=None, start=0)", SequenceFilters::sum)
            .add("min(case_sensitive=False, attribute=None)", (value, a) -> extreme(value, a, false))
            .add("max(case_sensitive=False, attribute=None)", (value, a) -> extreme(value, a, true))
            .add(
                    "sort(reverse=False, case_sensitive=False, attribute=None)",
                    (value, a) ->
                            inOrder(unwrapped(keyed(Values.items(value), keys(a.get(2), a.flag(1)))), a, a.flag(0)))
            .add("dictsort(case_sensitive=False, by='key', reverse=False)", SequenceFilters::sortDict)
            .add("groupby(attribute, default=None, case_sensitive=False)", SequenceFilters::group)
            .add("unique(case_sensitive=False, attribute=None)", SequenceFilters::unique)
            .add("batch(linecount, fill_with=None)", (value, a) -> batch(Values.items(value), positive(a), a.get(1)))
            .add("slice(slices, fill_with=None)", (value, a) -> slice(Values.items(value), positive(a), a.get(1)))
            .add("map(*)", SequenceFilters::map)
            .add("select(*)", (value, a) -> select(value, a, false, true))
            .add("reject(*)", (value, a) -> select(value, a, false, false))
            .add("selectattr(*)", (value, a) -> select(value, a, true, true))
            .add("rejectattr(*)", (value, a) -> select(value, a, true, false))
            .refuse("random", "two builds of the same content must be identical");

    /** A value of one of these classes can always be ordered with one that is equal to it, as none cannot. */
    private static final Set<Class<?>> ORDERED = Set.of(String.class, Long.class, LocalDate.class);

    private record Keyed(Object key, Object item) {}

    private SequenceFilters() {}

    /**
     * Returns a function that follows a path such as {@code author.name} or {@code tags.0}. Unless the fallback is
     * {@code None}, it replaces any value on the way that is undefined.
     */
    private static UnaryOperator<Object> getter(Object attribute, Object fallback) {
        if (attribute == NONE) return item -> item;
        List<?> path = attribute instanceof CharSequence
                ? Strings.split(attribute.toString(), ".", -1).stream()
                        .map(part -> part.matches("\\d{1,9}") ? Long.valueOf(part) : part)
                        .toList()
                : List.of(attribute);
        return item -> {
            Object value = item;
            for (Object step : path) {
                value = Members.item(value, step);
                if (fallback != NONE && value instanceof Undefined) value = fallback;
            }
            return value;
        };
    }

    private static UnaryOperator<Object> ignoringCase(UnaryOperator<Object> getter, boolean caseSensitive) {
        return item -> {
            Object value = getter.apply(item);
            return !caseSensitive && value instanceof CharSequence ? Strings.lower(value.toString()) : value;
        };
    }

    /** Returns a function that gives an item's sort key, for attributes such as {@code year,title}. */
    private static UnaryOperator<Object> keys(Object attributes, boolean caseSensitive) {
        List<?> names = attributes instanceof CharSequence
                ? Strings.split(attributes.toString(), ",", -1)
                : List.of(attributes);
        List<UnaryOperator<Object>> getters = names.stream()
                .map(name -> ignoringCase(getter(name, NONE), caseSensitive))
                .toList();
        if (getters.size() == 1) return item -> List.of(getters.get(0).apply(item));
        return item -> getters.stream().map(getter -> getter.apply(item)).toList();
    }

    private static List<Object> sorted(List<?> items, BoundArguments a, UnaryOperator<Object> key, boolean reverse) {
        return inOrder(keyed(items, key), a, reverse);
    }

    private static Keyed[] keyed(List<?> items, UnaryOperator<Object> key) {
        Keyed[] all = new Keyed[items.size()];
        for (int i = 0; i < all.length; i++) {
            Object item = items.get(i);
            all[i] = new Keyed(key.apply(item), item);
        }
        return all;
    }

    /** Lists of one date, text or number each are in the order of those values, which are much quicker to compare. */
    private static Keyed[] unwrapped(Keyed[] byLists) {
        Keyed[] byValues = new Keyed[byLists.length];
        for (int i = 0; i < byLists.length; i++) {
            List<?> key = (List<?>) byLists[i].key;
            if (key.size() != 1 || !ORDERED.contains(key.get(0).getClass())) return byLists;
            byValues[i] = new Keyed(key.get(0), byLists[i].item);
        }
        return byValues;
    }

    private static List<Object> inOrder(Keyed[] all, BoundArguments a, boolean reverse) {
        Arrays.sort(all, Comparisons.order(a, keyed -> ((Keyed) keyed).key, reverse));
        List<Object> items = new ArrayList<>(all.length);
        for (Keyed keyed : all) items.add(keyed.item);
        return items;
    }

    private static Object empty() {
        return Undefined.because("the sequence is empty");
    }

    private static Object itemAtEnd(Object value, long index) {
        if (Values.length(value) == 0) return empty();
        return Members.item(value instanceof CharSequence ? value : Values.items(value), index);
    }

    private static Object reverse(Object value) {
        if (value instanceof CharSequence) return Markup.like(value, Strings.reverse(value.toString()));
        List<Object> items = new ArrayList<>(Values.items(value));
        Collections.reverse(items);
        return value instanceof Generator ? items : new Generator(items);
    }

    private static Object join(Object value, BoundArguments a) {
        List<Object> items =
                Values.items(value).stream().map(getter(a.get(1), NONE)).toList();
        Object kind = Interpreter.of(a).frame().escaping()
                ? items.stream().filter(Markup.class::isInstance).findAny().orElse(a.get(0))
                : "";
        String joined = Strings.join(Markup.into(kind, a.get(0)), items, item -> Markup.into(kind, item));
        return Interpreter.of(a).origins.joined(Markup.like(kind, joined), a.get(0), items);
    }

    private static Object sum(Object value, BoundArguments a) {
        if (a.get(1) instanceof CharSequence) throw new Refusal("'sum' cannot add text: use 'join'");
        UnaryOperator<Object> getter = getter(a.get(0), NONE);
        Object total = a.get(1);
        for (Object item : Values.items(value)) {
            a.caller.tick();
            total = Operators.apply("+", total, getter.apply(item));
        }
        return total;
    }

    private static Object extreme(Object value, BoundArguments a, boolean greatest) {
        Comparator<Object> order = Comparisons.order(a, ignoringCase(getter(a.get(1), NONE), a.flag(0)), greatest);
        return Values.items(value).stream().<Object>map(item -> item).min(order).orElseGet(SequenceFilters::empty);
    }

    private static Object sortDict(Object value, BoundArguments a) {
        long side = List.of("key", "value").indexOf(a.text(1));
        if (side < 0) throw new Refusal("a dict can be sorted by 'key' or by 'value'");
        return sorted(Values.pairs(Values.dict(value)), a, ignoringCase(getter(side, NONE), a.flag(0)), a.flag(2));
    }

    private static Object group(Object value, BoundArguments a) {
        UnaryOperator<Object> label = getter(a.get(0), a.get(1));
        UnaryOperator<Object> key = ignoringCase(label, a.flag(2));
        List<Object> groups = new ArrayList<>();
        List<Object> members = new ArrayList<>();
        for (Object item : sorted(Values.items(value), a, key, false)) {
            if (members.isEmpty() || !Comparisons.equal(key.apply(members.get(0)), key.apply(item))) {
                members = new ArrayList<>();
                groups.add(new Tuple(List.of(label.apply(item), members), GROUP));
            }
            members.add(item);
        }
        return groups;
    }

    private static Object unique(Object value, BoundArguments a) {
        UnaryOperator<Object> key = ignoringCase(getter(a.get(1), NONE), a.flag(0));
        Set<Object> seen = new HashSet<>();
        return new Generator(Values.items(value).stream()
                .filter(item -> seen.add(Values.hashable(key.apply(item))))
                .toList());
    }

    private static int positive(BoundArguments a) {
        if (a.integer(0) < 1) throw new Refusal("the count must be 1 or more");
        Refusal.checkCount(a.integer(0));
        return a.integer(0);
    }

    private static Object batch(List<?> items, int size, Object fill) {
        List<Object> batches = new ArrayList<>();
        for (int start = 0; start < items.size(); start += size) {
            List<Object> batch = new ArrayList<>(items.subList(start, Math.min(items.size(), start + size)));
            while (fill != NONE && batch.size() < size) batch.add(fill);
            batches.add(batch);
        }
        return new Generator(batches);
    }

    private static Object slice(List<?> items, int count, Object fill) {
        List<Object> slices = new ArrayList<>();
        int longer = items.size() % count;
        int start = 0;
        for (int i = 0; i < count; i++) {
            List<Object> slice =
                    new ArrayList<>(items.subList(start, start + items.size() / count + (i < longer ? 1 : 0)));
            start += slice.size();
            if (fill != NONE && i >= longer) slice.add(fill);
            slices.add(slice);
        }
        return new Generator(slices);
    }

    private static Generator map(Object value, BoundArguments a) {
        if (!Values.isTrue(value)) return new Generator(List.of());
        Map<String, Object> named = a.given.named();
        if (a.given.positional().isEmpty()) {
            Object attribute = named.get("attribute");
            if (attribute == null || !Set.of("attribute", "default").containsAll(named.keySet()))
                throw new Refusal("'map' takes a filter's name, or attribute= and perhaps default=");
            return new Generator(Values.items(value).stream()
                    .map(getter(attribute, named.getOrDefault("default", NONE)))
                    .toList());
        }
        Interpreter in = Interpreter.of(a);
        Builtin<Object> filter =
                in.engine.filter(Strings.of(a.given.positional().get(0)));
        return new Generator(Values.items(value).stream()
                .map(item -> in.apply(filter, item, a.given.after(1)))
                .toList());
    }

    private static Generator select(Object value, BoundArguments a, boolean byAttribute, boolean wanted) {
        if (!Values.isTrue(value)) return new Generator(List.of());
        List<Object> given = a.given.positional();
        if (byAttribute && given.isEmpty()) throw new Refusal("this filter needs an attribute's name");
        UnaryOperator<Object> getter = getter(byAttribute ? given.get(0) : NONE, NONE);
        int testAt = byAttribute ? 1 : 0;
        Interpreter in = Interpreter.of(a);
        Builtin<Object> test = given.size() > testAt ? in.engine.test(Strings.of(given.get(testAt))) : null;
        Predicate<Object> passes =
                test == null ? Values::isTrue : item -> (Boolean) in.apply(test, item, a.given.after(testAt + 1));
        return new Generator(Values.items(value).stream()
                .filter(item -> passes.test(getter.apply(item)) == wanted)
                .toList());
    }
}
