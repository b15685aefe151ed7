package dev.galley.css;

import java.util.HexFormat;
import java.util.Locale;

/** A token of CSS Syntax Level 3, or a comment, by its place in the source. */
public record CssToken(TokenType type, String source, int start, int end) {
    public enum TokenType {
        WHITESPACE,
        COMMENT,
        IDENT,
        /** A name and its opening bracket. */
        FUNCTION,
        AT_KEYWORD,
        HASH,
        STRING,
        /** An unquoted {@code url(…)}, whole. A quoted one is a function. */
        URL,
        /** A number, a percentage or a dimension. */
        NUMBER,
        /** {@code <!--} or {@code -->}. */
        HTML_COMMENT_MARK,
        /** Any other character, brackets and separators among them. */
        MARK,
        /** A string, URL or comment that is malformed or never closed. */
        BAD
    }

    public String text() {
        return source.substring(start, end);
    }

    /** Whether it is one of these characters, standing by itself. */
    public boolean isMark(String marks) {
        return type == TokenType.MARK && marks.indexOf(source.charAt(start)) >= 0;
    }

    /** Whether it is white space or a comment. */
    public boolean isBlank() {
        return type == TokenType.WHITESPACE || type == TokenType.COMMENT;
    }

    /** Returns the bracket that closes this token, or 0 if the token opens no bracket. */
    char closer() {
        if (type == TokenType.FUNCTION) return ')';
        return isMark("([{") ? ")]}".charAt("([{".indexOf(source.charAt(start))) : 0;
    }

    /**
     * Returns the text without its delimiters and with its escapes decoded: {@code #a}, {@code "a"} and {@code url(a)}
     * all give {@code a}.
     */
    public String value() {
        return unescape(source.substring(valueStart(), valueEnd()));
    }

    /** Returns the {@link #value} in lower case, since CSS compares names without regard to case. */
    public String name() {
        return value().toLowerCase(Locale.ROOT);
    }

    int valueStart() {
        if (type != TokenType.URL)
            return type == TokenType.STRING || type == TokenType.HASH || type == TokenType.AT_KEYWORD
                    ? start + 1
                    : start;
        int at = source.indexOf('(', start) + 1;
        while (CssTokenizer.isSpace(source.charAt(at))) at++;
        return at;
    }

    int valueEnd() {
        if (type != TokenType.URL) return type == TokenType.STRING || type == TokenType.FUNCTION ? end - 1 : end;
        int at = valueStart();
        while (at < end - 1 && !CssTokenizer.isSpace(source.charAt(at)))
            at = source.charAt(at) == '\\' ? CssTokenizer.escapeEnd(source, at) : at + 1;
        return at;
    }

    static String unescape(String written) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < written.length()) {
            if (written.charAt(at) != '\\') {
                out.append(written.charAt(at++));
                continue;
            }
            int end = CssTokenizer.escapeEnd(written, at);
            String escaped = written.substring(at + 1, end);
            if (escaped.isEmpty()) out.append('\uFFFD');
            else if (HexFormat.isHexDigit(escaped.charAt(0)))
                out.appendCodePoint(codePoint(Integer.parseInt(escaped.strip(), 16)));
            else if (!CssTokenizer.isNewline(escaped.charAt(0))) out.append(escaped);
            at = end;
        }
        return out.toString();
    }

    private static int codePoint(int number) {
        return number == 0 || !Character.isValidCodePoint(number) || Character.getType(number) == Character.SURROGATE
                ? 0xFFFD
                : number;
    }

    @Override
    public String toString() {
        return type + " " + text();
    }
}
