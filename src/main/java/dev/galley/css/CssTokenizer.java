package dev.galley.css;

import dev.galley.css.CssToken.TokenType;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Cuts any text into tokens, by section 4 of CSS Syntax Level 3. Joined again, they are that text. */
public final class CssTokenizer {
    private static final int END = -1;
    private static final int MOST_HEX_DIGITS = 6;

    private final String css;
    private int at;

    public CssTokenizer(String css) {
        this.css = css;
    }

    /** Returns the next token, or null at the end of the text. */
    public @Nullable CssToken next() {
        if (at == css.length()) return null;
        int start = at;
        TokenType type = scan();
        return new CssToken(type, css, start, at);
    }

    private TokenType scan() {
        int c = peek(0);
        if (isSpace(c)) {
            skipSpace();
            return TokenType.WHITESPACE;
        }
        if (c == '/' && peek(1) == '*') return comment();
        if (c == '"' || c == '\'') return string(c);
        if (startsNumber()) return number();
        if (css.startsWith("-->", at) || css.startsWith("<!--", at)) {
            at += c == '-' ? 3 : 4;
            return TokenType.HTML_COMMENT_MARK;
        }
        if (startsIdent(0)) return identLike();
        at++;
        if (c == '#' ? isName(peek(0)) || isEscape(0) : c == '@' && startsIdent(0)) {
            skipName();
            return c == '#' ? TokenType.HASH : TokenType.AT_KEYWORD;
        }
        return TokenType.MARK;
    }

    private TokenType comment() {
        int close = css.indexOf("*/", at + 2);
        at = close < 0 ? css.length() : close + 2;
        return close < 0 ? TokenType.BAD : TokenType.COMMENT;
    }

    private TokenType string(int quote) {
        at++;
        while (peek(0) != quote) {
            if (peek(0) == END || isNewline(peek(0))) return TokenType.BAD;
            advance();
        }
        at++;
        return TokenType.STRING;
    }

    private boolean startsNumber() {
        int digits = peek(0) == '+' || peek(0) == '-' ? 1 : 0;
        return isDigit(peek(digits)) || (peek(digits) == '.' && isDigit(peek(digits + 1)));
    }

    private TokenType number() {
        skipDigits(peek(0) == '+' || peek(0) == '-' ? 1 : 0);
        if (peek(0) == '.' && isDigit(peek(1))) skipDigits(1);
        int exponent = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(exponent))) skipDigits(exponent);
        if (startsIdent(0)) skipName();
        else if (peek(0) == '%') at++;
        return TokenType.NUMBER;
    }

    private TokenType identLike() {
        int start = at;
        skipName();
        if (peek(0) != '(') return TokenType.IDENT;
        if (!CssToken.unescape(css.substring(start, at++)).equalsIgnoreCase("url")) return TokenType.FUNCTION;
        int open = at;
        skipSpace();
        if (peek(0) != '"' && peek(0) != '\'') return url();
        at = open;
        return TokenType.FUNCTION;
    }

    private TokenType url() {
        boolean bad = false;
        while (peek(0) != ')') {
            int c = peek(0);
            if (c == END) return TokenType.BAD;
            if (isSpace(c)) {
                skipSpace();
                bad |= peek(0) != ')';
            } else {
                bad |= c == '"' || c == '\'' || c == '(' || c < ' ' || c == 0x7F || (c == '\\' && !isEscape(0));
                advance();
            }
        }
        at++;
        return bad ? TokenType.BAD : TokenType.URL;
    }

    private boolean startsIdent(int ahead) {
        int first = peek(ahead) == '-' ? ahead + 1 : ahead;
        return isNameStart(peek(first)) || isEscape(first) || (first > ahead && peek(first) == '-');
    }

    private boolean isEscape(int ahead) {
        return peek(ahead) == '\\' && !isNewline(peek(ahead + 1));
    }

    private void skipName() {
        while (isName(peek(0)) || isEscape(0)) advance();
    }

    private void skipSpace() {
        while (isSpace(peek(0))) at++;
    }

    private void skipDigits(int first) {
        at += first;
        while (isDigit(peek(0))) at++;
    }

    /** Moves past one character or one escape. */
    private void advance() {
        at = peek(0) == '\\' ? escapeEnd(css, at) : at + 1;
    }

    private int peek(int ahead) {
        return at + ahead < css.length() ? css.charAt(at + ahead) : END;
    }

    /**
     * Returns the offset after an escape. One white space after a hexadecimal escape, as in {@code \31 a}, is part of
     * it.
     */
    static int escapeEnd(String text, int backslash) {
        int end = backslash + 1;
        while (end < text.length() && end <= backslash + MOST_HEX_DIGITS && HexFormat.isHexDigit(text.charAt(end)))
            end++;
        if (text.startsWith("\r\n", end)) return end + 2;
        return end < text.length() && (end == backslash + 1 || isSpace(text.charAt(end))) ? end + 1 : end;
    }

    static boolean isSpace(int c) {
        return c == ' ' || c == '\t' || isNewline(c);
    }

    static boolean isNewline(int c) {
        return c == '\n' || c == '\r' || c == '\f';
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isNameStart(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80 || c == 0;
    }

    private static boolean isName(int c) {
        return isNameStart(c) || isDigit(c) || c == '-';
    }
}
