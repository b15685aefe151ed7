package dev.galley.html;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An element of the class {@code math inline} or {@code math block}, as a page's HTML has it.
 *
 * @param start where its start tag is
 * @param innerStart where what it holds starts
 * @param label the id that the author gave it, as in {@code $$ … $$ (label)}, or else empty
 * @param isTypeset whether it holds KaTeX's markup, and not the TeX
 */
public record FormulaElement(
        int start,
        int innerStart,
        int innerEnd,
        String tex,
        boolean display,
        String label,
        boolean isTypeset,
        boolean isInLink,
        Optional<Quote> quote) {
    private static final String QUOTE_START = "<!--formula ";
    private static final Pattern QUOTE = Pattern.compile(QUOTE_START + "(-?\\d{1,9}) (\\S+)-->");

    /**
     * Says that a formula is another page's, whose macros and numbers it needs. It is a comment just before the element, so that a
     * layout which looks for the element's own markup still finds it.
     *
     * @param index among the formulas of that page's body, or {@link #IN_TITLE}
     */
    public record Quote(SitePath page, int index) {
        /** A title has only the site's macros. */
        public static final int IN_TITLE = -1;

        public String comment() {
            return QUOTE_START + index + " " + Urls.encodePath(page.value()).replace("-", "%2D") + "-->";
        }
    }

    /** Whether some HTML is worth searching. */
    public static boolean mayBeIn(String html) {
        return html.contains("math inline") || html.contains("math block");
    }

    public static List<FormulaElement> in(String html) {
        List<FormulaElement> found = new ArrayList<>();
        if (!mayBeIn(html)) return found;
        @Nullable Quote quote = null;
        boolean isInLink = false;
        for (HtmlTokenizer tokens = new HtmlTokenizer(html); tokens.next(); ) {
            isInLink = tokens.opens("a") || (isInLink && !tokens.closes("a"));
            if (isAt(tokens)) read(tokens, isInLink, Optional.ofNullable(quote)).ifPresent(found::add);
            quote = tokens.kind() == HtmlTokenizer.Kind.COMMENT ? quoteIn(tokens.written()) : null;
        }
        return found;
    }

    private static @Nullable Quote quoteIn(String comment) {
        Matcher quote = QUOTE.matcher(comment);
        if (!quote.matches()) return null;
        return SitePath.ROOT
                .resolve(Urls.decode(quote.group(2)))
                .map(page -> new Quote(page, Integer.parseInt(quote.group(1))))
                .orElse(null);
    }

    /** Whether the current token starts a formula. */
    public static boolean isAt(HtmlTokenizer tokens) {
        if (!tokens.opens("span") && !tokens.opens("div")) return false;
        String classes = " " + tokens.attribute("class").orElse("") + " ";
        return classes.contains(" math inline ") || classes.contains(" math block ");
    }

    /** Reads from a formula's start tag to its end tag. It is empty if there is none. */
    public static Optional<FormulaElement> read(HtmlTokenizer tokens, boolean isInLink, Optional<Quote> quote) {
        String name = tokens.name();
        int start = tokens.start();
        int innerStart = tokens.end();
        boolean display = tokens.attribute("class").orElse("").contains("math block");
        String id = tokens.attribute("id").orElse("");
        Content content = new Content();
        for (int depth = 1; tokens.next(); content.take(tokens)) {
            if (tokens.opens(name)) depth++;
            else if (tokens.closes(name) && --depth == 0)
                return Optional.of(new FormulaElement(
                        start,
                        innerStart,
                        tokens.start(),
                        content.tex.toString().strip(),
                        display,
                        content.hasPermalink ? id : "",
                        content.isTypeset,
                        isInLink,
                        quote));
        }
        return Optional.empty();
    }

    /** Where a character of the TeX is in the HTML. */
    public int offsetOf(String html, int inTex) {
        String inner = html.substring(innerStart, innerEnd);
        Content content = new Content();
        int wanted = -1;
        for (HtmlTokenizer tokens = new HtmlTokenizer(inner); tokens.next(); ) {
            int before = content.tex.length();
            content.take(tokens);
            if (wanted < 0 && !content.tex.toString().isBlank())
                wanted = inTex
                        + content.tex.length()
                        - content.tex.toString().stripLeading().length();
            if (wanted >= 0 && wanted < content.tex.length())
                return innerStart + tokens.start() + (tokens.kind() == HtmlTokenizer.Kind.TEXT ? wanted - before : 0);
        }
        return innerEnd;
    }

    /** Gathers the TeX from what an element holds. Once it is typeset, the TeX is in one part of it. */
    private static final class Content {
        final StringBuilder tex = new StringBuilder();
        boolean hasPermalink;
        boolean isTypeset;
        private boolean isInTex = true;

        void take(HtmlTokenizer tokens) {
            switch (tokens.kind()) {
                case TEXT -> add(tokens.written());
                case REFERENCE -> add(tokens.characters());
                case START_TAG -> open(tokens);
                case END_TAG -> isInTex = !isTypeset;
                default -> {}
            }
        }

        private void add(String text) {
            if (isInTex) tex.append(text);
        }

        private void open(HtmlTokenizer tokens) {
            if (isTypeset) {
                isInTex = tokens.opens("annotation");
                return;
            }
            String classes = tokens.attribute("class").orElse("");
            hasPermalink |= classes.equals("mathlabel");
            isTypeset = classes.startsWith("katex");
            isInTex = classes.equals("katex-error") || !(isTypeset || classes.equals("mathlabel"));
            if (isTypeset) tex.append(tokens.attribute("data-tex").orElse(""));
        }
    }
}
