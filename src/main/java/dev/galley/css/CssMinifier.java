package dev.galley.css;

import static java.util.Objects.requireNonNull;

import dev.galley.site.problem.UnreadableCode;
import dev.galley.site.text.Licences;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Pieces;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Drops comments, the white space that means nothing, and the last semicolon of a block. No token changes. What a browser
 * keeps as text stays as it is written: the value of a custom property, a value with {@code var()}, and a condition
 * of {@code @supports}.
 */
public final class CssMinifier {
    private static final Set<String> SUBSTITUTIONS = Set.of("var", "env", "attr", "if", "inherit");
    private static final Pattern CHARSET = Pattern.compile("@charset \"[^\"]*\";");

    /**
     * A kind of place in a stylesheet, with the characters after which and before which a space can be dropped there.
     */
    private enum SpaceContext {
        SELECTOR(",>+~([", ",>+~)]"),
        /** Inside the brackets of {@code :nth-child(2n + 1)} or of {@code [a=b]}. */
        ARGUMENT(",([", ",)]"),
        VALUE(",/*!([", ",/*!)]"),
        CONDITION(",(", ",)");

        final String after;
        final String before;

        SpaceContext(String after, String before) {
            this.after = after;
            this.before = before;
        }
    }

    private final String css;
    private final StringBuilder out = new StringBuilder();
    private final List<String> comments = new ArrayList<>();
    private final Deque<CssStatement> blocks = new ArrayDeque<>();
    private boolean owesSemicolon;

    private CssMinifier(String css) {
        this.css = css;
    }

    /**
     * Minifies a stylesheet. It throws for a mistake such as an unclosed string or bracket, because the way in which a
     * browser recovers from one can depend on the white space.
     */
    public static String minify(String css) throws UnreadableCode {
        // A declaration of the charset counts only in this exact form, and only at the very start.
        Matcher charset = CHARSET.matcher(css);
        String start = charset.lookingAt() ? charset.group() : "";
        CssMinifier minifier = new CssMinifier(css);
        for (CssStatement statement : CssStatement.in(css)) {
            if (statement.start() >= start.length()) minifier.add(statement);
        }
        return start + Licences.among(minifier.comments.stream()) + minifier.out;
    }

    /** The origin of a minified stylesheet. It has the tokens of the written one in their order, but for some semicolons. */
    public static Origin origin(String css, Origin ofCss, String minified) {
        Pieces pieces = new Pieces();
        CssTokenizer written = new CssTokenizer(css);
        CssTokenizer kept = new CssTokenizer(minified);
        int end = 0;
        for (CssToken token = kept.next(); token != null; token = kept.next()) {
            int length = token.end() - token.start();
            if (token.isBlank() || token.isMark(";")) {
                pieces.add(length, ofCss.from(end));
                continue;
            }
            CssToken source = nextWord(written);
            if (source == null || !source.text().equals(token.text())) return Origin.UNKNOWN;
            pieces.add(length, ofCss.from(source.start()));
            end = source.end();
        }
        return pieces;
    }

    private static @Nullable CssToken nextWord(CssTokenizer tokens) {
        CssToken token = tokens.next();
        while (token != null && (token.isBlank() || token.isMark(";"))) token = tokens.next();
        return token;
    }

    private void add(CssStatement statement) throws UnreadableCode {
        check(statement);
        List<CssToken> words = statement.words();
        if (owesSemicolon && (statement.terminator() != '}' || !words.isEmpty())) out.append(';');
        List<CssToken> tokens = statement.tokens();
        for (CssToken token : tokens) {
            if (token.type() == CssToken.TokenType.COMMENT) comments.add(token.text());
        }
        if (!blocks.isEmpty() && !statement.property().isEmpty()) declaration(statement, words);
        else if (statement.atRule().isEmpty())
            appendWithoutSpaces(tokens, statement.terminator() == '{' ? SpaceContext.SELECTOR : SpaceContext.ARGUMENT);
        else if (statement.atRule().equals("media") || words.stream().noneMatch(word -> word.closer() != 0))
            appendWithoutSpaces(tokens, SpaceContext.CONDITION);
        else out.append(css, words.get(0).start(), words.get(words.size() - 1).end());

        owesSemicolon = statement.terminator() == ';';
        if (statement.terminator() == '{') blocks.push(statement);
        else if (statement.terminator() == '}') blocks.pop();
        if (!owesSemicolon && statement.terminator() != 0) out.append(statement.terminator());
    }

