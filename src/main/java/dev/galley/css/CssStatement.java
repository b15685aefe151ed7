package dev.galley.css;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The tokens before a semicolon or a brace: a declaration, the head of a rule, or nothing. A stylesheet is read as a
 * flat sequence of these, so deep nesting cannot overflow the stack.
 *
 * @param tokens includes white space and comments, but not the terminator
 * @param end the offset of the terminator
 * @param terminator a semicolon, an opening or a closing brace, or 0 at the end of the text
 */
public record CssStatement(List<CssToken> tokens, int start, int end, char terminator) {
    /** Reads a stylesheet, or the declarations of a {@code style} attribute, one statement at a time. */
    public static Iterable<CssStatement> in(String css) {
        return () -> new Iterator<>() {
            private final CssTokenizer tokenizer = new CssTokenizer(css);
            private int start;

            @Override
            public boolean hasNext() {
                return start <= css.length();
            }

            @Override
            public CssStatement next() {
                CssStatement statement = read(tokenizer, start, css.length());
                start = statement.end + 1;
                return statement;
            }
        };
    }

    private static CssStatement read(CssTokenizer tokenizer, int start, int length) {
        List<CssToken> tokens = new ArrayList<>();
        StringBuilder closers = new StringBuilder();
        for (CssToken token = tokenizer.next(); token != null; token = tokenizer.next()) {
            // Braces may be part of a custom property's value.
            if (closers.isEmpty()
                    && token.isMark(";{}")
                    && !(token.isMark("{") && property(tokens).startsWith("--")))
                return new CssStatement(
                        tokens, start, token.start(), token.source().charAt(token.start()));
            tokens.add(token);
            track(token, closers);
        }
        return new CssStatement(tokens, start, length, '\0');
    }

    /** Keeps the list of the brackets that are waiting to be closed, the innermost last. */
    static void track(CssToken token, StringBuilder closers) {
        if (token.closer() != 0) closers.append(token.closer());
        else if (!closers.isEmpty() && token.isMark(closers.substring(closers.length() - 1)))
            closers.setLength(closers.length() - 1);
    }

    /** Returns the tokens other than white space and comments. */
    public List<CssToken> words() {
        return tokens.stream().filter(token -> !token.isBlank()).toList();
    }

    /**
     * Returns the name of the at-rule in lower case, such as {@code media}, or an empty string if this is no at-rule.
     */
    public String atRule() {
        int first = skipBlank(tokens, 0);
        return first < tokens.size() && tokens.get(first).type() == CssToken.TokenType.AT_KEYWORD
                ? tokens.get(first).name()
                : "";
    }

    /** Returns the declared property in lower case, or an empty string if this is no declaration. */
    public String property() {
        return terminator == '{' ? "" : property(tokens);
    }

    private static String property(List<CssToken> tokens) {
        int name = skipBlank(tokens, 0);
        int colon = skipBlank(tokens, name + 1);
        return colon < tokens.size()
                        && tokens.get(name).type() == CssToken.TokenType.IDENT
                        && tokens.get(colon).isMark(":")
                ? tokens.get(name).name()
                : "";
    }

    private static int skipBlank(List<CssToken> tokens, int from) {
        int index = from;
        while (index < tokens.size() && tokens.get(index).isBlank()) index++;
        return index;
    }

    /** Returns the text, with each comment replaced by a space and the ends trimmed. */
    public String bareText() {
        return tokens.stream()
                .map(token -> token.type() == CssToken.TokenType.COMMENT ? " " : token.text())
                .collect(joining())
                .strip();
    }
}
