package dev.galley.jinja.syntax;

import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Statement;
import dev.galley.site.problem.Warning;

/** The statements that warn where a variable in {@link Prose} may have been meant as text, or text as a variable. */
final class ProseStatements {
    private ProseStatements() {}

    /** Prints a variable. An unknown one is more likely another language's braces, in an example, than meant to vanish. */
    static Statement print(Expr.Name variable) {
        Statement print = Statement.print(variable);
        return in -> {
            if (in.eval(variable) instanceof Undefined missing
                    && missing.likelyTypo().isEmpty())
                in.warn(
                        Warning.JINJA,
                        variable,
                        "'" + variable.name() + "' is undefined, so nothing is printed: to show the braces, put them"
                                + " between {% raw %} and {% endraw %}, or in TeX write { {; if it may be missing, add | default");
            return print.run(in);
        };
    }

    /** Gives the two braces of TeX that stand before a name. */
    static Statement tex(Lexer.Piece braces) {
        Lexeme word = braces.lexemes().getFirst();
        Expr.Name variable = new Expr.Name(word.at(), (String) word.value(), word.end());
        return in -> {
            if (in.host.skipsMistakes()) return braces.text();
            Object value = in.eval(variable);
            if (!(value instanceof Undefined || value instanceof Callable))
                in.warn(
                        Warning.JINJA,
                        variable,
                        "in a formula these braces are TeX's, so the variable '" + variable.name()
                                + "' is not printed: write {{ with a space after it for the value, or { { for TeX");
            return braces.text();
        };
    }
}
