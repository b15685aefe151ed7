package dev.galley.jinja.tags;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Frame;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.jinja.runtime.SharedCondition;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.TagBody;
import dev.galley.jinja.runtime.Target;
import dev.galley.jinja.syntax.Compiler;
import dev.galley.jinja.syntax.ExpressionParser;
import dev.galley.jinja.syntax.TagSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code for}, with its {@code if}, {@code else} and {@code recursive}. */
public record ForTag(
        Target target,
        Expr source,
        @Nullable Expr condition,
        boolean recursive,
        TagBody body,
        TagBody otherwise,
        @Nullable SharedCondition shared,
        @Nullable LoopLimit limit)
        implements Statement {
    public static final List<TagSyntax> TAGS = List.of(new TagSyntax("for", true, ForTag::compile));

    private static Statement compile(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        if (arguments.at("loop")) throw arguments.failure(arguments.peek(), "a loop's variable cannot be named 'loop'");
        Target target = arguments.target(false);
        arguments.expect("in");
        Expr source = arguments.tupleWithoutCondition();
        int bindings = compiler.references.markBindings();
        compiler.references.bind(target);
        compiler.references.bind("loop");
        Expr condition = arguments.skip("if") ? arguments.expression() : null;
        List<ControlTags.Branch> branches = ControlTags.branches(compiler, node, Set.of("else"));
        TagBody body = compiler.body(branches.get(0).nodes());
        compiler.references.unbind(bindings);
        if (branches.size() > 1) compiler.arguments(branches.get(1).opening()).end();
        TagBody otherwise = branches.size() > 1 ? compiler.body(branches.get(1).nodes()) : TagBody.EMPTY;
        return new ForTag(
                target,
                source,
                condition,
                arguments.skip("recursive"),
                body,
                otherwise,
                condition == null ? null : SharedCondition.of(target, condition),
                LoopLimit.of(compiler, target, body));
    }

    @Override
    public String run(Interpreter in) {
        return run(in, in.frame(), in.eval(source), 0);
    }

    private String run(Interpreter in, Frame outer, Object iterable, int depth) {
        Frame frame = outer.inner();
        return in.inFrame(frame, () -> {
            List<?> items = selected(in, Values.items(iterable));
            frame.scope().reuse();
            if (items.isEmpty()) return in.render(otherwise);
            Loop loop = new Loop(items, depth, children -> {
                if (!recursive) throw new Refusal("loop() needs a loop that is marked 'recursive'");
                int mark = in.outputMap.mark();
                String output = in.called("in the loop called from", "loop", () -> run(in, outer, children, depth + 1));
                return in.markIfEscaping(in.outputMap.capture(mark, output));
            });
            StringBuilder out = new StringBuilder();
            while (loop.advance()) {
                in.tick();
                frame.scope().reuse();
                frame.scope().put("loop", loop);
                target.assign(in, loop.item());
                Strings.append(
                        out, limit != null && limit.isReached(in, items) ? idleTurns(in, loop) : in.render(body));
            }
            return out.toString();
        });
    }

    /** The output of this turn and of all the rest, which are alike. */
    private String idleTurns(Interpreter in, Loop loop) {
        int mark = in.outputMap.mark();
        String once = in.render(body);
        int turns = 1 + loop.skipRest();
        target.assign(in, loop.item());
        in.outputMap.repeat(mark, once, turns);
        return Strings.repeatWithinLimit(once, turns);
    }

    private List<?> selected(Interpreter in, List<?> items) {
        if (condition == null) return items;
        List<?> passed = shared == null ? null : shared.select(in, items);
        if (passed != null) return passed;
        List<Object> kept = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            in.tick();
            target.assign(in, items.get(i));
            if (Values.isTrue(in.eval(condition))) kept.add(items.get(i));
        }
        return kept;
    }
}
