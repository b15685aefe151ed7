package dev.galley.source.format;

import dev.galley.site.text.Edit;
import dev.galley.site.text.Escaping;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Replaced;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.Optional;
import java.util.regex.Pattern;

/** A way of writing a scalar: what stands around it, how its characters are escaped, and which texts it can hold. */
enum Quoting {
    YAML_PLAIN(0),
    /** A plain scalar between brackets or braces, where a comma would end it. */
    YAML_PLAIN_IN_FLOW(0),
    YAML_SINGLE(1),
    YAML_DOUBLE(1),
    /** The indented lines under a {@code |} or {@code >}. */
    YAML_BLOCK(0),
    /** A string in double quotes in TOML or JSON. */
    DOUBLE(1),
    TOML_DOUBLE_LINES(3),
    TOML_LITERAL(1),
    TOML_LITERAL_LINES(3),
    TOML_BARE_KEY(0),
    /** A number or the like in TOML or JSON. */
    UNQUOTED(0),
    CSV_PLAIN(0),
    CSV_QUOTED(1);

    private final int quotes;

    Quoting(int quotes) {
        this.quotes = quotes;
    }

    /** The value that a parser has read from a scalar, which stands between two offsets with its quotes. */
    Text read(Text file, int start, int end, String value) {
        boolean skipsLineFeed = quotes == 3 && file.content().charAt(start + quotes) == '\n';
        Origin inside = this == YAML_BLOCK
                ? block(file, start, end, value)
                : file.unescaped(start + quotes + (skipsLineFeed ? 1 : 0), end - quotes, value, escaping())
                        .origin();
        return file.derived(value, new Requoted(this, file.part(start, end), value, inside));
    }

    /** The origin of a scalar's value. An edit that the scalar cannot take as it is written puts it in double quotes. */
    private record Requoted(Quoting quoting, Text written, String value, Origin inside) implements Origin {
        @Override
        public Optional<Span> of(int start, int end) {
            return inside.of(start, end);
        }

        @Override
        public Optional<Edit> edit(int start, int end, String replacement) {
            String changed = value.substring(0, start) + replacement + value.substring(end);
            // A space or an empty text beside a line break could change how the lines are joined.
            boolean isOneLine = quoting.quotes < 3 && written.content().indexOf('\n') < 0;
            boolean keepsLines = (isOneLine && !written.content().isEmpty())
                    || (isSolid(replacement) && isSolid(value.substring(start, end)));
            Optional<Edit> within = keepsLines && quoting.holds(changed, replacement)
                    ? inside.edit(start, end, replacement)
                    : Optional.empty();
            return within.or(() -> written.edit(0, written.content().length(), inDoubleQuotes(changed)));
        }

        private String inDoubleQuotes(String text) {
            Escaping escaping = quoting == CSV_PLAIN || quoting == CSV_QUOTED ? Escapes.CSV : Escapes.BACKSLASHES;
            // An empty plain scalar stands straight after its colon or hyphen.
            boolean needsSpace = written.content().isEmpty() && quoting != CSV_PLAIN;
            return (needsSpace ? " \"" : "\"") + escaping.encode().apply(text).orElseThrow() + "\"";
        }

        private static boolean isSolid(String text) {
            return !text.isEmpty() && text.strip().length() == text.length();
        }
    }

    private Escaping escaping() {
        return switch (this) {
            case YAML_PLAIN, YAML_PLAIN_IN_FLOW -> Escapes.YAML_PLAIN;
            case YAML_SINGLE -> Escapes.YAML_SINGLE;
            case YAML_DOUBLE -> Escapes.YAML_DOUBLE;
            case DOUBLE -> Escapes.BACKSLASHES;
            case TOML_DOUBLE_LINES -> Escapes.TOML_LINES;
            case CSV_QUOTED -> Escapes.CSV;
            default -> Escapes.NONE;
        };
    }

    /** Whether a text can be written in this way, given that all but one part of it already is. */
    boolean holds(String text, String newPart) {
        boolean printable = newPart.chars().noneMatch(Escapes::needsEscape);
        return switch (this) {
            case YAML_DOUBLE, DOUBLE, TOML_DOUBLE_LINES, CSV_QUOTED -> true;
            case YAML_SINGLE, YAML_BLOCK -> printable;
            case YAML_PLAIN -> printable && canBePlain(text);
            case YAML_PLAIN_IN_FLOW -> printable && canBePlain(text) && hasNone(text, ",[]{}?:");
            case TOML_LITERAL -> printable && hasNone(text, "'");
            case TOML_LITERAL_LINES -> printable && !text.contains("'''") && !text.endsWith("'");
            case TOML_BARE_KEY -> text.matches("[\\w-]+");
            case UNQUOTED -> false;
            case CSV_PLAIN -> printable && hasNone(text, "\",;|");
        };
    }

    /** Whether YAML reads a text without quotes as that text. Other tools read {@code yes} and {@code 010} as values. */
    private static boolean canBePlain(String text) {
        return !text.isEmpty()
                && text.strip().length() == text.length()
                && "-?:,[]{}#&*!|>'\"%@`".indexOf(text.charAt(0)) < 0
                && !Pattern.compile(":(?:\\s|$)|\\s#").matcher(text).find()
                && !text.matches("(?i)yes|no|on|off|<<|=|\\.inf|\\.nan|0x\\p{XDigit}+|[\\d_:.]+")
                && YamlDocument.plain(text) instanceof String;
    }

    private static boolean hasNone(String text, String characters) {
        return text.chars().noneMatch(c -> characters.indexOf(c) >= 0);
    }

    /** A block scalar differs from its value only in white space, so their other characters pair off in order. */
    private static Origin block(Text file, int start, int end, String value) {
        String content = file.content();
        int first = Math.min(end, file.lineEnd(file.lineOf(start)));
        Replaced origin = new Replaced(file.origin().from(first));
        int at = first;
        int read = 0;
        while (at < end || read < value.length()) {
            int gapEnd = afterSpace(content, at, end);
            int readEnd = afterSpace(value, read, value.length());
            if (gapEnd - at != readEnd - read || !content.regionMatches(at, value, read, readEnd - read))
                origin.replace(at - first, gapEnd - first, readEnd - read);
            at = Math.min(end, gapEnd + 1);
            read = Math.min(value.length(), readEnd + 1);
        }
        return origin;
    }

    private static int afterSpace(String text, int from, int end) {
        int at = from;
        while (at < end && " \t\n\u0085".indexOf(text.charAt(at)) >= 0) at++;
        return at;
    }
}
