package dev.galley.jinja.tags;

import static java.util.Objects.requireNonNullElse;

import dev.galley.jinja.jinjava.Scope;
import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Tuple;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Frame;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.jinja.runtime.TagBody;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A macro, or the body of a {@code call}, with the frame in which it was defined. */
record Macro(Definition definition, Frame closure) implements Callable, Members.Owner {
    record Parameter(String name, @Nullable Expr fallback) {}

    /**
     * A macro as it is written.
     *
     * @param specials those of {@code caller}, {@code varargs} and {@code kwargs} that the body reads, and that the
     *     macro therefore accepts
     */
    record Definition(String name, List<Parameter> parameters, Set<String> specials, TagBody body) {}

    @Override
    public String kind() {
        return "a macro";
    }

    @Override
    public Object call(Caller caller, Arguments arguments) {
        Interpreter in = (Interpreter) caller;
        Frame frame = closure.captured();
        List<Parameter> missing = bind(frame.scope(), arguments);
        int mark = in.outputMap.mark();
        String output = in.called(
                "in '" + definition.name + "', called from",
                definition.name,
                () -> in.inFrame(frame, () -> {
                    for (Parameter parameter : missing) {
                        if (parameter.fallback != null) frame.scope().put(parameter.name, in.eval(parameter.fallback));
                    }
                    return in.render(definition.body);
                }));
        return in.markIfEscaping(in.outputMap.capture(mark, output));
    }

    /** Puts the arguments into the scope, and returns the parameters that got no value. */
    private List<Parameter> bind(Scope scope, Arguments arguments) {
        List<Object> positional = arguments.positional();
        Map<String, Object> named = new LinkedHashMap<>(arguments.named());
        List<Parameter> missing = new ArrayList<>();
        int count = definition.parameters.size();
        for (int i = 0; i < count; i++) {
            Parameter parameter = definition.parameters.get(i);
            Object value = i < positional.size() ? positional.get(i) : named.remove(parameter.name);
            if (value == null) missing.add(parameter);
            scope.put(
                    parameter.name,
                    value != null ? value : Undefined.because("the parameter '" + parameter.name + "' was not given"));
        }
        if (definition.specials.contains("caller")) {
            scope.put(
                    "caller",
                    requireNonNullElse(
                            named.remove("caller"),
                            Undefined.because("there is no caller: use this macro in {% call %}")));
        }
        if (definition.specials.contains("varargs")) {
            scope.put("varargs", new Tuple(positional.subList(Math.min(count, positional.size()), positional.size())));
        } else if (positional.size() > count) {
            throw new Refusal("the macro '" + definition.name + "' takes " + count + " argument(s) at most, not "
                    + positional.size());
        }
        if (definition.specials.contains("kwargs")) scope.put("kwargs", named);
        else if (!named.isEmpty())
            throw unexpectedArgument(named.keySet().iterator().next());
        return missing;
    }

    private Refusal unexpectedArgument(String name) {
        if (names().contains(name)) return new Refusal("the argument '" + name + "' is given twice");
        String macro = "the macro '" + definition.name + "'";
        return name.equals("caller")
                ? new Refusal(macro + " never calls caller()")
                : Refusal.misspelled(macro + " has no parameter '" + name + "'", name, names());
    }

    private List<String> names() {
        return definition.parameters.stream().map(Parameter::name).toList();
    }

    @Override
    public @Nullable Object member(String name) {
        return switch (name) {
            case "name" -> definition.name;
            case "arguments" -> new Tuple(names());
            case "caller" -> definition.specials.contains("caller");
            case "catch_varargs" -> definition.specials.contains("varargs");
            case "catch_kwargs" -> definition.specials.contains("kwargs");
            default -> null;
        };
    }
}
