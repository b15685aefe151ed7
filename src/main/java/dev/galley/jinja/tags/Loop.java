package dev.galley.jinja.tags;

import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Comparisons;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Undefined;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The {@code loop} variable. */
final class Loop implements Members.Counted, Callable {
    private static final List<String> NAMES = List.of(
            "index",
            "index0",
            "revindex",
            "revindex0",
            "first",
            "last",
            "length",
            "depth",
            "depth0",
            "previtem",
            "nextitem",
            "cycle",
            "changed");

    private final List<?> items;
    private final long depth;
    private final UnaryOperator<Object> recursion;
    private int index = -1;
    private @Nullable List<Object> lastSeen;

    Loop(List<?> items, int depth, UnaryOperator<Object> recursion) {
        this.items = items;
        this.depth = depth;
        this.recursion = recursion;
    }

    boolean advance() {
        if (index + 1 >= items.size()) return false;
        index++;
        return true;
    }

    /** Moves to the last item, and returns how many turns that has left out. */
    int skipRest() {
        int skipped = items.size() - 1 - index;
        index += skipped;
        return skipped;
    }

    @Override
    public String kind() {
        return "the loop";
    }

    @Override
    public long length() {
        return items.size();
    }

    Object item() {
        return items.get(index);
    }

    @Override
    public @Nullable Object member(String name) {
        long length = items.size();
        return switch (name) {
            case "index" -> index + 1L;
            case "index0" -> (long) index;
            case "revindex" -> length - index;
            case "revindex0" -> length - index - 1;
            case "first" -> index == 0;
            case "last" -> index == length - 1;
            case "length" -> length;
            case "depth" -> depth + 1;
            case "depth0" -> depth;
            case "previtem" -> index > 0 ? items.get(index - 1) : Undefined.because("there is no previous item");
            case "nextitem" -> index < length - 1 ? items.get(index + 1) : Undefined.because("there is no next item");
            case "cycle" -> (Callable) (caller, arguments) -> cycle(arguments.positional());
            case "changed" -> (Callable) (caller, arguments) -> changed(arguments.positional());
            default -> null;
        };
    }

    @Override
    public Collection<String> memberNames() {
        return NAMES;
    }

    @Override
    public Object call(Caller caller, Arguments arguments) {
        if (arguments.positional().size() != 1)
            throw new Refusal("loop() takes one argument: the items of the next level");
        return recursion.apply(arguments.positional().get(0));
    }

    private Object cycle(List<Object> choices) {
        if (choices.isEmpty()) throw new Refusal("loop.cycle() needs something to cycle through");
        return choices.get(index % choices.size());
    }

    private boolean changed(List<Object> values) {
        boolean changed = lastSeen == null || !Comparisons.equal(lastSeen, values);
        lastSeen = values;
        return changed;
    }
}
