package dev.galley.jinja.syntax;

import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says which braces are Jinja's in one template that is Markdown or TeX, since those have uses of their own for them. Only the
 * thread that compiles the template finds the formulas, and later readers of it ask the same questions.
 */
public final class Prose {
    private static final Pattern SPACED_COMMENT = Pattern.compile("\\{#[-+]?\\s");
    /** Matches a comment such as <code>{#note#}</code>, which no list of attributes and no TeX is like. */
    private static final Pattern TIGHT_COMMENT = Pattern.compile("\\{#[^{}]*(?<!\\\\)#}");

    private static final Pattern SPACED_PRINT = Pattern.compile("\\{\\{[-+]? ");
    /** In TeX a percent sign hides the rest of its line, so no formula has both ends of a tag on one. */
    private static final Pattern TAG_ON_ONE_LINE = Pattern.compile("\\{%[^\\n]{0,2000}?%}");

    private static final Pattern TIGHT_NAME = Pattern.compile("\\{\\{([\\p{L}_][\\p{L}\\p{N}_]*+)[^{}\\\\\\n]*+}}");
    /** Matches the end of a comment, but not the <code>{#}</code> of a shell or the <code>\#}</code> of TeX. */
    private static final Pattern COMMENT_END = Pattern.compile("(?<![{\\\\])#}");

    private final Text text;
    private final Supplier<BitSet> findFormulas;
    private volatile @Nullable BitSet formulas;

    /** The supplier gives the offsets of the braces in formulas. It is asked only if one could be TeX's. */
    public Prose(Text text, Supplier<BitSet> findFormulas) {
        this.text = text;
        this.findFormulas = findFormulas;
    }

    /** Whether a pair with which Jinja's markup starts is Jinja's at this offset. */
    boolean opens(int at) {
        return switch (text.content().charAt(at + 1)) {
            case '#' -> isAt(SPACED_COMMENT, at) || isAt(TIGHT_COMMENT, at);
            case '%' -> isAt(TAG_ON_ONE_LINE, at) || !isInFormula(at);
            default -> isAt(SPACED_PRINT, at) || !isInFormula(at);
        };
    }

    /** The name in TeX such as <code>x_{{i}}</code>, whose writer may have meant a variable. */
    Optional<Lexeme> nameInTex(int at) {
        Matcher tex = from(TIGHT_NAME, at);
        return tex.lookingAt()
                ? Optional.of(new Lexeme(Lexeme.Kind.NAME, tex.group(1).intern(), tex.start(1), tex.end(1)))
                : Optional.empty();
    }

    /** The {@code ^} or {@code _} of a formula that would take what is printed at an offset. */
    Optional<Character> scriptMarkBefore(int at) {
        String content = text.content();
        int mark = at - 1;
        while (mark > 0 && content.charAt(mark) == ' ') mark--;
        return mark >= 0
                        && "^_".indexOf(content.charAt(mark)) >= 0
                        && !content.startsWith("\\", mark - 1)
                        && isInFormula(at)
                ? Optional.of(content.charAt(mark))
                : Optional.empty();
    }

    /** Refuses a comment that has lost its end, and would take all up to the end of the next one with it. */
    void checkComment(int open, int close) {
        if (from(SPACED_COMMENT, open + 2).region(open + 2, close).find())
            throw text.failure(
                    open,
                    open + 2,
                    "this comment is not closed before the next one opens: end it with #}, or write an id with no space, as in {#id}");
    }

    /** Refuses the end of a comment in a stretch of text, if its start may have been taken for an id. */
    void checkText(int start, int end, int firstId) {
        Matcher stray = COMMENT_END.matcher(text.content()).region(start, end).useTransparentBounds(true);
        while (stray.find()) {
            if (stray.start() > firstId && Character.isWhitespace(text.content().charAt(stray.start() - 1)))
                throw text.failure(
                        stray.start(),
                        stray.end(),
                        "this closes no comment: in Markdown, a comment that holds braces starts with {# and a space");
        }
    }

    private boolean isInFormula(int at) {
        BitSet known = formulas;
        if (known == null) {
            known = findFormulas.get();
            formulas = known;
        }
        return known.get(at);
    }

    private boolean isAt(Pattern pattern, int at) {
        return from(pattern, at).lookingAt();
    }

    private Matcher from(Pattern pattern, int at) {
        return pattern.matcher(text.content()).region(at, text.content().length());
    }
}
