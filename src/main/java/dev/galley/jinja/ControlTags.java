package dev.galley.jinja;

import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** {@code if}, {@code filter}, {@code autoescape} and printing. */
final class ControlTags {
    static final List<JinjaTag> TAGS = List.of(
            new JinjaTag("if", true, ControlTags::conditional),
            new JinjaTag("elif", false, ControlTags::stray),
            new JinjaTag("else", false, ControlTags::stray),
            new JinjaTag("filter", true, ControlTags::filter),
            new JinjaTag("autoescape", true, ControlTags::autoescape),
            new JinjaTag("print", false, (compiler, arguments, node) -> print(arguments.tuple())));

    /** The nodes after a tag, or after one of its {@code elif}s or its {@code else}. */
    record Branch(TagNode opening, List<Node> nodes) {
        boolean isElse() {
            return opening.getName().equals("else");
        }
    }

    private ControlTags() {}

    static List<Branch> branches(Compiler compiler, TagNode node, Set<String> dividers) {
        List<Branch> branches = new ArrayList<>(List.of(new Branch(node, new ArrayList<>())));
        for (Node child : node.getChildren()) {
            Branch last = branches.get(branches.size() - 1);
            if (child instanceof TagNode tag && dividers.contains(tag.getName())) {
                if (last.isElse()) throw compiler.failure(tag, "unexpected '" + tag.getName() + "' after 'else'");
                branches.add(new Branch(tag, new ArrayList<>()));
            } else {
                last.nodes.add(child);
            }
        }
        return branches;
    }

    static Statement print(Expr expression) {
        return in -> {
            if (in.frame().isMuted()) return "";
            Object value = in.eval(expression);
            if (value instanceof Undefined undefined)
                undefined.likelyTypo().ifPresent(typo -> in.warn(expression.at(), typo));
            return in.frame().escaping() ? Markup.escape(value).toString() : Printing.str(value);
        };
    }

    private static Statement conditional(Compiler compiler, ExpressionParser first, TagNode node) {
        int mark = compiler.markUnknown();
        List<Expr> conditions = new ArrayList<>();
        List<Body> bodies = new ArrayList<>();
        for (Branch branch : branches(compiler, node, Set.of("elif", "else"))) {
            ExpressionParser arguments = conditions.isEmpty() ? first : compiler.arguments(branch.opening);
            conditions.add(branch.isElse() ? new Expr.Constant(0, true) : arguments.tupleWithoutCondition());
            arguments.skip(":");
            arguments.end();
            bodies.add(compiler.body(branch.nodes));
        }
        compiler.excuseUnknown(mark);
        return in -> {
            for (int i = 0; i < conditions.size(); i++) {
                if (Values.isTrue(in.eval(conditions.get(i)))) return in.render(bodies.get(i));
            }
            return "";
        };
    }

    private static Statement stray(Compiler compiler, ExpressionParser arguments, TagNode node) {
        throw arguments.failure(
                arguments.peek(-1).at(),
                "unexpected '" + node.getName() + "': it must stand directly in an 'if'"
                        + (node.getName().equals("else") ? " or a 'for'" : ""));
    }

    private static Statement filter(Compiler compiler, ExpressionParser arguments, TagNode node) {
        Expr filtered = arguments.filters(new Expr.Captured(arguments.peek().at(), compiler.body(node.getChildren())));
        return in -> Printing.str(in.inFrame(in.frame().inner(), () -> in.eval(filtered)));
    }

    private static Statement autoescape(Compiler compiler, ExpressionParser arguments, TagNode node) {
        Expr on = arguments.expression();
        Body body = compiler.body(node.getChildren());
        return in -> in.render(in.frame().withEscaping(Values.isTrue(in.eval(on))), body);
    }
}
