package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The condition in {@code for p in pages if p.date and p.url != page.url}, tested once for all pages. The parts between the
 * {@code and}s narrow the list in turn. Each is known by the values that it takes from outside the loop.
 */
public final class SharedCondition {
    private static final Set<String> PURE_METHODS =
            Set.of("startswith", "endswith", "lower", "upper", "strip", "get", "count", "find", "split");

    private final Target.Variable variable;
    private final List<Part> parts = new ArrayList<>();

    private final class Part {
        final Expr test;
        final List<Expr> outside = new ArrayList<>();

        /** Stands for this part in keys, which would otherwise keep the template from being freed. */
        final Object token = new Object();

        private boolean mayStopEarly;

        Part(Expr test) {
            this.test = test;
        }

        /** A value from outside is read before the test, so the test must be certain to read it. */
        boolean canBeShared() {
            return isPure(test) && (outside.isEmpty() || !mayStopEarly);
        }

        /** Whether an expression changes nothing. It notes what the expression takes from outside. */
        private boolean isPure(Expr expr) {
            String root = rootOf(expr);
            if (root != null) return root.equals(variable.name()) || outside.add(expr);
            mayStopEarly |= expr instanceof Expr.Logical
                    || (expr instanceof Expr.Comparison chain
                            && chain.operators().size() > 1);
            if (expr instanceof Expr.Constant || expr instanceof Expr.StringLiteral) return true;
            if (expr instanceof Expr.ListOf || expr instanceof Expr.TupleOf) return arePure(expr.items());
            if (expr instanceof Expr.Logical both) return isPure(both.left()) && isPure(both.right());
            if (expr instanceof Expr.Binary both) return isPure(both.left()) && isPure(both.right());
            if (expr instanceof Expr.Comparison chain) return arePure(chain.operands());
            if (expr instanceof Expr.Not not) return isPure(not.operand());
            if (expr instanceof Expr.Signed signed) return isPure(signed.operand());
            if (expr instanceof Expr.Item item) return isPure(item.operand()) && isPure(item.key());
            if (expr instanceof Expr.Slice slice)
                return arePure(List.of(slice.operand(), slice.start(), slice.stop(), slice.step()));
            if (expr instanceof Expr.Tested tested)
                return !tested.name().equals("sameas") && isPure(tested.operand(), tested.arguments());
            if (expr instanceof Expr.Filtered filtered) {
                return (SharedFilters.PURE.contains(filtered.name())
                                || filtered.name().equals("default"))
                        && isPure(filtered.operand(), filtered.arguments());
            }
            return expr instanceof Expr.Call call
                    && call.callee() instanceof Expr.Attribute method
                    && PURE_METHODS.contains(method.name())
                    && isPure(method.operand(), call.arguments());
        }

        private boolean isPure(Expr subject, ArgumentList arguments) {
            return arguments.list() == null
                    && arguments.dict() == null
                    && isPure(subject)
                    && arePure(arguments.positional())
                    && arePure(arguments.named().values());
        }

        private boolean arePure(Collection<Expr> all) {
            return all.stream().allMatch(this::isPure);
        }

        @Nullable
        SharedList narrow(Interpreter in, SharedList list) {
            List<Object> values = in.evalAll(outside);
            SharedList byText = values.size() == 1 && values.get(0) instanceof CharSequence text
                    ? narrowByText(in, list, text)
                    : null;
            if (byText != null) return byText;
            List<Object> step = new ArrayList<>(List.of(token, in.frame().escaping()));
            for (Object value : values) {
                if (!SharedValues.addToKey(step, value)) return null;
            }
            return list.select(
                    step,
                    items -> items.stream()
                            .filter(item -> Values.isTrue(evalFor(in, test, item)))
                            .toList());
        }

        /** Handles a test such as {@code p.url != page.url}, which has another text on each page. */
        private @Nullable SharedList narrowByText(Interpreter in, SharedList list, CharSequence text) {
            if (!(test instanceof Expr.Comparison comparison)
                    || !Set.of("==", "!=").contains(comparison.operators().get(0))) return null;
            int side = comparison.operands().indexOf(outside.get(0));
            if (side < 0) return null;
            Expr column = comparison.operands().get(1 - side);
            return list.selectByText(
                    List.of(token, in.frame().escaping()),
                    items -> items.stream()
                            .map(item -> evalFor(in, column, item))
                            .toList(),
                    text.toString(),
                    comparison.operators().get(0).equals("=="));
        }
    }

    private SharedCondition(Target.Variable variable) {
        this.variable = variable;
    }

    /** Returns null if the condition may have an effect, or depend on more than its values. */
    public static @Nullable SharedCondition of(Target target, Expr condition) {
        if (!(target instanceof Target.Variable variable)) return null;
        SharedCondition shared = new SharedCondition(variable);
        shared.addParts(condition);
        return shared.parts.stream().allMatch(Part::canBeShared) ? shared : null;
    }

    /** Whether the only variable from outside the loop that the condition reads is this one. */
    public boolean readsOnly(String name) {
        return parts.stream().flatMap(part -> part.outside.stream()).allMatch(value -> name.equals(rootOf(value)));
    }

    private void addParts(Expr condition) {
        if (condition instanceof Expr.Logical both && !both.stopsAt()) {
            addParts(both.left());
            addParts(both.right());
        } else {
            parts.add(new Part(condition));
        }
    }

    /** The variable with which a path such as {@code a.b['c']} starts, or null for any other expression. */
    private static @Nullable String rootOf(Expr expr) {
        if (expr instanceof Expr.Attribute attribute) return rootOf(attribute.operand());
        if (expr instanceof Expr.Item item && item.key() instanceof Expr.StringLiteral) return rootOf(item.operand());
        return expr instanceof Expr.Name name ? name.name() : null;
    }

    /** The items that pass, or null if each must be tested by this render. It sets the loop's variable in the frame. */
    public @Nullable List<?> select(Interpreter in, List<?> items) {
        SharedList list = SharedList.of(items);
        try {
            for (Part part : parts) {
                if (list != null && !list.isEmpty()) list = part.narrow(in, list);
            }
            return list;
        } catch (LocatedProblems metAgainByTheLoop) {
            return null;
        }
    }

    private Object evalFor(Interpreter in, Expr expr, Object item) {
        in.tick();
        variable.assign(in, item instanceof Undefined undefined ? undefined.withoutPlace() : item);
        return in.eval(expr);
    }
}
