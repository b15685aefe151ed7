package dev.galley.maths;

import dev.galley.html.HtmlPage;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Mends KaTeX's MathML for where it is read: by screen readers, and in feeds. */
final class MathMl {
    private static final String ANNOTATION = "<annotation encoding=\"application/x-tex\">";

    /** A token in another alphabet, such as {@code <mi mathvariant="double-struck">R</mi>}. */
    private static final Pattern VARIANT = Pattern.compile("<(mi|mn) mathvariant=\"([a-z-]+)\">([A-Za-z0-9]+)</");

    /** Unicode's names for the alphabets. */
    private static final Map<String, String> ALPHABETS = Map.of(
            "bold", "BOLD",
            "bold-italic", "BOLD ITALIC",
            "double-struck", "DOUBLE-STRUCK",
            "script", "SCRIPT",
            "fraktur", "FRAKTUR",
            "sans-serif", "SANS-SERIF",
            "monospace", "MONOSPACE");

    private static final String[] DIGITS = {
        "ZERO", "ONE", "TWO", "THREE", "FOUR", "FIVE", "SIX", "SEVEN", "EIGHT", "NINE"
    };

    private MathMl() {}

    /** Its annotation is the TeX as it was written. It has no styles, which a policy would block. */
    static String tidied(String mathml, String tex) {
        String body = mathml.substring(0, mathml.indexOf(ANNOTATION))
                .replace(" class =\"", " class=\"")
                // The table that holds a formula beside its number would cramp it.
                .replace("<mtable width=\"100%\">", "<mtable width=\"100%\" displaystyle=\"true\">")
                .replaceAll(" style=\"[^\"]*\"", "");
        return inAlphabets(body) + ANNOTATION + HtmlPage.escape(tex) + "</annotation></semantics></math>";
    }

    /** Chromium ignores {@code mathvariant}, so the letters themselves are changed. */
    private static String inAlphabets(String mathml) {
        return VARIANT.matcher(mathml).replaceAll(token -> {
            String alphabet = ALPHABETS.get(token.group(2));
            if (alphabet == null) return Matcher.quoteReplacement(token.group());
            StringBuilder out = new StringBuilder("<" + token.group(1) + ">");
            token.group(3).chars().forEach(c -> out.appendCodePoint(inAlphabet((char) c, alphabet)));
            return out + "</";
        });
    }

    private static int inAlphabet(char c, String alphabet) {
        String letter = Character.isDigit(c)
                ? " DIGIT " + DIGITS[c - '0']
                : (Character.isUpperCase(c) ? " CAPITAL " : " SMALL ") + c;
        // Letters such as ℝ and ℭ were in Unicode before the rest of their alphabets.
        for (String name : new String[] {"MATHEMATICAL " + alphabet, alphabet.replace("FRAKTUR", "BLACK-LETTER")}) {
            try {
                return Character.codePointOf(name + letter);
            } catch (IllegalArgumentException _) {
                // The next name may be known.
            }
        }
        return c;
    }
}
