package dev.galley.jinja.tags;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.TagBody;
import dev.galley.jinja.runtime.Target;
import dev.galley.jinja.syntax.Compiler;
import dev.galley.jinja.syntax.ExpressionParser;
import dev.galley.jinja.syntax.TagSyntax;
import java.util.ArrayList;
import java.util.List;

/** {@code set} and {@code with}. */
public final class AssignmentTags {
    public static final List<TagSyntax> TAGS =
            List.of(new TagSyntax("set", true, AssignmentTags::set), new TagSyntax("with", true, AssignmentTags::with));

    private AssignmentTags() {}

    private static Statement set(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        int at = arguments.peek().at();
        Target target = arguments.target(true);
        if (arguments.skip("=")) {
            Expr value = arguments.tuple();
            if (compiler.isTopLevel() && value.literal().isPresent()) noteLiteral(compiler, target, value);
            compiler.references.bind(target);
            return in -> {
                target.assign(in, in.eval(value));
                return "";
            };
        }
        Expr captured = new Expr.Captured(
                at, compiler.body(node.children()), arguments.last().end());
        Expr value = arguments.skip("|") ? arguments.filters(captured) : captured;
        compiler.references.bind(target);
        return in -> {
            Object result = in.inFrame(in.frame().captured(), () -> in.eval(value));
            target.assign(in, in.frame().escaping() ? new Markup(Printing.str(result)) : result);
            return "";
        };
    }

    private static void noteLiteral(Compiler compiler, Target target, Expr value) {
        List<Expr> items = value instanceof Expr.DictOf ? List.of() : value.items();
        if (target instanceof Target.Variable variable) {
            Object literal = value.literal().orElseThrow();
            compiler.references.set(variable, value);
            compiler.literals.put(variable.name(), variable.name().equals("draft") ? Values.isTrue(literal) : literal);
        } else if (target instanceof Target.Unpacked several
                && items.size() == several.targets().size()) {
            for (int i = 0; i < items.size(); i++)
                noteLiteral(compiler, several.targets().get(i), items.get(i));
        }
    }

    private static Statement with(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        List<Target> targets = new ArrayList<>();
        List<Expr> expressions = new ArrayList<>();
        while (!arguments.atEnd()) {
            if (!targets.isEmpty()) arguments.expect(",");
            targets.add(arguments.target(false));
            arguments.expect("=");
            expressions.add(arguments.expression());
        }
        Target all = new Target.Unpacked(targets);
        int bindings = compiler.references.markBindings();
        compiler.references.bind(all);
        TagBody body = compiler.body(node.children());
        compiler.references.unbind(bindings);
        return in -> {
            List<Object> values = in.evalAll(expressions);
            return in.inFrame(in.frame().inner(), () -> {
                all.assign(in, values);
                return in.render(body);
            });
        };
    }
}
