package dev.galley.jinja.syntax;

import dev.galley.site.text.Escaping;
import dev.galley.site.text.Pieces;
import dev.galley.site.text.Text;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the escapes in a template's strings, and writes them. */
final class StringLiterals {
    /** Matches one escape, such as {@code \n}, {@code \101}, {@code \x41} or {@code \N{DASH}}. */
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:[0-7]{1,3}|x..|u.{4}|U.{8}|N[^}]*+}|.)");

    private static final Escaping IN_SINGLE_QUOTES = escaping("'");
    private static final Escaping IN_DOUBLE_QUOTES = escaping("\"");

    private StringLiterals() {}

    private static Escaping escaping(String quote) {
        return new Escaping(
                ESCAPE,
                escape -> {
                    StringBuilder value = new StringBuilder();
                    unescape(escape, 0, value);
                    return value.toString();
                },
                value -> Optional.of(value.replace("\\", "\\\\")
                        .replace(quote, "\\" + quote)
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")));
    }

    /** The value of strings that stand side by side, as in {@code 'a' "b"}, or of just one. */
    static Text read(Text template, List<Lexeme> strings) {
        if (strings.size() == 1) return read(template, strings.get(0));
        StringBuilder joined = new StringBuilder();
        Pieces pieces = new Pieces();
        for (Lexeme string : strings) {
            Text part = read(template, string);
            joined.append(part.content());
            pieces.add(part.content().length(), part.origin());
        }
        return template.part(strings.get(0).at(), strings.get(0).end()).derived(joined.toString(), pieces);
    }

    private static Text read(Text template, Lexeme string) {
        Escaping escaping = template.content().charAt(string.at()) == '"' ? IN_DOUBLE_QUOTES : IN_SINGLE_QUOTES;
        return template.unescaped(string.at() + 1, string.end() - 1, (String) string.value(), escaping);
    }

    /**
     * Adds what the escape at an offset stands for to a value.
     *
     * @return the offset after the escape, or -1 if it is not valid
     */
    static int unescape(String source, int start, StringBuilder value) {
        char c = source.charAt(start + 1);
        int end = start + 2;
        int simple = "\\'\"abfnrtv".indexOf(c);
        try {
            if (simple >= 0) {
                value.append("\\'\"\007\b\f\n\r\t\013".charAt(simple));
            } else if (isOctal(c)) {
                while (end < source.length() && end < start + 4 && isOctal(source.charAt(end))) end++;
                value.appendCodePoint(Integer.parseInt(source, start + 1, end, 8));
            } else if (c == 'x' || c == 'u' || c == 'U') {
                end += c == 'x' ? 2 : c == 'u' ? 4 : 8;
                value.appendCodePoint(HexFormat.fromHexDigits(source, start + 2, end));
            } else if (c == 'N') {
                end = source.indexOf('}', end) + 1;
                value.appendCodePoint(Character.codePointOf(source.substring(start + 3, end - 1)));
            } else if (c != '\n') {
                value.append('\\').append(c);
            }
            return end;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return -1;
        }
    }

    private static boolean isOctal(char c) {
        return c >= '0' && c <= '7';
    }
}
