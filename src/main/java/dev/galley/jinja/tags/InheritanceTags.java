package dev.galley.jinja.tags;

import static java.util.Objects.requireNonNull;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Block;
import dev.galley.jinja.runtime.BlockReference;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Frame;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.TagBody;
import dev.galley.jinja.runtime.Template;
import dev.galley.jinja.syntax.Compiler;
import dev.galley.jinja.syntax.ExpressionParser;
import dev.galley.jinja.syntax.Lexeme;
import dev.galley.jinja.syntax.TagSyntax;
import java.util.List;

/** {@code extends} and {@code block}, with {@code super()} through any depth. */
public final class InheritanceTags {
    public static final List<TagSyntax> TAGS = List.of(
            new TagSyntax("extends", false, InheritanceTags::extend),
            new TagSyntax("block", true, InheritanceTags::block));

    private InheritanceTags() {}

    private static Statement extend(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        for (String above : node.enclosingTags()) {
            if (!above.equals("if")) throw compiler.failure(node, "'extends' cannot stand inside '" + above + "'");
        }
        Expr name = arguments.expression();
        compiler.references.parent(name);
        return in -> {
            Frame.TopLevel top = requireNonNull(in.frame().top());
            if (top.parent != null) throw new Refusal("this template already extends another");
            top.extendsAt = in.position();
            Object value = in.eval(name);
            Template parent = ImportTags.find(in, value, true).orElseThrow(() -> ImportTags.notFound(in, name, value));
            top.parent = parent;
            in.frame().instance().addBlocks(parent);
            return "";
        };
    }

    private static Statement block(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        Lexeme at = arguments.peek();
        String name = arguments.name();
        boolean outermost = node.enclosingTags().stream().allMatch("if"::equals);
        if (arguments.at("-"))
            throw arguments.failure(arguments.peek(), "a block's name cannot hold a hyphen: use an underscore");
        boolean scoped = arguments.skip("scoped");
        boolean required = arguments.skip("required");
        if (required && !node.children().stream().allMatch(TreeNode::isBlankText)) {
            throw compiler.failure(node, "a required block can hold only comments and white space");
        }
        if (compiler.blocks.putIfAbsent(name, new Block(TagBody.EMPTY, required, at, outermost)) != null) {
            throw compiler.failure(node, "the block '" + name + "' is defined twice");
        }
        int bindings = compiler.references.markBindings();
        compiler.references.bind("super");
        compiler.blocks.put(name, new Block(compiler.body(node.children()), required, at, outermost));
        compiler.references.unbind(bindings);
        return in -> {
            Frame frame = in.frame();
            if (frame.isMuted() && frame.isTopLevel()) return "";
            if (required && frame.instance().definitions(name).size() == 1)
                throw new Refusal("no template fills the required block '" + name + "'");
            return new BlockReference(frame.instance(), name, 0, scoped ? frame.scope() : frame.shared()).render(in);
        };
    }
}
