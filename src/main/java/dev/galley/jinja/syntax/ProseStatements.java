package dev.galley.jinja.syntax;

import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.Stretch;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Text;

/** The statements that warn where a variable in {@link Prose} may have been meant as text, or text as a variable. */
final class ProseStatements {
    private static final String IF_UNDEFINED = ", so nothing is printed for it: to show the braces, put them"
            + " between {% raw %} and {% endraw %}, or in TeX write { {; if it may be missing, add | default";

    private ProseStatements() {}

    /** Prints a value. An unknown name is more likely another language's braces, in an example, than meant to vanish. */
    static Statement print(Expr printed, ReferenceNotes names) {
        return Statement.print(expected(printed, names));
    }

    /** Marks the names whose values are printed. One that is only tested, or has a default, may well be missing. */
    private static Expr expected(Expr printed, ReferenceNotes names) {
        return switch (printed) {
            case Expr.Name name
            when !names.isBound(name.name()) -> new Expr.Expected(name.at(), name, IF_UNDEFINED, name.end());
            case Expr.Attribute _, Expr.Item _ -> new Expr.Expected(printed.at(), printed, IF_UNDEFINED, printed.end());
            case Expr.Filtered(int at, String name, var filter, Expr operand, var arguments, int end)
            when !name.equals("default") && !name.equals("d") ->
                new Expr.Filtered(at, name, filter, expected(operand, names), arguments, end);
            case Expr.Conditional(int at, Expr condition, Expr then, var otherwise, int end) ->
                new Expr.Conditional(
                        at,
                        condition,
                        expected(then, names),
                        otherwise == null ? null : expected(otherwise, names),
                        end);
            case Expr.Logical(int at, boolean stopsAt, Expr left, Expr right, int end) ->
                new Expr.Logical(at, stopsAt, left, expected(right, names), end);
            case Expr.Binary(int at, String operator, Expr left, Expr right, int end)
            when operator.equals("~") ->
                new Expr.Binary(at, operator, expected(left, names), expected(right, names), end);
            default -> printed;
        };
    }

    /** Prints after a {@code ^} or {@code _} of TeX, which takes one character, one command or one group. */
    static Statement script(Statement print, char mark, Lexer.Piece piece, Text template) {
        String written = template.content().substring(piece.at(), piece.end());
        return in -> {
            String printed = print.run(in);
            String tex = printed.strip();
            if (tex.codePointCount(0, tex.length()) > 1 && !tex.startsWith("{") && !tex.startsWith("\\"))
                in.warn(
                        Warning.JINJA,
                        new Stretch(piece.at(), piece.end()),
                        "only the first character of this value is " + (mark == '^' ? "raised" : "lowered")
                                + ", since these braces are Jinja's: write " + mark + "{ " + written + " }");
            return printed;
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
