package dev.galley.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds and rewrites the URLs of a stylesheet. It scans tokens and parses no rules, so new syntax passes through. */
public final class CssUrls {
    private static final String STRING = "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'";
    private static final Pattern TOKEN = Pattern.compile(
            "/\\*.*?(?:\\*/|\\z)|(?<![\\w-])url\\(\\s*+(?<url>" + STRING
                    + "|(?:[^)(\\s\"'\\\\]++|\\\\.)++)\\s*+\\)|(?<string>" + STRING + ")"
                    + "|@import|@font-face|@namespace|image-set\\(|type\\([^()]*+\\)|\\\\.|[;}]",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private CssUrls() {}

    public static List<Reference> find(String css) {
        List<Reference> found = new ArrayList<>();
        rewrite(css, reference -> {
            found.add(reference);
            return reference.url();
        });
        return found;
    }

    public static String rewrite(String css, Function<Reference, String> change) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        String statement = "";
        boolean inFontFace = false;
        for (Matcher token = TOKEN.matcher(css); token.find(); ) {
            String group = token.group("url") != null ? "url" : "string";
            String written = token.group(group);
            if (written == null) {
                String mark = token.group().toLowerCase(Locale.ROOT);
                inFontFace = mark.equals("@font-face") || (inFontFace && !mark.equals("}"));
                if (mark.matches("@import|@namespace|image-set\\(|[;}]")) statement = mark;
                continue;
            }
            boolean imported = statement.equals("@import");
            if (statement.equals("@namespace")
                    || (group.equals("string") && !imported && !statement.equals("image-set("))) continue;
            boolean quoted = written.startsWith("\"") || written.startsWith("'");
            String url = (quoted ? written.substring(1, written.length() - 1) : written)
                    .replaceAll("\\\\([^0-9a-fA-F])", "$1");
            Reference.Kind kind =
                    imported ? Reference.Kind.STYLE : inFontFace ? Reference.Kind.FONT : Reference.Kind.IMAGE;
            // A lone fragment names an element of the page that uses the stylesheet.
            String changed = url.startsWith("#") || url.isEmpty()
                    ? url
                    : change.apply(new Reference(kind, url, token.start(), null));
            if (!changed.equals(url)) {
                String quote = quoted ? written.substring(0, 1) : "";
                out.append(css, copied, token.start(group))
                        .append(quote)
                        .append(changed.replaceAll(quoted ? "[\"'\\\\]" : "[\"'\\\\() ]", "\\\\$0"))
                        .append(quote);
                copied = token.end(group);
            }
            if (imported) statement = "";
        }
        return copied == 0 ? css : out.append(css, copied, css.length()).toString();
    }
}
