package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

/** A built-in's arguments, in the order of its parameters. */
public final class BoundArguments {
    public final Callable.Caller caller;
    public final Arguments given;
    private final Object[] values;

    BoundArguments(Callable.Caller caller, Arguments given, Object[] values) {
        this.caller = caller;
        this.given = given;
        this.values = values;
    }

    public Object get(int index) {
        return values[index];
    }

    public boolean isNone(int index) {
        return values[index] == NONE;
    }

    public boolean flag(int index) {
        return Values.isTrue(values[index]);
    }

    public String text(int index) {
        return Strings.of(values[index]);
    }

    public int integer(int index) {
        return Numbers.index(values[index]);
    }
}
