package dev.galley.jinja.python;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to write one value, as both {@code %} and {@code str.format} describe it.
 *
 * @param align one of {@code < > ^ =}, or empty for the type's usual one
 * @param precision -1 if none is given
 */
public record FormatSpec(
        String fill,
        String align,
        String sign,
        boolean alternate,
        int width,
        String grouping,
        int precision,
        String type) {
    /**
     * The groups of {@code *>+#012,.3f} are the fill, alignment, sign, {@code #}, {@code 0}, width, grouping, precision
     * and type. Each is optional.
     */
    private static final Pattern SYNTAX = Pattern.compile(
            "(?:(.)?([<>^=]))?([-+ ])?(#)?(0)?(\\d{1,9})?([,_])?(?:\\.(\\d{1,9}))?([a-zA-Z%])?", Pattern.DOTALL);

    private static final int MOST_PLACES = 2000;

    /** Python's {@code format(value, spec)}. */
    public static String format(Object value, String spec) {
        if (spec.isEmpty()) return Printing.str(value);
        if (value instanceof Temporal time) return DateText.format(time, spec);
        Matcher match = SYNTAX.matcher(spec);
        if (!match.matches()) throw new Refusal("'" + spec + "' is not a format");
        boolean zeros = match.group(5) != null;
        FormatSpec parsed = new FormatSpec(
                requireNonNullElse(match.group(1), zeros ? "0" : " "),
                requireNonNullElse(match.group(2), zeros && Numbers.isNumber(value) ? "=" : ""),
                requireNonNullElse(match.group(3), "-"),
                match.group(4) != null,
                Integer.parseInt(requireNonNullElse(match.group(6), "0")),
                requireNonNullElse(match.group(7), ""),
                Integer.parseInt(requireNonNullElse(match.group(8), "-1")),
                requireNonNullElse(match.group(9), ""));
        boolean suitsText = "s".contains(parsed.type)
                && match.group(3) == null
                && !parsed.alternate
                && parsed.grouping.isEmpty()
                && !parsed.align.equals("=");
        if (value instanceof CharSequence && suitsText) return parsed.text(value.toString());
        if (!Numbers.isNumber(value)
                || (Numbers.isInteger(value) && parsed.precision >= 0 && "bdoxXn".contains(parsed.type))) {
            throw new Refusal("the format '" + spec + "' does not suit " + Printing.kind(value));
        }
        return parsed.number(value);
    }

    String text(String text) {
        return pad(
                "",
                precision >= 0 && precision < Strings.length(text) ? Strings.substring(text, 0, precision) : text,
                "<");
    }

    String number(Object value) {
        if (precision > MOST_PLACES) throw new Refusal("a precision above " + MOST_PLACES + " is not supported");
        if (type.equals("c")) return text(character(value));
        boolean whole = Numbers.isInteger(value) && "bdoxXn".contains(type);
        double real = Numbers.real(value);
        String prefix = Math.copySign(1, real) < 0 && !Double.isNaN(real) ? "-" : sign.replace("-", "");
        int radix = type.equals("b") ? 2 : type.equals("o") ? 8 : type.equalsIgnoreCase("x") ? 16 : 10;
        String digits = whole ? Numbers.big(value).abs().toString(radix) : real(Math.abs(real));
        if (whole) digits = Strings.repeat("0", precision - digits.length()) + digits;
        if (alternate && radix != 10) prefix += "0" + type;
        if (!grouping.isEmpty()) digits = grouped(digits, radix, prefix.length());
        return pad(prefix, type.matches("[A-Z]") ? Strings.upper(digits) : digits, ">");
    }

    static String character(Object value) {
        if (!Character.isValidCodePoint(Numbers.index(value))) throw new Refusal(value + " is not a character");
        return Character.toString(Numbers.index(value));
    }

    private String real(double value) {
        if (!"eEfFgGn%".contains(type)) throw new Refusal("the format '" + type + "' does not suit this number");
        double scaled = type.equals("%") ? value * 100 : value;
        String percent = type.equals("%") ? "%" : "";
        if (!Double.isFinite(scaled) || (type.isEmpty() && precision < 0)) return Printing.real(scaled) + percent;
        BigDecimal exact = new BigDecimal(scaled);
        int places = precision < 0 ? 6 : precision;
        if (type.equalsIgnoreCase("e")) return scientific(exact, places);
        if (type.equalsIgnoreCase("f") || type.equals("%")) {
            return exact.setScale(places, RoundingMode.HALF_EVEN).toPlainString()
                    + (alternate && places == 0 ? "." : "")
                    + percent;
        }
        int significant = Math.max(1, places);
        BigDecimal rounded = exact.round(new MathContext(significant, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent < -4 || exponent >= significant - (type.isEmpty() ? 1 : 0))
            return scientific(rounded, (alternate ? significant : rounded.precision()) - 1);
        String plain = (alternate ? rounded.setScale(significant - 1 - exponent, RoundingMode.HALF_EVEN) : rounded)
                .toPlainString();
        return plain.contains(".") ? plain : plain + (type.isEmpty() ? ".0" : alternate ? "." : "");
    }

    static String scientific(BigDecimal value, int places) {
        BigDecimal rounded = value.round(new MathContext(places + 1, RoundingMode.HALF_EVEN));
        int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent)
                        .setScale(places, RoundingMode.HALF_EVEN)
                        .toPlainString()
                + String.format(Locale.ROOT, "e%+03d", exponent);
    }

    private String grouped(String digits, int radix, int prefixLength) {
        int end = 0;
        while (end < digits.length() && Character.digit(digits.charAt(end), radix) >= 0) end++;
        // Zeros that pad a number are grouped like its digits.
        int least = fill.equals("0") && align.equals("=") ? width - prefixLength - (digits.length() - end) : 0;
        Refusal.checkSize(least);
        StringBuilder reversed = new StringBuilder();
        for (int i = 0; i < end || reversed.length() < least; i++) {
            if (i > 0 && i % (radix == 10 ? 3 : 4) == 0) reversed.append(grouping);
            reversed.append(i < end ? digits.charAt(end - 1 - i) : '0');
        }
        return reversed.reverse() + digits.substring(end);
    }

    private String pad(String prefix, String body, String usual) {
        int padding = Math.max(0, width - prefix.length() - Strings.length(body));
        return switch (align.isEmpty() ? usual : align) {
            case "<" -> prefix + body + Strings.repeat(fill, padding);
            case "^" -> Strings.repeat(fill, padding / 2) + prefix + body + Strings.repeat(fill, padding - padding / 2);
            case "=" -> prefix + Strings.repeat(fill, padding) + body;
            default -> Strings.repeat(fill, padding) + prefix + body;
        };
    }
}
