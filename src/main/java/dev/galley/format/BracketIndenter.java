package dev.galley.format;

import dev.galley.css.CssToken;
import dev.galley.css.CssTokenizer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Indents CSS and JavaScript by their brackets. The brackets that one line opens add only one level together, and a
 * statement that continues on the next line gets one more.
 */
final class BracketIndenter {
    /**
     * Matches white space, a comment, a quoted string, a word, one of {@code =>}, {@code ++}, {@code --} and
     * {@code ...}, or else any one character.
     */
    private static final Pattern SCRIPT_TOKEN = Pattern.compile(
            "\\s++|//.*+|/\\*(?s:.*?)(?:\\*/|\\z)|\"(?:[^\"\\\\\\n]++|\\\\(?s:.))*+\"?|'(?:[^'\\\\\\n]++|\\\\(?s:.))*+'?|[\\p{L}\\p{N}_$]++|=>|\\+\\+|--|\\.\\.\\.|(?s:.)");

    /** Matches a regular expression literal, such as {@code /a[/]b/}. */
    private static final Pattern REGEX =
            Pattern.compile("/(?:[^/\\\\\\[\\n]++|\\\\.|\\[(?:[^]\\\\\\n]++|\\\\.)*+])++/");

    /** Matches the tokens after which a slash starts a regular expression and is not a division. */
    private static final Pattern BEFORE_REGEX =
            Pattern.compile("[-+*%=<>!&|^~?:,;({\\[}]?|=>|return|typeof|case|in|of|else");

    /** Matches the tokens after which a statement must continue, such as {@code +} and {@code =}. */
    private static final Pattern CONTINUES_STATEMENT = Pattern.compile("[-+*/%=<>&|^?]|=>|else");

    /**
     * A bracket that is not closed yet.
     *
     * @param depth the depth of the line that opened it
     * @param before the bracket, for a script together with any token that gives it its meaning, as in {@code if(}
     */
    private record Open(int depth, String before) {}

    private final Indents indents;
    private final Deque<Open> open = new ArrayDeque<>();
    private int lineDepth;
    private String last = "";
    private boolean afterCondition;

    /** Bit n is set while a {@code var}, {@code let} or {@code const} that began inside n brackets has not ended. */
    private final BitSet declaring = new BitSet();

    private BracketIndenter(String code) {
        indents = new Indents(code);
    }

    static String css(String code) {
        BracketIndenter indenter = new BracketIndenter(code);
        CssTokenizer tokens = new CssTokenizer(code);
        boolean inValue = false;
        for (CssToken token = tokens.next(); token != null; token = tokens.next()) {
            if (token.type() == CssToken.TokenType.WHITESPACE) continue;
            boolean inBlock =
                    indenter.open.isEmpty() || indenter.open.element().before.equals("{");
            String text = token.type() == CssToken.TokenType.FUNCTION ? "(" : token.text();
            indenter.take(token.start(), text, inValue && inBlock && !token.isMark("{}") ? 1 : 0, text);
            // A colon in a selector has no space after it.
            if (token.isMark(":") && inBlock)
                inValue |= token.end() < code.length() && Character.isWhitespace(code.charAt(token.end()));
            else if (token.isMark(";{}")) inValue = false;
        }
        return indenter.indents.apply();
    }

    static String script(String code) {
        BracketIndenter indenter = new BracketIndenter(code);
        Matcher token = SCRIPT_TOKEN.matcher(code);
        for (int at = 0, end;
                at < code.length() && token.region(at, code.length()).lookingAt();
                at = end) {
            Matcher regex = REGEX.matcher(code).region(at, code.length());
            String text = token.group();
            end = text.equals("`")
                    ? templateEnd(code, at + 1)
                    : text.equals("/") && BEFORE_REGEX.matcher(indenter.last).matches() && regex.lookingAt()
                            ? regex.end()
                            : token.end();
            if (!text.isBlank()) indenter.takeScript(at, code.substring(at, end));
        }
        return indenter.indents.apply();
    }

    private void takeScript(int offset, String text) {
        boolean inSwitch = !open.isEmpty() && open.element().before.equals("switch{");
        if (text.equals(";") || (indents.startsLine(offset) && !last.equals(",") && text.matches("\\w++")))
            declaring.clear(open.size());
        boolean runsOn = !text.equals("{")
                && ((last.equals(",") && declaring.get(open.size()))
                        || CONTINUES_STATEMENT.matcher(last).matches()
                        || afterCondition
                        || text.matches("[.?:&|]")
                        || (text.equals("+") && !last.matches("[;{}(,\\[]")));
        boolean labelled = inSwitch && !text.matches("case|default");
        String opener = text.equals(")") && !open.isEmpty() ? open.element().before : "";
        take(
                offset,
                text,
                (runsOn ? 1 : 0) + (labelled ? 1 : 0),
                (last.equals("switch)") ? "switch" : text.equals("(") ? last : "") + text);
        if (text.startsWith("//") || text.startsWith("/*")) return;
        declaring.clear(open.size() + 1, Math.max(declaring.length(), open.size() + 1));
        if (text.matches("var|let|const")) declaring.set(open.size());
        afterCondition = opener.matches("(?:if|for|while)\\(");
        last = opener.equals("switch(") ? "switch)" : text;
    }

    private void take(int offset, String text, int more, String label) {
        Open closed = text.matches("[)\\]}]") ? open.poll() : null;
        if (indents.startsLine(offset)) {
            lineDepth = closed != null ? closed.depth : (open.isEmpty() ? 0 : open.element().depth + 1) + more;
            // A comment of several lines is not moved, since only its first line would be.
            if (text.indexOf('\n') < 0 || !text.startsWith("/*")) indents.set(offset, lineDepth);
        } else if (closed != null) {
            lineDepth = Math.min(lineDepth, closed.depth);
        }
        if (text.matches("[(\\[{]")) open.push(new Open(lineDepth, label));
    }

    /** Returns the offset after a template literal, which may have others nested in it. */
    private static int templateEnd(String code, int start) {
        StringBuilder open = new StringBuilder("`");
        int at = start;
        while (at < code.length() && !open.isEmpty()) {
            char c = code.charAt(at++);
            boolean inText = open.charAt(open.length() - 1) == '`';
            if (c == '\\') at++;
            else if (c == (inText ? '`' : '}')) open.setLength(open.length() - 1);
            else if (inText ? c == '{' && code.charAt(at - 2) == '$' : c == '{' || c == '`') open.append(c);
        }
        return Math.min(at, code.length());
    }
}
