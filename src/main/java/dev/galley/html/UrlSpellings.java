package dev.galley.html;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Tells without a parse that no URL in some HTML holds a given text, however that text may be escaped. */
public final class UrlSpellings {
    /**
     * The numeric references that Galley itself writes. None can be part of an escape or of a text that is looked for.
     */
    private static final List<String> USUAL_NUMBERS = List.of("#10;", "#34;", "#39;");

    /** The named references for the punctuation of escapes and of the texts that are looked for. */
    private static final List<String> NAMES = List.of("period;", "commat;", "percnt;", "bsol;", "num;", "semi;");

    private UrlSpellings() {}

    /**
     * False only if no attribute or style in the HTML holds the text, in any case, once its escapes are resolved. So
     * {@code a.md}, {@code a.M%44} and {@code a&#46;md} all may hold {@code .md}.
     *
     * @param text made of letters, {@code .} and {@code @}
     */
    public static boolean mayHold(String html, String text) {
        return containsInAnyCase(html, text)
                || hasUnusualReference(html)
                || hasEscapeFor(html, text, '%')
                || hasEscapeFor(html, text, '\\');
    }

    /**
     * Whether the HTML contains a text in any case. It finds the first character with {@link String#indexOf}, which is
     * many times quicker than a loop.
     */
    public static boolean containsInAnyCase(String html, String text) {
        char lower = Character.toLowerCase(text.charAt(0));
        char upper = Character.toUpperCase(lower);
        return containsFrom(html, text, lower) || (upper != lower && containsFrom(html, text, upper));
    }

    private static boolean containsFrom(String html, String text, char first) {
        for (int at = html.indexOf(first); at >= 0; at = html.indexOf(first, at + 1)) {
            if (html.regionMatches(true, at, text, 0, text.length())) return true;
        }
        return false;
    }

    private static boolean hasUnusualReference(String html) {
        for (int at = html.indexOf('&'); at >= 0; at = html.indexOf('&', at + 1)) {
            int name = at + 1;
            // The page in a frame's srcdoc is escaped once more.
            while (html.regionMatches(true, name, "amp", 0, 3)) name += html.startsWith(";", name + 3) ? 4 : 3;
            if (html.startsWith("#", name)
                    ? !startsWithAny(html, name, USUAL_NUMBERS)
                    : startsWithAny(html, name, NAMES)) return true;
        }
        return false;
    }

    private static boolean startsWithAny(String html, int at, List<String> starts) {
        for (String start : starts) {
            if (html.startsWith(start, at)) return true;
        }
        return false;
    }

    /** Looks for a URL's {@code %2e}, or for CSS's {@code \2e}, {@code \00002e} and {@code \.}. */
    private static boolean hasEscapeFor(String html, String text, char mark) {
        // A CSS escape may spell part of a URL's escape, as \25 spells the % of %2e.
        String wanted = text.toLowerCase(Locale.ROOT)
                + text.toUpperCase(Locale.ROOT)
                + (mark == '%' ? "" : "%0123456789abcdefABCDEF");
        for (int at = html.indexOf(mark); at >= 0 && at + 1 < html.length(); at = html.indexOf(mark, at + 1)) {
            int code = 0;
            int end = at + 1;
            while (end < html.length() && end <= at + (mark == '%' ? 2 : 6) && HexFormat.isHexDigit(html.charAt(end)))
                code = code * 16 + HexFormat.fromHexDigit(html.charAt(end++));
            if (wanted.indexOf(end > at + 1 ? code : html.charAt(end)) >= 0)
                return mark == '%' || containsInAnyCase(html, "style");
        }
        return false;
    }
}
