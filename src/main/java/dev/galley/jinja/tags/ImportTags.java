package dev.galley.jinja.tags;

import dev.galley.jinja.jinjava.Scope;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.ImportedModule;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.Template;
import dev.galley.jinja.runtime.TemplateInstance;
import dev.galley.jinja.syntax.Cursor;
import dev.galley.jinja.syntax.ExpressionParser;
import dev.galley.jinja.syntax.TagSyntax;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code include}, {@code import} and {@code from}. */
public final class ImportTags {
    public static final List<TagSyntax> TAGS = List.of(
            new TagSyntax("include", false, (compiler, arguments, node) -> include(arguments)),
            new TagSyntax("import", false, (compiler, arguments, node) -> importAs(arguments)),
            new TagSyntax("from", false, (compiler, arguments, node) -> importFrom(arguments)));

    private ImportTags() {}

    static Optional<Template> find(Interpreter in, Object name, boolean asParent) {
        return in.host.template(in.frame().template().ref, Strings.of(name), asParent);
    }

    static Refusal notFound(Interpreter in, Object name) {
        String hint = name instanceof CharSequence ? in.host.hintFor(in.frame().template().ref, name.toString()) : "";
        return new Refusal("no such template: " + Printing.repr(name) + hint);
    }

    private static boolean withContext(Cursor arguments, boolean byDefault) {
        return arguments.skip("with", "context") || (!arguments.skip("without", "context") && byDefault);
    }

    private static Statement include(ExpressionParser arguments) {
        Expr name = arguments.expression();
        boolean optional = arguments.skip("ignore", "missing");
        boolean withContext = withContext(arguments, true);
        return in -> {
            Object value = in.eval(name);
            List<?> choices =
                    value instanceof CharSequence || value instanceof Undefined ? List.of(value) : Values.items(value);
            for (Object choice : choices) {
                if (choice instanceof Undefined && choices.size() > 1) continue;
                Optional<Template> found = find(in, choice, false);
                if (found.isPresent())
                    return run(in, found.get(), withContext, "included from").output();
            }
            if (optional) return "";
            throw notFound(in, value);
        };
    }

    private static Statement importAs(ExpressionParser arguments) {
        Expr name = arguments.expression();
        arguments.expect("as");
        String alias = arguments.assignableName();
        boolean withContext = withContext(arguments, false);
        return in -> {
            in.frame().assign(alias, load(in, in.eval(name), withContext), false);
            return "";
        };
    }

    private static Statement importFrom(ExpressionParser arguments) {
        Expr name = arguments.expression();
        arguments.expect("import");
        Map<String, String> namesByAlias = new LinkedHashMap<>();
        do {
            if (arguments.peek(1).is("context") && !namesByAlias.isEmpty()) break;
            int at = arguments.peek().at();
            String member = arguments.assignableName();
            if (member.startsWith("_"))
                throw arguments.failure(at, "a name that starts with an underscore cannot be imported");
            namesByAlias.put(arguments.skip("as") ? arguments.assignableName() : member, member);
        } while (arguments.skip(","));
        boolean withContext = withContext(arguments, false);
        return in -> {
            Object file = in.eval(name);
            ImportedModule module = load(in, file, withContext);
            namesByAlias.forEach((alias, member) -> {
                Object value = module.member(member);
                in.frame()
                        .assign(
                                alias,
                                value != null
                                        ? value
                                        : Undefined.member(Printing.repr(file), member, module::memberNames),
                                false);
            });
            return "";
        };
    }

    private static ImportedModule load(Interpreter in, Object name, boolean withContext) {
        Template template = find(in, name, false).orElseThrow(() -> notFound(in, name));
        ImportedModule module = withContext ? null : in.modules().get(template);
        if (module == null) {
            int mark = in.outputMap.mark();
            module = run(in, template, withContext, "imported from");
            in.outputMap.capture(mark, module.output());
        }
        if (!withContext) in.modules().put(template, module);
        return module;
    }

    private static ImportedModule run(Interpreter in, Template template, boolean withContext, String relation) {
        Scope outer = in.frame().scope();
        TemplateInstance instance = new TemplateInstance(template.ref, in.engine.newScope());
        // The variables are copied, so that the template's macros do not see what the importer sets later.
        if (withContext) outer.copyInto(instance.variables);
        return new ImportedModule(
                instance.exports,
                in.called(relation, template.text.file(), () -> in.renderInstance(template, instance)));
    }
}
