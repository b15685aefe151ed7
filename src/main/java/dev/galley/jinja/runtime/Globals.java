package dev.galley.jinja.runtime;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.CollectionMethods;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Namespace;
import dev.galley.jinja.python.Numbers;
import dev.galley.jinja.python.Range;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Tuple;
import dev.galley.site.page.None;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The functions that every template has. */
final class Globals {
    private static final class Cycler implements Members.Owner {
        private final List<Object> items;
        private int position;

        Cycler(List<Object> items) {
            if (items.isEmpty()) throw new Refusal("cycler() needs something to cycle through");
            this.items = items;
        }

        @Override
        public @Nullable Object member(String name) {
            return switch (name) {
                case "items" -> new Tuple(items);
                case "pos" -> (long) position;
                case "current" -> items.get(position);
                case "next" -> (Callable) (caller, arguments) -> moveTo(position + 1, items.get(position));
                case "reset" -> (Callable) (caller, arguments) -> moveTo(0, NONE);
                default -> null;
            };
        }

        private Object moveTo(int next, Object result) {
            position = next % items.size();
            return result;
        }
    }

    private static final Builtins<None> FUNCTIONS = new Builtins<None>()
            .add("range(*)", (none, a) -> range(a.given))
            .add("dict(*)", (none, a) -> CollectionMethods.update(new LinkedHashMap<>(), a.given))
            .add("namespace(*)", (none, a) -> new Namespace(CollectionMethods.update(new LinkedHashMap<>(), a.given)))
            .add("cycler(*)", (none, a) -> new Cycler(a.given.positional()))
            .add("joiner(sep=None)", (none, a) -> {
                AtomicBoolean used = new AtomicBoolean();
                return (Callable) (caller, arguments) -> !used.getAndSet(true) ? "" : a.isNone(0) ? ", " : a.get(0);
            })
            .refuse("lipsum", "two builds of the same content must be identical");

    private Globals() {}

    static Optional<Object> find(String name) {
        return Optional.ofNullable(FUNCTIONS.bind(name, NONE));
    }

    private static Range range(Arguments arguments) {
        long[] numbers = arguments.positional().stream()
                .mapToLong(value -> Numbers.big(value).longValueExact())
                .toArray();
        if (numbers.length < 1 || numbers.length > 3 || !arguments.named().isEmpty())
            throw new Refusal("range() takes a stop, or a start, a stop and perhaps a step");
        return numbers.length == 1
                ? new Range(0, numbers[0], 1)
                : new Range(numbers[0], numbers[1], numbers.length == 3 ? numbers[2] : 1);
    }
}
