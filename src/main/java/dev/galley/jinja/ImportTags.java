package dev.galley.jinja;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code include}, {@code import} and {@code from}. */
final class ImportTags {
    static final List<JinjaTag> TAGS = List.of(
            new JinjaTag("include", false, (compiler, arguments, node) -> include(arguments)),
            new JinjaTag("import", false, (compiler, arguments, node) -> importAs(arguments)),
            new JinjaTag("from", false, (compiler, arguments, node) -> importFrom(arguments)));

    /** An imported template. Printed, it gives its output. */
    record Module(Map<String, Object> exports, String output) implements Members.Owner {
        @Override
        public @Nullable Object member(String name) {
            return exports.get(name);
        }

        @Override
        public Collection<String> memberNames() {
            return exports.keySet();
        }
    }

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
                if (found.isPresent()) return run(in, found.get(), withContext, "included from").output;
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
            Module module = load(in, file, withContext);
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

    private static Module load(Interpreter in, Object name, boolean withContext) {
        Template template = find(in, name, false).orElseThrow(() -> notFound(in, name));
        Module module = withContext ? null : in.modules().get(template);
        if (module == null) module = run(in, template, withContext, "imported from");
        if (!withContext) in.modules().put(template, module);
        return module;
    }

    private static Module run(Interpreter in, Template template, boolean withContext, String relation) {
        Scope outer = in.frame().scope();
        Unit unit = new Unit(template.ref, outer.detached());
        // A copy, so that the template's macros do not see what the importer sets later.
        if (withContext) outer.copyInto(unit.variables);
        return new Module(unit.exports, in.called(relation, template.text.file(), () -> in.renderUnit(template, unit)));
    }
}