    private void check(CssStatement statement) throws UnreadableCode {
        Deque<CssToken> open = new ArrayDeque<>();
        for (CssToken token : statement.tokens()) {
            if (token.type() == CssToken.TokenType.BAD)
                throw new UnreadableCode(token.start(), "this string, URL or comment is malformed, or never closed");
            if (token.isMark("\\")
                    || (token.end() == css.length() && token.text().endsWith("\\")))
                throw new UnreadableCode(token.end() - 1, "this \\ escapes nothing");
            if (token.closer() != 0) open.push(token);
            else if (!open.isEmpty()
                    && token.isMark(String.valueOf(open.element().closer()))) open.pop();
        }
        if (!open.isEmpty()) throw new UnreadableCode(open.element().end() - 1, "this bracket is never closed");
        if (statement.terminator() == '}' && blocks.isEmpty())
            throw new UnreadableCode(statement.end(), "this } closes nothing");
        if (statement.terminator() == 0 && !blocks.isEmpty())
            throw new UnreadableCode(blocks.element().end(), "this { is never closed");
    }

    private void declaration(CssStatement statement, List<CssToken> words) {
        out.append(words.get(0).text()).append(':');
        boolean custom = statement.property().startsWith("--");
        // Older browsers take an empty value only with its space.
        if (words.size() == 2) out.append(custom ? " " : "");
        else if (custom
                || blocks.element().atRule().equals("property")
                || words.stream().anyMatch(CssMinifier::substitutes))
            out.append(css, words.get(2).start(), words.get(words.size() - 1).end());
        else
            appendWithoutSpaces(
                    statement
                            .tokens()
                            .subList(
                                    statement.tokens().indexOf(words.get(2)),
                                    statement.tokens().size()),
                    SpaceContext.VALUE);
    }

    private static boolean substitutes(CssToken token) {
        return token.type() == CssToken.TokenType.FUNCTION
                && (SUBSTITUTIONS.contains(token.name()) || token.name().startsWith("--"));
    }

    private void appendWithoutSpaces(List<CssToken> tokens, SpaceContext outer) {
        Deque<SpaceContext> places = new ArrayDeque<>(List.of(outer));
        CssToken last = null;
        boolean spaced = false;
        for (CssToken token : tokens) {
            spaced |= token.type() == CssToken.TokenType.WHITESPACE;
            if (token.isBlank()) continue;
            if (last != null && last.end() < token.start())
                out.append(separator(last, token, spaced, places.element()));
            out.append(css, token.start(), token.end());
            if (token.closer() != 0)
                places.push(
                        outer == SpaceContext.SELECTOR
                                        && (token.isMark("[") || token.name().startsWith("nth-"))
                                ? SpaceContext.ARGUMENT
                                : places.element());
            else if (token.isMark(")]") && places.size() > 1) places.pop();
            last = token;
            spaced = false;
        }
    }

    private static String separator(CssToken last, CssToken next, boolean spaced, SpaceContext place) {
        boolean loose = last.type() == CssToken.TokenType.FUNCTION
                || last.isMark(place.after)
                || next.isMark(place.before)
                || (place == SpaceContext.CONDITION && last.isMark(":"));
        if (spaced && !loose) return joins(last, " ") ? "  " : " ";
        // A sign, a dot or "<!" can join what comes after the next token too.
        boolean joins = joins(last, next.text())
                || last.isMark("<")
                || (next.isMark("+-.") && last.type() == CssToken.TokenType.NUMBER)
                || (last.isMark("+-.@") && next.isMark("-."));
        return !joins ? "" : spaced ? (joins(last, " ") ? "  " : " ") : "/**/";
    }

    /** Whether a token would merge with the text that is put right after it, as {@code 1} does with {@code px}. */
    private static boolean joins(CssToken token, String following) {
        return requireNonNull(new CssTokenizer(token.text() + following).next()).end() != token.end() - token.start();
    }
}
