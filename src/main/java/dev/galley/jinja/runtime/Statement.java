package dev.galley.jinja.runtime;

import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Undefined;

/** A tag or a printed expression, with its arguments parsed. Running it gives its output. */
public interface Statement {
    String run(Interpreter in);

    static Statement print(Expr expression) {
        return in -> {
            if (in.frame().isMuted()) return "";
            Object value = in.eval(expression);
            if (value instanceof Undefined undefined)
                undefined.likelyTypo().ifPresent(typo -> in.warn(expression, typo));
            return in.frame().escaping() ? in.origins.escaped(value) : Printing.str(value);
        };
    }
}
