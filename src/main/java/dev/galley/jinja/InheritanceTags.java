package dev.galley.jinja;

import static java.util.Objects.requireNonNull;

import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.tree.TextNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code extends} and {@code block}, with {@code super()} through any depth. */
final class InheritanceTags {
    static final List<JinjaTag> TAGS = List.of(
            new JinjaTag("extends", false, InheritanceTags::extend),
            new JinjaTag("block", true, InheritanceTags::block));

    record Block(Body body, boolean required) {}

    /** One definition of a block, as {@code super} and {@code self.name} give it. Level 0 is the most derived. */
    record Reference(Unit unit, String name, int level, Scope outer) implements Callable, Members.Owner {
        String render(Interpreter in) {
            Unit.Definition definition = unit.definitions(name).get(level);
            Scope scope = new Scope(outer);
            scope.put("super", parent());
            Frame frame = new Frame(definition.template(), unit, outer, scope, false, null);
            return in.called(
                    "in the block '" + name + "' of", "block " + name, () -> in.render(frame, definition.block().body));
        }

        private Object parent() {
            return level + 1 < unit.definitions(name).size()
                    ? new Reference(unit, name, level + 1, outer)
                    : Undefined.because("no parent template has a block '" + name + "'");
        }

        @Override
        public Object call(Interpreter in, Arguments arguments) {
            if (!arguments.positional().isEmpty() || !arguments.named().isEmpty())
                throw new Refusal("a block takes no arguments");
            return in.markIfEscaping(render(in));
        }

        @Override
        public @Nullable Object member(String member) {
            return member.equals("super") ? parent() : null;
        }
    }

    private InheritanceTags() {}

    private static Statement extend(Compiler compiler, ExpressionParser arguments, TagNode node) {
        for (Node above = node.getParent(); above instanceof TagNode tag; above = above.getParent()) {
            if (!tag.getName().equals("if"))
                throw compiler.failure(node, "'extends' cannot stand inside '" + tag.getName() + "'");
        }
        Expr name = arguments.expression();
        return in -> {
            Frame.TopLevel top = requireNonNull(in.frame().top());
            if (top.parent != null) throw new Refusal("this template already extends another");
            top.extendsAt = in.position();
            Object value = in.eval(name);
            Template parent = ImportTags.find(in, value, true).orElseThrow(() -> ImportTags.notFound(in, value));
            top.parent = parent;
            in.frame().unit().addBlocks(parent);
            return "";
        };
    }

    private static Statement block(Compiler compiler, ExpressionParser arguments, TagNode node) {
        String name = arguments.name();
        if (arguments.at("-"))
            throw arguments.failure(arguments.peek().at(), "a block's name cannot hold a hyphen: use an underscore");
        boolean scoped = arguments.skip("scoped");
        boolean required = arguments.skip("required");
        if (required
                && !node.getChildren().stream()
                        .allMatch(child -> child instanceof TextNode
                                && child.getMaster().getImage().isBlank())) {
            throw compiler.failure(node, "a required block can hold only comments and white space");
        }
        if (compiler.blocks.putIfAbsent(name, new Block(Body.EMPTY, required)) != null) {
            throw compiler.failure(node, "the block '" + name + "' is defined twice");
        }
        compiler.blocks.put(name, new Block(compiler.body(node.getChildren()), required));
        return in -> {
            Frame frame = in.frame();
            if (frame.isMuted() && frame.isTopLevel()) return "";
            if (required && frame.unit().definitions(name).size() == 1)
                throw new Refusal("no template fills the required block '" + name + "'");
            return new Reference(frame.unit(), name, 0, scoped ? frame.scope() : frame.shared()).render(in);
        };
    }
}
