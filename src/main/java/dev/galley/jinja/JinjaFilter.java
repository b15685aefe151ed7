package dev.galley.jinja;

import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.filter.Filter;
import dev.galley.site.NearMiss;
import java.util.List;
import java.util.Map;

/** One of Galley's filters in Jinjava's register. Jinjava's own, which Jinja does not have, count as unknown. */
record JinjaFilter(Builtin<Object> builtin) implements Filter {
    static boolean exists(Context context, String name) {
        return context.getFilter(name) instanceof JinjaFilter filter
                && filter.getName().equals(name);
    }

    static JinjaFilter named(Context context, String name) {
        if (exists(context, name)) return (JinjaFilter) context.getFilter(name);
        List<String> known = context.getAllFilters().stream()
                .filter(JinjaFilter.class::isInstance)
                .map(Filter::getName)
                .toList();
        throw new Refusal("unknown filter '" + name + "'" + NearMiss.hint(name, known));
    }

    Object apply(Interpreter in, Object value, Arguments arguments) {
        in.tick();
        return builtin.apply(in, value, arguments);
    }

    @Override
    public String getName() {
        return builtin.name;
    }

    @Override
    public Object filter(Object value, JinjavaInterpreter interpreter, String... arguments) {
        return apply((Interpreter) interpreter, value, new Arguments(List.of((Object[]) arguments), Map.of()));
    }
}
