package dev.galley.jinja.tags;

import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.TagBody;
import java.util.List;

/** {@code if}, with a condition and a body for itself, for each {@code elif} and for its {@code else}. */
record IfTag(List<Expr> conditions, List<TagBody> bodies) implements Statement {
    @Override
    public String run(Interpreter in) {
        for (int i = 0; i < conditions.size(); i++) {
            if (Values.isTrue(in.eval(conditions.get(i)))) return in.render(bodies.get(i));
        }
        return "";
    }
}
