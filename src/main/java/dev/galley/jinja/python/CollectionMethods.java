package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The methods of lists and dicts. Only those that a template made itself can be changed: all pages share the rest. */
public final class CollectionMethods {
    static final Builtins<List<?>> LIST = new Builtins<List<?>>()
            .add(
                    "count(value)",
                    (list, a) -> list.stream()
                            .filter(item -> Comparisons.equal(item, a.get(0)))
                            .count())
            .add("index(value, start=0, stop=2147483647)", (list, a) ->
                    (long) indexOf(list, a.get(0), a.get(1), a.get(2)))
            .add("copy", (list, a) -> new ArrayList<Object>(list))
            .add("append(object)", change((list, a) -> list.add(a.get(0))))
            .add("extend(iterable)", change((list, a) -> list.addAll(Values.items(a.get(0)))))
            .add(
                    "insert(index, object)",
                    change((list, a) -> list.add(Members.bound(a.get(0), list.size(), 1), a.get(1))))
            .add("remove(value)", change((list, a) -> list.remove(indexOf(list, a.get(0), 0L, (long) list.size()))))
            .add("reverse", change((list, a) -> Collections.reverse(list)))
            .add("clear", change((list, a) -> list.clear()))
            .add("sort(reverse=False)", change((list, a) -> list.sort(Comparisons.order(a, item -> item, a.flag(0)))))
            .add("pop(index=-1)", (list, a) -> {
                int index = Members.position(a.get(0), list.size());
                if (index < 0) throw new Refusal("there is no such item to pop");
                return writable(list).remove(index);
            });

    static final Builtins<Map<?, ?>> DICT = new Builtins<Map<?, ?>>()
            .add("keys", (dict, a) -> new DictView("keys", new ArrayList<>(dict.keySet())))
            .add("values", (dict, a) -> new DictView("values", new ArrayList<>(dict.values())))
            .add("items", (dict, a) -> new DictView("items", Values.pairs(dict)))
            .add(
                    "get(key, default=None)",
                    (dict, a) -> requireNonNullElse((Object) dict.get(Values.key(dict, a.get(0))), a.get(1)))
            .add("copy", (dict, a) -> new LinkedHashMap<Object, Object>(dict))
            .add(
                    "setdefault(key, default=None)",
                    (dict, a) -> writable(dict).computeIfAbsent(Values.key(dict, a.get(0)), key -> a.get(1)))
            .add("pop(*)", (dict, a) -> pop(writable(dict), a.given.positional()))
            .add("popitem", (dict, a) -> {
                if (dict.isEmpty()) throw new Refusal("there is no item to pop");
                Object last = Values.items(dict).get(dict.size() - 1);
                return Tuple.of(last, pop(writable(dict), List.of(last)));
            })
            .add("update(*)", (dict, a) -> {
                update(writable(dict), a.given);
                return NONE;
            })
            .add("clear", (dict, a) -> {
                writable(dict).clear();
                return NONE;
            });

    private CollectionMethods() {}

    /** Adds what {@code dict()} would make of the arguments. */
    public static Map<Object, Object> update(Map<Object, Object> dict, Arguments arguments) {
        if (arguments.positional().size() > 1) throw new Refusal("expected one dict or list of pairs at most");
        for (Object source : arguments.positional()) {
            for (Object item :
                    Undefined.refuse(source) instanceof Map<?, ?> map ? Values.pairs(map) : Values.items(source)) {
                List<?> pair = Values.items(item);
                if (pair.size() != 2) throw new Refusal("expected pairs of a key and a value");
                dict.put(Values.key(dict, pair.get(0)), pair.get(1));
            }
        }
        dict.putAll(arguments.named());
        return dict;
    }

    private static Builtin.Code<List<?>> change(BiConsumer<List<Object>, BoundArguments> change) {
        return (list, arguments) -> {
            change.accept(writable(list), arguments);
            Refusal.checkCount(list.size());
            return NONE;
        };
    }

    @SuppressWarnings("unchecked") // Every list that a template makes is a list of Object.
    private static List<Object> writable(List<?> list) {
        if (list instanceof ArrayList) return (List<Object>) list;
        if (list instanceof CopyOnWrite shared) return shared.writable();
        throw new Refusal("this is read-only, as tuples and the site's data are: change a copy made with '| list'");
    }

    @SuppressWarnings("unchecked") // Every dict that a template makes is a LinkedHashMap of Object.
    private static Map<Object, Object> writable(Map<?, ?> dict) {
        if (dict instanceof LinkedHashMap) return (Map<Object, Object>) dict;
        throw new Refusal("this is read-only, as all of the site's data is: change a copy made with dict()");
    }

    private static int indexOf(List<?> list, Object value, Object start, Object stop) {
        return IntStream.range(Members.bound(start, list.size(), 1), Members.bound(stop, list.size(), 1))
                .filter(i -> Comparisons.equal(list.get(i), value))
                .findFirst()
                .orElseThrow(() -> new Refusal(Printing.repr(value) + " is not in the list"));
    }

    private static Object pop(Map<Object, Object> dict, List<Object> arguments) {
        if (arguments.isEmpty() || arguments.size() > 2) throw new Refusal("'pop' takes a key, and perhaps a default");
        Object value = dict.remove(Values.key(dict, arguments.get(0)));
        if (value == null && arguments.size() == 1)
            throw new Refusal("this dict has no " + Printing.repr(arguments.get(0)));
        return value != null ? value : arguments.get(1);
    }
}
