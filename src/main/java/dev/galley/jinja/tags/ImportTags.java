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
import dev.galley.jinja.runtime.Written;
import dev.galley.jinja.syntax.Compiler;
import dev.galley.jinja.syntax.Cursor;
import dev.galley.jinja.syntax.ExpressionParser;
import dev.galley.jinja.syntax.TagSyntax;
import dev.galley.site.problem.NearMiss;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code include}, {@code import} and {@code from}. */
public final class ImportTags {
    public static final List<TagSyntax> TAGS = List.of(
            new TagSyntax("include", false, (compiler, arguments, node) -> include(compiler, arguments)),
            new TagSyntax("import", false, (compiler, arguments, node) -> importAs(compiler, arguments)),
            new TagSyntax("from", false, (compiler, arguments, node) -> importFrom(compiler, arguments)));

    private ImportTags() {}

    static Optional<Template> find(Interpreter in, Object name, boolean asParent) {
        Template user = in.frame().template();
        Written tag = in.position();
        Optional<Template> found = in.host.template(user.ref, Strings.of(name), asParent);
        found.ifPresent(template -> in.host.noteUse(template, () -> user.text.span(tag.at(), tag.end())));
        return found;
    }

    /** @param written the expression that gave the name */
    static RuntimeException notFound(Interpreter in, Expr written, Object name) {
        String message = "no such template: " + Printing.repr(name);
        if (!(name instanceof CharSequence)) return new Refusal(message);
        Refusal refusal = in.host.noSuchTemplate(in.frame().template().ref, name.toString(), message);
        return in.refuseAt(in.position(), written, refusal);
    }

    private static boolean withContext(Cursor arguments, boolean byDefault) {
        return arguments.skip("with", "context") || (!arguments.skip("without", "context") && byDefault);
    }

    private static Statement include(Compiler compiler, ExpressionParser arguments) {
        Expr name = arguments.expression();
        compiler.references.template(name);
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
            throw notFound(in, name, value);
        };
    }

    private static Statement importAs(Compiler compiler, ExpressionParser arguments) {
        Expr name = arguments.expression();
        compiler.references.template(name);
        arguments.expect("as");
        String alias = arguments.assignableName();
        compiler.references.bind(alias);
        boolean withContext = withContext(arguments, false);
        return in -> {
            in.assign(alias, load(in, name, in.eval(name), withContext), false);
            return "";
        };
    }

    private static Statement importFrom(Compiler compiler, ExpressionParser arguments) {
        Expr name = arguments.expression();
        compiler.references.template(name);
        arguments.expect("import");
        Map<String, Expr.Name> namesByAlias = new LinkedHashMap<>();
        do {
            if (arguments.peek(1).is("context") && !namesByAlias.isEmpty()) break;
            int at = arguments.peek().at();
            String member = arguments.assignableName();
            if (member.startsWith("_"))
                throw arguments.failure(arguments.last(), "a name that starts with an underscore cannot be imported");
            Expr.Name written = new Expr.Name(at, member, arguments.last().end());
            String alias = arguments.skip("as") ? arguments.assignableName() : member;
            compiler.references.bind(alias);
            namesByAlias.put(alias, written);
        } while (arguments.skip(","));
        boolean withContext = withContext(arguments, false);
        return in -> {
            Object file = in.eval(name);
            ImportedModule module = load(in, name, file, withContext);
            namesByAlias.forEach((alias, member) -> {
                Object value = module.member(member.name());
                if (value == null)
                    value = Undefined.member(
                            () -> Printing.repr(file),
                            member.name(),
                            wanted -> NearMiss.closest(wanted, module.memberNames()));
                in.assign(alias, in.placeIfUndefined(value, member), false);
            });
            return "";
        };
    }

    private static ImportedModule load(Interpreter in, Expr written, Object name, boolean withContext) {
        Template template = find(in, name, false).orElseThrow(() -> notFound(in, written, name));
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
