package dev.galley.jinja.filters;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Comparisons;
import dev.galley.jinja.python.DictView;
import dev.galley.jinja.python.Generator;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Numbers;
import dev.galley.jinja.python.Operators;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Interpreter;
import java.math.BigInteger;
import java.util.Map;

/** Jinja's tests. */
public final class Predicates {
    @SuppressWarnings("ReferenceEquality") // Identity is what sameas asks.
    public static final Builtins<Object> TESTS = new Builtins<>()
            .add("defined", (value, a) -> !(value instanceof Undefined))
            .add("undefined", (value, a) -> value instanceof Undefined)
            .add("none", (value, a) -> value == NONE)
            .add("boolean", (value, a) -> value instanceof Boolean)
            .add("true", (value, a) -> value instanceof Boolean truth && truth)
            .add("false", (value, a) -> value instanceof Boolean truth && !truth)
            .add("integer", (value, a) -> value instanceof Long || value instanceof BigInteger)
            .add("float", (value, a) -> value instanceof Double)
            .add("number", (value, a) -> Numbers.isNumber(value))
            .add("string", (value, a) -> value instanceof CharSequence)
            .add("mapping", (value, a) -> value instanceof Map)
            .add(
                    "sequence",
                    (value, a) ->
                            Values.isIterable(value) && !(value instanceof Generator || value instanceof DictView))
            .add("iterable", (value, a) -> Values.isIterable(value))
            .add("callable", (value, a) -> value instanceof Callable || value instanceof Undefined)
            .add("escaped", (value, a) -> value instanceof Markup)
            .add("lower", (value, a) -> Strings.isLower(Printing.str(value)))
            .add("upper", (value, a) -> Strings.isUpper(Printing.str(value)))
            .add("odd", (value, a) -> hasRemainder(value, 2L, 1))
            .add("even", (value, a) -> hasRemainder(value, 2L, 0))
            .add("divisibleby(num)", (value, a) -> hasRemainder(value, a.get(0), 0))
            .add(
                    "sameas(other)",
                    (value, a) -> (value instanceof Boolean || value instanceof Long || value instanceof String)
                            ? value.equals(a.get(0))
                            : (value == a.get(0)))
            .add(
                    "filter",
                    (value, a) -> value instanceof CharSequence
                            && Interpreter.of(a).engine.findFilter(value.toString()) != null)
            .add(
                    "test",
                    (value, a) -> value instanceof CharSequence
                            && Interpreter.of(a).engine.findTest(value.toString()) != null)
            .add("in(seq)", comparison("in"))
            .add("== eq equalto(other)", comparison("=="))
            .add("!= ne(other)", comparison("!="))
            .add("> gt greaterthan(other)", comparison(">"))
            .add(">= ge(other)", comparison(">="))
            .add("< lt lessthan(other)", comparison("<"))
            .add("<= le(other)", comparison("<="));

    private Predicates() {}

    private static Builtin.Code<Object> comparison(String operator) {
        return (value, arguments) -> Comparisons.holds(operator, value, arguments.get(0));
    }

    private static boolean hasRemainder(Object value, Object divisor, long remainder) {
        return Comparisons.equal(Operators.apply("%", value, divisor), remainder);
    }
}
