package dev.galley.jinja.syntax;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.runtime.ArgumentList;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Stretch;
import dev.galley.jinja.runtime.Target;
import dev.galley.site.problem.Limits;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Parses the inside of one tag, by Jinja's grammar. The methods run from the loosest binding to the tightest. */
public final class ExpressionParser extends Cursor {
    private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");
    private static final List<Set<String>> BINARY =
            List.of(Set.of("+", "-"), Set.of("~"), Set.of("*", "/", "//", "%"), Set.of("**"));
    private static final Map<String, Object> CONSTANTS =
            Map.of("true", true, "True", true, "false", false, "False", false, "none", NONE, "None", NONE);

    private final Compiler compiler;
    private int depth;

    ExpressionParser(Compiler compiler, Text text, List<Lexeme> lexemes) {
        super(text, lexemes);
        this.compiler = compiler;
    }

    /** Parses one expression, or several with commas between them. */
    public Expr tuple() {
        return tuple(this::expression);
    }

    /** Parses as {@link #tuple()} does, but leaves a following {@code if} to the tag, as in {@code for a in b if a}. */
    public Expr tupleWithoutCondition() {
        return tuple(this::or);
    }

    private Expr tuple(Supplier<Expr> item) {
        Expr first = item.get();
        if (!at(",")) return first;
        List<Expr> items = new ArrayList<>(List.of(first));
        while (skip(",") && !atEnd() && !at(")") && !at("recursive")) items.add(item.get());
        return new Expr.TupleOf(first.at(), items, last().end());
    }

    public Expr expression() {
        return nested(() -> {
            int mark = compiler.markUnknown();
            Expr result = or();
            while (at("if")) {
                int at = next().at();
                Expr condition = or();
                result = new Expr.Conditional(at, condition, result, skip("else") ? expression() : null, last().end());
                compiler.excuseUnknown(mark);
            }
            return result;
        });
    }

    private <T> T nested(Supplier<T> part) {
        if (depth++ > Limits.DEPTH) throw failure(peek(), "this expression is " + Limits.TOO_DEEP);
        T result = part.get();
        depth--;
        return result;
    }

    private Expr or() {
        Expr left = and();
        while (at("or")) left = new Expr.Logical(next().at(), true, left, and(), last().end());
        return left;
    }

    private Expr and() {
        Expr left = not();
        while (at("and")) left = new Expr.Logical(next().at(), false, left, not(), last().end());
        return left;
    }

    private Expr not() {
        return at("not") ? new Expr.Not(next().at(), nested(this::not), last().end()) : comparison();
    }

    private Expr comparison() {
        List<Expr> operands = new ArrayList<>(List.of(binary(0)));
        List<String> operators = new ArrayList<>();
        int at = peek().at();
        while (true) {
            if (atOneOf(COMPARISONS) || at("in")) operators.add((String) next().value());
            else if (skip("not", "in")) operators.add("not in");
            else
                return operators.isEmpty()
                        ? operands.get(0)
                        : new Expr.Comparison(at, operands, operators, last().end());
            operands.add(binary(0));
        }
    }

    private Expr binary(int level) {
        if (level == BINARY.size()) return filtered(unary());
        Expr left = binary(level + 1);
        while (atOneOf(BINARY.get(level))) {
            Lexeme operator = next();
            left = new Expr.Binary(operator.at(), (String) operator.value(), left, binary(level + 1), last().end());
        }
        return left;
    }

    private boolean atOneOf(Set<String> symbols) {
        return peek().kind() == Lexeme.Kind.SYMBOL && symbols.contains((String) peek().value());
    }

    private Expr unary() {
        if (!at("-") && !at("+")) return postfix(primary());
        Lexeme sign = next();
        return new Expr.Signed(sign.at(), sign.is("-"), nested(this::unary), last().end());
    }

    private Expr filtered(Expr operand) {
        Expr result = operand;
        while (true) {
            if (skip("|")) result = filter(result);
            else if (skip("is")) result = test(result);
            else if (at("(")) result = new Expr.Call(result.at(), result, arguments(), last().end());
            else return result;
        }
    }

    /** Parses a chain of filters, whose first {@code |} has already been read. */
    public Expr filters(Expr operand) {
        Expr result = filter(operand);
        while (skip("|")) result = filter(result);
        return result;
    }

    private Expr filter(Expr operand) {
        int at = peek().at();
        String name = name();
        Builtin<Object> filter = compiler.filter(name, last());
        compiler.references.filter(name, operand);
        return new Expr.Filtered(at, name, filter, operand, at("(") ? arguments() : ArgumentList.EMPTY, last().end());
    }

    private Expr test(Expr operand) {
        boolean negated = skip("not");
        int at = peek().at();
        String name = name();
        compiler.checkTest(name, last());
        ArgumentList arguments = ArgumentList.EMPTY;
        if (at("(")) {
            arguments = arguments();
        } else if (at("[")
                || at("{")
                || (peek().kind() != Lexeme.Kind.SYMBOL && !atEnd() && !at("else") && !at("or") && !at("and"))) {
            if (at("is")) throw failure(peek(), "tests cannot be chained with 'is'");
            arguments = new ArgumentList(List.of(postfix(primary())), Map.of(), List.of(), null, null);
        }
        Expr test = new Expr.Tested(at, name, operand, arguments, last().end());
        return negated ? new Expr.Not(at, test, test.end()) : test;
    }

