package dev.galley.jinja.tags;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.TagBody;
import dev.galley.jinja.syntax.Compiler;
import dev.galley.jinja.syntax.ExpressionParser;
import dev.galley.jinja.syntax.Lexeme;
import dev.galley.jinja.syntax.TagSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** {@code if}, {@code filter}, {@code autoescape} and printing. */
public final class ControlTags {
    public static final List<TagSyntax> TAGS = List.of(
            new TagSyntax("if", true, ControlTags::conditional),
            new TagSyntax("elif", false, ControlTags::misplacedBranch),
            new TagSyntax("else", false, ControlTags::misplacedBranch),
            new TagSyntax("filter", true, ControlTags::filter),
            new TagSyntax("autoescape", true, ControlTags::autoescape),
            new TagSyntax("print", false, (compiler, arguments, node) -> Statement.print(arguments.tuple())));

    /** The nodes after a tag, or after one of its {@code elif}s or its {@code else}. */
    record Branch(TreeNode opening, List<TreeNode> nodes) {
        boolean isElse() {
            return opening.name().equals("else");
        }
    }

    private ControlTags() {}

    static List<Branch> branches(Compiler compiler, TreeNode node, Set<String> dividers) {
        List<Branch> branches = new ArrayList<>(List.of(new Branch(node, new ArrayList<>())));
        for (TreeNode child : node.children()) {
            Branch last = branches.get(branches.size() - 1);
            if (dividers.contains(child.name())) {
                if (last.isElse()) throw compiler.failure(child, "unexpected '" + child.name() + "' after 'else'");
                branches.add(new Branch(child, new ArrayList<>()));
            } else {
                last.nodes.add(child);
            }
        }
        return branches;
    }

    private static Statement conditional(Compiler compiler, ExpressionParser first, TreeNode node) {
        int mark = compiler.markUnknown();
        List<Expr> conditions = new ArrayList<>();
        List<TagBody> bodies = new ArrayList<>();
        for (Branch branch : branches(compiler, node, Set.of("elif", "else"))) {
            ExpressionParser arguments = conditions.isEmpty() ? first : compiler.arguments(branch.opening);
            conditions.add(branch.isElse() ? new Expr.Constant(0, true, 0) : arguments.tupleWithoutCondition());
            arguments.skip(":");
            arguments.end();
            bodies.add(compiler.body(branch.nodes));
        }
        compiler.excuseUnknown(mark);
        return new IfTag(conditions, bodies);
    }

    private static Statement misplacedBranch(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        throw arguments.failure(
                arguments.last(),
                "unexpected '" + node.name() + "': it must stand directly in an 'if'"
                        + (node.name().equals("else") ? " or a 'for'" : ""));
    }

    private static Statement filter(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        Lexeme first = arguments.peek();
        Expr filtered = arguments.filters(new Expr.Captured(first.at(), compiler.body(node.children()), first.end()));
        return in -> Printing.str(in.inFrame(in.frame().inner(), () -> in.eval(filtered)));
    }

    private static Statement autoescape(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        Expr on = arguments.expression();
        TagBody body = compiler.body(node.children());
        return in -> in.render(in.frame().withEscaping(Values.isTrue(in.eval(on))), body);
    }
}
