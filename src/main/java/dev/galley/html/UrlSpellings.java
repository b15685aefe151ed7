package dev.galley.html;

import java.util.HexFormat;
import java.util.List;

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
     * @param text made of small letters, {@code .} and {@code @}
     */
    public static boolean mayHold(String html, String text) {
        char lower = Character.toLowerCase(text.charAt(0));
        char upper = Character.toUpperCase(lower);
        char[] chars = html.toCharArray();
        boolean cssEscape = false;
        for (int at = 0; at < chars.length; at++) {
            char c = chars[at];
            if (c == lower || c == upper) {
                if (html.regionMatches(true, at, text, 0, text.length())) return true;
            } else if (c <= '&') {
                if (c == '&' ? isUnusualReference(html, at) : c == '%' && escapes(html, at, 2, text)) return true;
            } else if (c == '\\') {
                // A CSS escape may spell part of a URL's escape, as \25 spells the % of %2e.
                cssEscape = cssEscape || escapes(html, at, 6, text + "%0123456789abcdef");
            }
        }
        return cssEscape && containsInAnyCase(html, "style");
    }

    /** The text is given in lower case. */
    static boolean containsInAnyCase(String html, String text) {
        char first = text.charAt(0);
        char[] chars = html.toCharArray();
        for (int at = 0; at < chars.length; at++) {
            if (chars[at] != first && chars[at] + ('a' - 'A') != first) continue;
            if (html.regionMatches(true, at, text, 0, text.length())) return true;
        }
        return false;
    }

    private static boolean isUnusualReference(String html, int at) {
        int name = at + 1;
        // The page in a frame's srcdoc is escaped once more.
        while (html.regionMatches(true, name, "amp", 0, 3)) name += html.startsWith(";", name + 3) ? 4 : 3;
        return html.startsWith("#", name)
                ? !startsWithAny(html, name, USUAL_NUMBERS)
                : startsWithAny(html, name, NAMES);
    }

    private static boolean startsWithAny(String html, int at, List<String> starts) {
        for (String start : starts) {
            if (html.startsWith(start, at)) return true;
        }
        return false;
    }

    /** Whether a URL's {@code %2e}, or CSS's {@code \2e} or {@code \.}, stands for one of some characters, in any case. */
    private static boolean escapes(String html, int at, int mostDigits, String characters) {
        int code = 0;
        int end = at + 1;
        while (end < html.length() && end <= at + mostDigits && HexFormat.isHexDigit(html.charAt(end)))
            code = code * 16 + HexFormat.fromHexDigit(html.charAt(end++));
        if (end == at + 1 && end < html.length()) code = html.charAt(end);
        return code < 128 && characters.indexOf(Character.toLowerCase(code)) >= 0;
    }
}
