package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Arguments;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call's arguments as written, with its {@code *list} and {@code **dict}. */
public record ArgumentList(
        List<Expr> positional,
        Map<String, Expr> named,
        @Nullable Expr list,
        @Nullable Expr dict) {
    public static final ArgumentList EMPTY = new ArgumentList(List.of(), Map.of(), null, null);

    Arguments evaluate(Interpreter in, Map<String, Object> extra) {
        List<Object> values = in.evalAll(positional);
        if (list != null) values.addAll(Values.items(in.eval(list)));
        Map<String, Object> byName = new LinkedHashMap<>(extra);
        for (Map.Entry<String, Expr> each : named.entrySet()) byName.put(each.getKey(), in.eval(each.getValue()));
        if (dict != null) {
            Values.dict(in.eval(dict)).forEach((name, value) -> {
                if (byName.put(Strings.of(name), value) != null)
                    throw new Refusal("the argument '" + name + "' is given twice");
            });
        }
        return new Arguments(values, byName);
    }
}
