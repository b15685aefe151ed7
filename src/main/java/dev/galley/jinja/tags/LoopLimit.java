package dev.galley.jinja.tags;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.ArgumentList;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.jinja.runtime.SharedCondition;
import dev.galley.jinja.runtime.TagBody;
import dev.galley.jinja.runtime.Target;
import dev.galley.jinja.syntax.Compiler;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out when a loop has nothing more to do. Jinja has no {@code break}, so five of a thousand posts are shown by a body
 * that is only {@code {% if loop.index <= 5 %}...{% endif %}} and white space. Once such a test is false it stays so.
 *
 * @param tests the part of the condition of each {@code if} in the body that stays false
 * @param lead what comes before that part, as {@code p.date} does in {@code if p.date and ns.shown < 5}
 */
record LoopLimit(List<Expr> tests, @Nullable Lead lead) {
    /** The later turns would test this, so they can be left out only if it is known to have no effect and not to fail. */
    record Lead(Expr test, SharedCondition shared) {}
    /** Returns null unless the body is only text and such tests. */
    static @Nullable LoopLimit of(Compiler compiler, Target target, TagBody body) {
        if (!(target instanceof Target.Variable variable)) return null;
        List<Expr> conditions = new ArrayList<>();
        for (TreeNode node : body.nodes()) {
            if (node.isText()) continue;
            if (!(compiler.statementOf(node).orElse(null) instanceof IfTag tag)
                    || tag.conditions().size() > 1) return null;
            conditions.add(tag.conditions().get(0));
        }
        List<Expr> starts = conditions.stream().map(LoopLimit::start).toList();
        if (starts.stream().allMatch(test -> staysFalse(test, variable.name()))) return new LoopLimit(starts, null);
        return conditions.size() == 1 ? withLead(variable, conditions.get(0)) : null;
    }

    private static Expr start(Expr condition) {
        return condition instanceof Expr.Logical both && !both.stopsAt() ? start(both.left()) : condition;
    }

    private static @Nullable LoopLimit withLead(Target.Variable variable, Expr condition) {
        for (Expr rest = condition; rest instanceof Expr.Logical both && !both.stopsAt(); rest = both.left()) {
            SharedCondition shared =
                    staysFalse(both.right(), variable.name()) ? SharedCondition.of(variable, both.left()) : null;
            // Other variables, such as a counter, may have been different in earlier turns.
            if (shared != null && shared.readsOnly("page"))
                return new LoopLimit(List.of(both.right()), new Lead(both.left(), shared));
        }
        return null;
    }

    /** Whether this turn of the loop, and so each later one, gives only the body's own text. */
    boolean isReached(Interpreter in, List<?> items) {
        if (lead != null && !Values.isTrue(in.eval(lead.test))) return false;
        for (Expr test : tests) {
            if (Values.isTrue(in.eval(test))) return false;
        }
        return lead == null || in.inFrame(in.frame().inner(), () -> lead.shared.select(in, items) != null);
    }

    private static boolean staysFalse(Expr test, String item) {
        if (isOfLoop(test, "first") || isSteady(test, item)) return true;
        if (!(test instanceof Expr.Comparison comparison)
                || comparison.operators().size() > 1) return false;
        String operator = comparison.operators().get(0);
        int lesser = operator.startsWith("<") ? 0 : 1;
        Expr counter = comparison.operands().get(lesser);
        return (operator.startsWith("<") || operator.startsWith(">"))
                && (isOfLoop(counter, "index") || isOfLoop(counter, "index0"))
                && isSteady(comparison.operands().get(1 - lesser), item);
    }

    private static boolean isOfLoop(Expr expr, String member) {
        return expr instanceof Expr.Attribute attribute
                && attribute.name().equals(member)
                && attribute.operand() instanceof Expr.Name name
                && name.name().equals("loop");
    }

    /** Whether an expression, such as {@code ns.shown < 5}, changes nothing and keeps its value while no tag runs. */
    private static boolean isSteady(Expr expr, String item) {
        if (expr instanceof Expr.Name name)
            return !name.name().equals(item) && !name.name().equals("loop");
        if (expr instanceof Expr.Attribute attribute)
            return attribute.operand() instanceof Expr.Name && isSteady(attribute.operand(), item);
        if (expr instanceof Expr.Not not) return isSteady(not.operand(), item);
        if (expr instanceof Expr.Filtered filtered)
            return filtered.name().equals("length")
                    && filtered.arguments().equals(ArgumentList.EMPTY)
                    && isSteady(filtered.operand(), item);
        // To look inside a generator uses it up.
        if (expr instanceof Expr.Comparison comparison) {
            return comparison.operators().stream().noneMatch(operator -> operator.endsWith("in"))
                    && comparison.operands().stream().allMatch(operand -> isSteady(operand, item));
        }
        return expr instanceof Expr.Constant;
    }
}