    private Expr postfix(Expr operand) {
        Expr result = operand;
        while (true) {
            int at = peek().at();
            if (at("(")) {
                result = new Expr.Call(result.at(), result, arguments(), last().end());
            } else if (skip("[")) {
                result = subscript(at, result);
            } else if (!skip(".")) {
                return result;
            } else if (peek().value() instanceof Long) {
                result = new Expr.Item(at + 1, result, primary(), last().end());
            } else {
                String name = name();
                compiler.references.member(result, name);
                result = new Expr.Attribute(last().at(), result, name, last().end());
            }
        }
    }

    private Expr subscript(int at, Expr operand) {
        Expr none = new Expr.Constant(at, NONE, at);
        Expr start = at(":") ? none : tuple();
        if (!skip(":")) {
            expect("]");
            if (start instanceof Expr.StringLiteral key)
                compiler.references.member(operand, key.text().content());
            return new Expr.Item(at, operand, start, last().end());
        }
        Expr stop = at(":") || at("]") ? none : expression();
        Expr step = skip(":") && !at("]") ? expression() : none;
        expect("]");
        return new Expr.Slice(at, operand, start, stop, step, last().end());
    }

    private Expr primary() {
        int at = peek().at();
        if (peek().kind() == Lexeme.Kind.NAME) {
            String name = name();
            Object constant = CONSTANTS.get(name);
            compiler.noteName(name);
            if (constant != null) return new Expr.Constant(at, constant, last().end());
            Expr.Name variable = new Expr.Name(at, name, last().end());
            compiler.references.variable(variable);
            return variable;
        }
        if (peek().kind() == Lexeme.Kind.NUMBER) return new Expr.Constant(at, next().value(), last().end());
        if (peek().kind() == Lexeme.Kind.STRING) {
            List<Lexeme> strings = new ArrayList<>(1);
            while (peek().kind() == Lexeme.Kind.STRING) strings.add(next());
            return new Expr.StringLiteral(at, StringLiterals.read(text, strings), last().end());
        }
        List<Expr> items = new ArrayList<>();
        if (skip("(", ")")) return new Expr.TupleOf(at, items, last().end());
        if (skip("(")) {
            Expr inner = tuple();
            expect(")");
            return inner;
        }
        if (skip("[")) {
            commaSeparated("]", () -> items.add(expression()));
            return new Expr.ListOf(at, items, last().end());
        }
        if (!skip("{")) throw expected("a value");
        commaSeparated("}", () -> {
            items.add(expression());
            expect(":");
            items.add(expression());
        });
        return new Expr.DictOf(at, items, last().end());
    }

    public void commaSeparated(String closer, Runnable item) {
        while (!skip(closer)) {
            item.run();
            if (!skip(",") && !at(closer)) throw expected("',' or '" + closer + "'");
        }
    }

    private ArgumentList arguments() {
        List<Expr> positional = new ArrayList<>();
        Map<String, Expr> named = new LinkedHashMap<>();
        List<Stretch> names = new ArrayList<>();
        Map<String, Expr> spread = new HashMap<>();
        expect("(");
        commaSeparated(")", () -> {
            int at = peek().at();
            if (at("*") || at("**")) {
                if (spread.put((String) next().value(), expression()) != null)
                    throw failure(since(at), "a call takes one * and one ** at most");
            } else if (peek().kind() == Lexeme.Kind.NAME && peek(1).is("=")) {
                String name = name();
                names.add(since(at));
                next();
                if (named.put(name, expression()) != null)
                    throw failure(since(at), "the argument '" + name + "' is given twice");
            } else if (named.isEmpty() && spread.isEmpty()) {
                positional.add(expression());
            } else {
                expression();
                throw failure(since(at), "an argument without a name cannot follow one with a name");
            }
        });
        return new ArgumentList(positional, named, names, spread.get("*"), spread.get("**"));
    }

    /**
     * Parses what {@code set}, {@code for} and {@code with} assign to, such as {@code a}, {@code a, b} or {@code ns.a}.
     */
    public Target target(boolean allowNamespace) {
        Target first = singleTarget(allowNamespace);
        if (!at(",")) return first;
        List<Target> targets = new ArrayList<>(List.of(first));
        while (skip(",") && !at("in") && !at("=") && !at(")")) targets.add(singleTarget(allowNamespace));
        return new Target.Unpacked(targets);
    }

    private Target singleTarget(boolean allowNamespace) {
        if (skip("(")) {
            Target inner = nested(() -> target(allowNamespace));
            expect(")");
            return inner;
        }
        int at = peek().at();
        String name = assignableName();
        return allowNamespace && skip(".")
                ? new Target.Member(name, name())
                : new Target.Variable(at, name, last().end());
    }

    public String assignableName() {
        if (peek().value() instanceof String word && CONSTANTS.containsKey(word))
            throw failure(peek(), "cannot assign to '" + word + "'");
        return name();
    }
}
