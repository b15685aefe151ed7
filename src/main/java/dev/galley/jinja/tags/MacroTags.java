package dev.galley.jinja.tags;

import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.TagBody;
import dev.galley.jinja.syntax.Compiler;
import dev.galley.jinja.syntax.ExpressionParser;
import dev.galley.jinja.syntax.TagSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code macro} and {@code call}. */
public final class MacroTags {
    public static final List<TagSyntax> TAGS =
            List.of(new TagSyntax("macro", true, MacroTags::macro), new TagSyntax("call", true, MacroTags::call));

    private MacroTags() {}

    private static Statement macro(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        String name = arguments.assignableName();
        compiler.references.bind(name);
        Macro.Definition definition = define(compiler, name, parameters(arguments), node);
        return in -> {
            in.assign(name, new Macro(definition, in.frame()), true);
            return "";
        };
    }

    private static Statement call(Compiler compiler, ExpressionParser arguments, TreeNode node) {
        List<Macro.Parameter> parameters = arguments.at("(") ? parameters(arguments) : List.of();
        if (!(arguments.expression() instanceof Expr.Call call))
            throw compiler.failure(node, "'call' needs a call to a macro, with its brackets");
        Macro.Definition caller = define(compiler, "caller", parameters, node);
        return in -> {
            try {
                return Printing.str(call.call(in, Map.of("caller", new Macro(caller, in.frame()))));
            } catch (Refusal refusal) {
                throw in.refuseAt(call, refusal);
            }
        };
    }

    private static List<Macro.Parameter> parameters(ExpressionParser arguments) {
        Map<String, Macro.Parameter> parameters = new LinkedHashMap<>();
        List<Expr> defaults = new ArrayList<>();
        arguments.expect("(");
        arguments.commaSeparated(")", () -> {
            int at = arguments.peek().at();
            String name = arguments.assignableName();
            Expr fallback = arguments.skip("=") ? arguments.expression() : null;
            if (fallback != null) defaults.add(fallback);
            else if (!defaults.isEmpty())
                throw arguments.failure(
                        arguments.since(at), "a parameter without a default cannot follow one with a default");
            if (parameters.put(name, new Macro.Parameter(name, fallback)) != null)
                throw arguments.failure(arguments.since(at), "the parameter '" + name + "' is named twice");
        });
        return List.copyOf(parameters.values());
    }

    private static Macro.Definition define(
            Compiler compiler, String name, List<Macro.Parameter> parameters, TreeNode node) {
        Map<String, Integer> before = new HashMap<>();
        List.of("caller", "varargs", "kwargs").forEach(special -> before.put(special, compiler.uses(special)));
        int bindings = compiler.references.markBindings();
        before.keySet().forEach(compiler.references::bind);
        parameters.forEach(parameter -> compiler.references.bind(parameter.name()));
        TagBody body = compiler.body(node.children());
        compiler.references.unbind(bindings);
        before.entrySet().removeIf(entry -> compiler.uses(entry.getKey()) == entry.getValue());
        parameters.forEach(parameter -> before.remove(parameter.name()));
        return new Macro.Definition(name, parameters, Set.copyOf(before.keySet()), body);
    }
}
