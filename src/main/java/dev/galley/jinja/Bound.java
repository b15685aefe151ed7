package dev.galley.jinja;

import static dev.galley.site.None.NONE;

/** A built-in's arguments, in the order of its parameters. */
final class Bound {
    final Interpreter in;
    final Arguments given;
    private final Object[] values;

    Bound(Interpreter in, Arguments given, Object[] values) {
        this.in = in;
        this.given = given;
        this.values = values;
    }

    Object get(int index) {
        return values[index];
    }

    boolean isNone(int index) {
        return values[index] == NONE;
    }

    boolean flag(int index) {
        return Values.isTrue(values[index]);
    }

    String text(int index) {
        return Strings.of(values[index]);
    }

    int integer(int index) {
        return Numbers.index(values[index]);
    }
}
