package dev.galley.css;

import dev.galley.site.text.TextEdits;
import dev.galley.site.text.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Finds and rewrites the URLs of a stylesheet. */
public final class CssUrls {
    public enum Use {
        IMPORT,
        FONT,
        IMAGE
    }

    /** A URL, and where it is written inside any quotes or brackets. */
    public record Found(Use use, String url, int start, int end) {}

    private CssUrls() {}

    public static List<Found> find(String css) {
        List<Found> all = new ArrayList<>();
        rewrite(css, found -> {
            all.add(found);
            return found.url;
        });
        return all;
    }

    /**
     * Replaces each URL with what the function returns for it. A URL that is only a fragment, as in {@code url(#a)},
     * names an element of the page and is skipped.
     */
    public static String rewrite(String css, Function<Found, String> change) {
        return rewrite(css, Trace.OFF, change);
    }

    /** As {@link #rewrite(String, Function)}, with the result noted in a trace. */
    public static String rewrite(String css, Trace trace, Function<Found, String> change) {
        return edits(css, found -> found.url.startsWith("#") || found.url.isEmpty() ? found.url : change.apply(found))
                .result(trace);
    }

    static String rewriteAll(String css, Function<Found, String> change) {
        return edits(css, change).result();
    }

    private static TextEdits edits(String css, Function<Found, String> change) {
        TextEdits edits = new TextEdits(css);
        boolean inFontFace = false;
        for (CssStatement statement : CssStatement.in(css)) {
            String rule = statement.atRule();
            if (!rule.equals("namespace"))
                visit(statement, rule.equals("import") ? Use.IMPORT : inFontFace ? Use.FONT : Use.IMAGE, change, edits);
            inFontFace = rule.equals("font-face") || (inFontFace && statement.terminator() != '}');
        }
        return edits;
    }

    private static void visit(CssStatement statement, Use use, Function<Found, String> change, TextEdits edits) {
        Deque<CssToken> open = new ArrayDeque<>();
        for (CssToken token : statement.tokens()) {
            if (token.closer() == ')') open.push(token);
            else if (token.isMark(")")) open.poll();
            if (token.type() != CssToken.TokenType.URL && token.type() != CssToken.TokenType.STRING) continue;
            CssToken around = open.peek();
            String function = around == null ? "" : around.name();
            boolean quoted = token.type() == CssToken.TokenType.STRING;
            if (quoted
                    && !function.equals("url")
                    && !function.endsWith("image-set")
                    && !(use == Use.IMPORT && around == null)) continue;

            String url = token.value();
            String changed = change.apply(new Found(use, url, token.valueStart(), token.valueEnd()));
            if (!changed.equals(url)) edits.replace(token.valueStart(), token.valueEnd(), escape(changed, quoted));
            // What follows an import's URL is a condition, which loads nothing.
            if (use == Use.IMPORT) return;
        }
    }

    public static String unescape(String written) {
        return CssToken.unescape(written);
    }

    public static String escape(String url, boolean quoted) {
        StringBuilder out = new StringBuilder();
        for (char c : url.toCharArray()) {
            if (c < ' ' || c == 0x7F)
                out.append('\\').append(Integer.toHexString(c)).append(' ');
            else
                out.append((quoted ? "\"'\\" : "\"'\\() ").indexOf(c) >= 0 ? "\\" : "")
                        .append(c);
        }
        return out.toString();
    }
}
