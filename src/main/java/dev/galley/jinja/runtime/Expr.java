package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Comparisons;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Numbers;
import dev.galley.jinja.python.Operators;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Tuple;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An expression. Evaluate one through {@link Interpreter#eval}, which reports a {@link Refusal} at the place where the
 * expression is written.
 */
public sealed interface Expr extends Written {

    Object compute(Interpreter in);

    /**
     * Returns the value as read-only data if the expression is a literal, such as {@code [1, 'a']}, and so needs no
     * render.
     */
    default Optional<Object> literal() {
        return Optional.empty();
    }

    /** What stands in the brackets of a list, a tuple or a dict. */
    default List<Expr> items() {
        return List.of();
    }

    private static Optional<List<Object>> literals(List<Expr> items) {
        List<Object> values =
                items.stream().flatMap(item -> item.literal().stream()).toList();
        return values.size() == items.size() ? Optional.of(values) : Optional.empty();
    }

    record Constant(int at, Object value, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return value;
        }

        @Override
        public Optional<Object> literal() {
            return Optional.of(value);
        }
    }

    record StringLiteral(int at, Text text, int end) implements Expr {
        @Override
        public Optional<Text> spelling(Text template, String name) {
            return text.content().equals(name) ? Optional.of(text) : Optional.empty();
        }

        @Override
        public Object compute(Interpreter in) {
            if (in.trace.isOn()) in.trace.adopt(text.content(), text.origin());
            return text.content();
        }

        @Override
        public Optional<Object> literal() {
            return Optional.of(text.content());
        }
    }

    record Name(int at, String name, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return in.placeIfUndefined(in.lookUp(name), this);
        }

        @Override
        public Optional<Text> spelling(Text template, String wanted) {
            return name.equals(wanted) ? Optional.of(Names.at(template, at, end)) : Optional.empty();
        }
    }

    /** An expression that should have a value. If it has none, there is a warning, which ends with the advice. */
    record Expected(int at, Expr operand, String advice, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            Object value = in.eval(operand);
            if (value instanceof Undefined missing)
                missing.likelyTypo()
                        .ifPresentOrElse(
                                typo -> in.warn(operand, typo),
                                () -> in.warn(Warning.JINJA, operand, missing.reason() + advice));
            return value;
        }
    }

    /** The output of a tag's body, as the operand of the tag's filters. */
    record Captured(int at, TagBody body, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            int mark = in.outputMap.mark();
            return in.markIfEscaping(in.outputMap.capture(mark, in.render(body)));
        }
    }

    record ListOf(int at, List<Expr> items, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return in.evalAll(items);
        }

        @Override
        public Optional<Object> literal() {
            return literals(items).map(values -> values);
        }
    }

    record TupleOf(int at, List<Expr> items, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return new Tuple(in.evalAll(items));
        }

        @Override
        public Optional<Object> literal() {
            return literals(items).map(Tuple::new);
        }
    }

    /** A dict literal. Its items alternate between keys and values. */
    record DictOf(int at, List<Expr> items, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            Map<Object, Object> dict = new LinkedHashMap<>();
            for (int i = 0; i < items.size(); i += 2)
                dict.put(Values.key(dict, in.eval(items.get(i))), in.eval(items.get(i + 1)));
            return dict;
        }

        @Override
        public Optional<Object> literal() {
            return literals(items)
                    .filter(values ->
                            IntStream.range(0, values.size() / 2).allMatch(i -> values.get(i * 2) instanceof String))
                    .map(values -> Table.of(values.toArray()));
        }
    }

    record Conditional(
            int at, Expr condition, Expr then, @Nullable Expr otherwise, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            if (Values.isTrue(in.eval(condition))) return in.eval(then);
            return otherwise != null
                    ? in.eval(otherwise)
                    : Undefined.because("this inline 'if' is false and has no 'else'");
        }
    }

    /** {@code or} stops at a true value and {@code and} at a false one. Either gives that value, not a boolean. */
    record Logical(int at, boolean stopsAt, Expr left, Expr right, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            Object first = in.eval(left);
            return Values.isTrue(first) == stopsAt ? first : in.eval(right);
        }
    }

    record Not(int at, Expr operand, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return !Values.isTrue(in.eval(operand));
        }
    }

    record Signed(int at, boolean negative, Expr operand, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return Operators.signed(negative, in.eval(operand));
        }

        @Override
        public Optional<Object> literal() {
            return operand.literal().filter(Numbers::isNumber).map(number -> Operators.signed(negative, number));
        }
    }

    record Binary(int at, String operator, Expr left, Expr right, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            Object a = in.eval(left);
            Object b = in.eval(right);
            boolean joins = operator.equals("~");
            Object result =
                    joins ? Operators.concatenate(a, b, in.frame().escaping()) : Operators.apply(operator, a, b);
            return in.trace.isOn() && (joins || operator.equals("+"))
                    ? in.origins.joined(result, "", List.of(a, b))
                    : result;
        }
    }

    record Comparison(int at, List<Expr> operands, List<String> operators, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            Object left = in.eval(operands.get(0));
            for (int i = 0; i < operators.size(); i++) {
                Object right = in.eval(operands.get(i + 1));
                if (!Comparisons.holds(operators.get(i), left, right)) return false;
                left = right;
            }
            return true;
        }
    }

    record Attribute(int at, Expr operand, String name, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return in.placeIfUndefined(Members.attribute(in.eval(operand), name), this);
        }

        @Override
        public Optional<Text> spelling(Text template, String wanted) {
            return name.equals(wanted) ? Optional.of(Names.at(template, at, end)) : Optional.empty();
        }
    }

    record Item(int at, Expr operand, Expr key, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return in.placeIfUndefined(Members.item(in.eval(operand), in.eval(key)), key);
        }
    }

    record Slice(int at, Expr operand, Expr start, Expr stop, Expr step, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return Members.slice(in.eval(operand), in.eval(start), in.eval(stop), in.eval(step));
        }
    }

    record Call(int at, Expr callee, ArgumentList arguments, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return call(in, Map.of());
        }

        @Override
        public Optional<Text> spelling(Text template, String name) {
            return arguments.spelling(template, name);
        }

        public Object call(Interpreter in, Map<String, Object> extra) {
            Object function = Undefined.refuse(in.eval(callee));
            if (!(function instanceof Callable callable))
                throw new Refusal(Printing.kind(function) + " cannot be called");
            Arguments given = arguments.evaluate(in, extra);
            in.moveTo(this);
            Object result = callable.call(in, given);
            return in.trace.isOn() && callable instanceof Builtin.Method<?> method
                    ? in.origins.ofMethod(method, given, result)
                    : result;
        }
    }

    /**
     * A filter applied to a value. The filter is null if none has that name, which is an error only if this is
     * evaluated.
     */
    record Filtered(
            int at, String name, @Nullable Builtin<Object> filter, Expr operand, ArgumentList arguments, int end)
            implements Expr {
        @Override
        public Object compute(Interpreter in) {
            Builtin<Object> known = filter != null ? filter : in.engine.filter(name);
            Object value = in.eval(operand);
            Arguments given = arguments.evaluate(in, Map.of());
            Object shared = SharedFilters.apply(in, known, value, arguments, given);
            return shared != null ? shared : in.apply(known, value, given);
        }

        @Override
        public Optional<Text> spelling(Text template, String wanted) {
            if (filter == null) return Optional.of(Names.at(template, at, at + name.length()));
            return arguments
                    .spelling(template, wanted)
                    .or(() -> operand instanceof StringLiteral ? operand.spelling(template, wanted) : Optional.empty());
        }
    }

    record Tested(int at, String name, Expr operand, ArgumentList arguments, int end) implements Expr {
        @Override
        public Object compute(Interpreter in) {
            return in.apply(in.engine.test(name), in.eval(operand), arguments.evaluate(in, Map.of()));
        }

        @Override
        public Optional<Text> spelling(Text template, String wanted) {
            return name.equals(wanted)
                    ? Optional.of(Names.at(template, at, at + name.length()))
                    : arguments.spelling(template, wanted);
        }
    }
}
