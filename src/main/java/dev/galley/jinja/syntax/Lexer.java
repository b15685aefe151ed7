package dev.galley.jinja.syntax;

import static dev.galley.site.page.None.NONE;

import dev.galley.jinja.python.Numbers;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.runtime.Names;
import dev.galley.jinja.runtime.Written;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a template into text, printed expressions and tags, by Jinja's rules for white space, comments and raw. */
final class Lexer {
    enum Kind {
        TEXT,
        PRINT,
        TAG
    }

    /**
     * @param lexemes those of a tag or an expression. A text has one only if it is TeX that may have been meant as a variable
     * @param raw whether it is a text that {@code raw} protects
     */
    record Piece(Kind kind, int at, int end, String text, List<Lexeme> lexemes, boolean raw) implements Written {}

    private static final Pattern RAW = Pattern.compile("\\{%[-+]?\\s*+raw\\s*+(-?)%}");
    private static final Pattern END_RAW = Pattern.compile("\\{%([-+]?)\\s*+endraw\\s*+([-+]?)%}");

    /**
     * Matches a float such as {@code 1_000.5} or {@code 1e3}, in the group {@code real}, or an integer such as
     * {@code 0xff} or {@code 12}. No float starts after a dot, so {@code a.0.1} is two subscripts.
     */
    private static final Pattern NUMBER = Pattern.compile(
            "(?<!\\.)(?<real>\\d(?:_?\\d)*+(?:(?:\\.\\d(?:_?\\d)*+)?e[-+]?\\d(?:_?\\d)*+|\\.\\d(?:_?\\d)*+))"
                    + "|0b(?:_?[01])++|0o(?:_?[0-7])++|0x(?:_?[\\da-f])++|[1-9](?:_?\\d)*+|0(?:_?0)*+",
            Pattern.CASE_INSENSITIVE);

    private static final List<String> PAIRS = List.of("//", "**", "==", "!=", ">=", "<=");
    private static final String SYMBOLS = "+-/*%~[](){}><=.:|,;";

    private final Text text;
    private final String source;
    private final List<Piece> pieces = new ArrayList<>();
    private int at;
    private boolean trimNext;
    private final @Nullable Prose prose;
    /** Where the prose first had a brace and a number sign that opened no comment, or -1. */
    private int firstId = -1;

    private Lexer(Text text, @Nullable Prose prose) {
        this.prose = prose;
        this.text = text;
        String content = text.content();
        source = content.endsWith("\n") ? content.substring(0, content.length() - 1) : content;
    }

    static List<Piece> scan(Text text, @Nullable Prose prose) {
        return new Lexer(text, prose).scan();
    }

    /** All of a text as one piece, as if it stood in {@code raw}. */
    static List<Piece> verbatim(Text text) {
        Lexer lexer = new Lexer(text, null);
        lexer.addText(lexer.source.length(), false, true);
        return lexer.pieces;
    }

    private List<Piece> scan() {
        for (int open = nextOpening(); open >= 0; open = nextOpening()) {
            addText(open, source.startsWith("-", open + 2), false);
            if (prose != null && !prose.opens(open)) {
                addTex(open, prose.nameInTex(open));
                continue;
            }
            char mark = source.charAt(open + 1);
            Matcher raw = RAW.matcher(source).region(open, source.length());
            at = open + (source.startsWith("-", open + 2) || source.startsWith("+", open + 2) ? 3 : 2);
            if (mark == '#') comment(open);
            else if (raw.lookingAt()) raw(raw);
            else code(open, mark == '%' ? Kind.TAG : Kind.PRINT, mark == '%' ? "%}" : "}}");
        }
        addText(source.length(), false, false);
        return pieces;
    }

    private int nextOpening() {
        for (int i = source.indexOf('{', at); i >= 0 && i + 1 < source.length(); i = source.indexOf('{', i + 1)) {
            if ("{%#".indexOf(source.charAt(i + 1)) < 0) continue;
            if (prose == null || prose.opens(i) || prose.nameInTex(i).isPresent()) return i;
            if (source.charAt(i + 1) == '#' && firstId < 0) firstId = i;
        }
        return -1;
    }

    private void addTex(int open, Optional<Lexeme> name) {
        pieces.add(new Piece(Kind.TEXT, open, open + 2, "{{", name.stream().toList(), false));
        trimNext = false;
        at = open + 2;
    }

    private void addText(int end, boolean trimEnd, boolean raw) {
        if (prose != null && !raw && firstId >= 0) prose.checkText(at, end, firstId);
        String rest = Strings.strip(source.substring(at, end), NONE, trimNext, false);
        String run = Strings.strip(rest, NONE, false, trimEnd);
        int start = end - rest.length();
        if (!run.isEmpty()) pieces.add(new Piece(Kind.TEXT, start, start + run.length(), run, List.of(), raw));
    }

