package dev.galley.source.format;

import dev.galley.site.text.Escaping;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** How the strings of YAML, TOML, JSON and CSV are spelled between their quotes. */
final class Escapes {
    private static final String BACKSLASHED = "\\\\(?:x\\p{XDigit}{2}|u\\p{XDigit}{4}|U\\p{XDigit}{8}|.)";

    /** YAML reads a line break and the spaces around it as one space, and each blank line after it as a line feed. */
    private static final String FOLD = "(?<![ \\t])[ \\t]*+\\n[ \\t\\n]*+";

    static final Escaping NONE = new Escaping(Pattern.compile("(?!)"), escape -> escape, Optional::of);
    static final Escaping BACKSLASHES = backslashes(BACKSLASHED);
    static final Escaping TOML_LINES = backslashes("\\\\[ \\t]*+\\n\\s*+|" + BACKSLASHED);
    static final Escaping YAML_DOUBLE = backslashes("\\\\\\n[ \\t]*+|" + BACKSLASHED + "|" + FOLD);
    static final Escaping YAML_PLAIN = new Escaping(Pattern.compile(FOLD), Escapes::folded, Optional::of);
    static final Escaping YAML_SINGLE = new Escaping(
            Pattern.compile("''|" + FOLD),
            escape -> escape.equals("''") ? "'" : folded(escape),
            text -> Optional.of(text.replace("'", "''")));
    static final Escaping CSV =
            new Escaping(Pattern.compile("\"\""), escape -> "\"", text -> Optional.of(text.replace("\"", "\"\"")));

    private static final String LETTERS = "0abtnvfreN_LP";
    private static final String MEANINGS = "\0\007\b\t\n\013\f\r\033\u0085\u00A0\u2028\u2029";

    private Escapes() {}

    private static Escaping backslashes(String escapes) {
        return new Escaping(Pattern.compile(escapes), Escapes::decode, text -> Optional.of(backslashed(text)));
    }

    private static String decode(String escape) {
        if (escape.charAt(0) != '\\') return folded(escape);
        if (escape.indexOf('\n') >= 0) return "";
        if (escape.length() > 2) return Character.toString(Integer.parseInt(escape.substring(2), 16));
        int letter = LETTERS.indexOf(escape.charAt(1));
        return letter < 0 ? escape.substring(1) : MEANINGS.substring(letter, letter + 1);
    }

    private static String folded(String lineBreaks) {
        String kept = lineBreaks.replaceAll("[ \\t]", "").substring(1);
        return kept.isEmpty() ? " " : kept;
    }

    /** Spells a text with only those escapes that YAML, TOML and JSON share. */
    private static String backslashed(String text) {
        StringBuilder spelled = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') spelled.append('\\').append(c);
            else if (c == '\n') spelled.append("\\n");
            else if (needsEscape(c)) spelled.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
            else spelled.append(c);
        }
        return spelled.toString();
    }

    /** Whether a character is a control or a line break to any of these formats. */
    static boolean needsEscape(int c) {
        return Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c == 0xFFFE || c == 0xFFFF;
    }
}
