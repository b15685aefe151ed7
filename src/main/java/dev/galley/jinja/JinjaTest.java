package dev.galley.jinja;

import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.exptest.ExpTest;
import dev.galley.site.NearMiss;
import java.util.List;
import java.util.Map;

/** One of Galley's tests in Jinjava's register. Jinjava's own, which Jinja does not have, count as unknown. */
record JinjaTest(Builtin<Object> builtin) implements ExpTest {
    static boolean exists(Context context, String name) {
        return context.getExpTest(name) instanceof JinjaTest;
    }

    static JinjaTest named(Context context, String name) {
        if (context.getExpTest(name) instanceof JinjaTest test) return test;
        List<String> known =
                Predicates.TESTS.all().stream().map(test -> test.name).toList();
        throw new Refusal("unknown test '" + name + "'" + NearMiss.hint(name, known));
    }

    boolean apply(Interpreter in, Object value, Arguments arguments) {
        in.tick();
        return (Boolean) builtin.apply(in, value, arguments);
    }

    @Override
    public String getName() {
        return builtin.name;
    }

    @Override
    public boolean evaluate(Object value, JinjavaInterpreter interpreter, Object... arguments) {
        return apply((Interpreter) interpreter, value, new Arguments(List.of(arguments), Map.of()));
    }
}