    private void comment(int open) {
        int close = source.indexOf("#}", at);
        if (close < 0) throw text.failure(open, open + 2, "this comment is never closed by #}");
        if (prose != null) prose.checkComment(open, close);
        trimNext = close > at && source.charAt(close - 1) == '-';
        at = close + 2;
    }

    private void raw(Matcher opening) {
        Matcher end = END_RAW.matcher(source);
        if (!end.find(opening.end()))
            throw text.failure(opening.start(), opening.end(), "this 'raw' is never closed by {% endraw %}");
        at = opening.end();
        trimNext = opening.group(1).equals("-");
        addText(end.start(), end.group(1).equals("-"), true);
        trimNext = end.group(2).equals("-");
        at = end.end();
    }

    private void code(int open, Kind kind, String closer) {
        List<Lexeme> lexemes = new ArrayList<>();
        Deque<Lexeme> brackets = new ArrayDeque<>();
        while (true) {
            while (at < source.length() && Strings.isSpace(source.charAt(at))) at++;
            if (at == source.length())
                throw text.failure(
                        open, open + 2, "this " + source.substring(open, open + 2) + " is never closed by " + closer);
            char c = source.charAt(at);
            int close = c == '-' || (c == '+' && kind == Kind.TAG) ? at + 1 : at;
            if (source.startsWith(closer, close)) {
                if (brackets.isEmpty()) {
                    lexemes.add(new Lexeme(Lexeme.Kind.END, "", at, close + 2));
                    pieces.add(new Piece(kind, open, close + 2, "", lexemes, false));
                    trimNext = c == '-';
                    at = close + 2;
                    return;
                }
                if (kind == Kind.TAG || !brackets.peek().is("{")) {
                    throw text.failure(
                            brackets.peek().at(),
                            brackets.peek().end(),
                            "this " + brackets.peek().describe() + " is never closed");
                }
            }
            lexemes.add(lexeme(open, closer, brackets));
        }
    }

    private Lexeme lexeme(int open, String closer, Deque<Lexeme> brackets) {
        int start = at;
        int c = source.codePointAt(at);
        if (c == '"' || c == '\'') return new Lexeme(Lexeme.Kind.STRING, string((char) c), start, at);
        if (c >= '0' && c <= '9') return new Lexeme(Lexeme.Kind.NUMBER, number(), start, at);
        if (Names.canStart(c)) {
            while (at < source.length() && Character.isUnicodeIdentifierPart(source.codePointAt(at)))
                at = source.offsetByCodePoints(at, 1);
            return new Lexeme(Lexeme.Kind.NAME, source.substring(start, at).intern(), start, at);
        }
        String symbol = PAIRS.stream()
                .filter(pair -> source.startsWith(pair, start))
                .findFirst()
                .orElse(Character.toString(c));
        Lexeme lexeme = new Lexeme(Lexeme.Kind.SYMBOL, symbol, start, start + symbol.length());
        if ("([{".indexOf(c) >= 0) brackets.push(lexeme);
        boolean unmatched = ")]}".indexOf(c) >= 0
                && (brackets.isEmpty() || !brackets.pop().is(String.valueOf("([{".charAt(")]}".indexOf(c)))));
        if (unmatched || (SYMBOLS.indexOf(c) < 0 && !PAIRS.contains(symbol))) {
            Problem opened = text.error(open, "");
            Problem problem = text.error(
                    at,
                    lexeme.end(),
                    "unexpected '" + symbol + "'" + (c == '}' ? ": this tag must end with " + closer : ""));
            throw new SiteException(
                    opened.line() == problem.line()
                            ? problem
                            : text.error(
                                    open,
                                    open + 2,
                                    "this " + source.substring(open, open + 2) + " is not closed by " + closer
                                            + " before the '" + symbol + "' on line " + problem.line()));
        }
        at += symbol.length();
        return lexeme;
    }

    private Object number() {
        Matcher match = NUMBER.matcher(source).region(at, source.length()).useTransparentBounds(true);
        if (!match.lookingAt()) throw text.failure(at, at + 1, "this is not a number");
        int start = at;
        at = match.end();
        if (match.group("real") != null) return Double.valueOf(match.group().replace("_", ""));
        return Numbers.parseInteger(match.group(), 0)
                .orElseThrow(() -> text.failure(start, at, "this number has too many digits"));
    }

    private String string(char quote) {
        int start = at++;
        StringBuilder value = new StringBuilder();
        while (at < source.length()) {
            char c = source.charAt(at++);
            if (c == quote) return value.toString();
            if (c == '\\' && at < source.length()) escape(value);
            else value.append(c);
        }
        throw text.failure(start, text.lineEnd(text.lineOf(start)), "this string is never closed by " + quote);
    }

    private void escape(StringBuilder value) {
        int start = at - 1;
        int end = StringLiterals.unescape(source, start, value);
        if (end < 0)
            throw text.failure(
                    start, at + 1, "this \\" + source.charAt(at) + " escape is not valid; write \\\\ for a backslash");
        at = end;
    }
}
