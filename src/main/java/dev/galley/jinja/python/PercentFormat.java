package dev.galley.jinja.python;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Python's {@code format % values}. */
public final class PercentFormat {
    /**
     * The groups of {@code %(price)+08.2f} are the key {@code price}, the flags {@code +0}, the width {@code 8}, the
     * precision {@code 2} and the type {@code f}.
     */
    private static final Pattern FIELD = Pattern.compile(
            "%(?:\\(([^)%]*+)\\))?([-+ #0]*+)(\\*|\\d{1,9})?(?:\\.(\\*|\\d{0,9}))?[hlL]?(.?)", Pattern.DOTALL);

    private PercentFormat() {}

    public static Object apply(CharSequence format, Object values) {
        Iterator<?> remaining = (values instanceof Tuple tuple ? tuple : List.of(values)).iterator();
        Supplier<Object> next = () -> {
            if (!remaining.hasNext()) throw new Refusal("this format needs more values");
            return remaining.next();
        };
        StringBuilder out = new StringBuilder();
        Matcher field = FIELD.matcher(format);
        while (field.find()) {
            field.appendReplacement(out, "");
            Strings.append(out, field.group().equals("%%") ? "%" : field(format, field, values, next));
        }
        boolean byName = values instanceof Map
                || values instanceof Undefined
                || (values instanceof List && !(values instanceof Tuple));
        if (remaining.hasNext() && !byName) throw new Refusal("this format does not use all of its values");
        return Markup.like(format, field.appendTail(out).toString());
    }

    private static String field(CharSequence format, MatchResult field, Object values, Supplier<Object> next) {
        String flags = field.group(2);
        int width = field.group(3) == null ? 0 : amount(field.group(3), next);
        int precision = field.group(4) == null ? -1 : amount(field.group(4), next);
        String type = field.group(5);
        Object value = field.group(1) == null ? next.get() : Values.dict(values).get(field.group(1));
        if (value == null) throw new Refusal("the values have no '" + field.group(1) + "'");
        boolean left = flags.contains("-") || width < 0;
        boolean zeros = flags.contains("0") && !left && !"srac".contains(type);
        FormatSpec spec = new FormatSpec(
                zeros ? "0" : " ",
                left ? "<" : zeros ? "=" : ">",
                flags.contains("+") ? "+" : flags.contains(" ") ? " " : "-",
                flags.contains("#"),
                Math.abs(width),
                "",
                precision,
                type.matches("[iu]") ? "d" : type);
        return switch (type) {
            case "s" -> spec.text(Markup.into(format, value));
            case "r", "a" -> spec.text(Markup.into(format, BraceFormat.convert(value, type)));
            case "c" ->
                spec.text(Markup.into(format, value instanceof CharSequence ? value : FormatSpec.character(value)));
            case "d", "i", "u" ->
                spec.number(value instanceof Double real ? Numbers.truncate(real) : Numbers.big(value));
            case "o", "x", "X" -> spec.number(Numbers.big(value));
            case "e", "E", "f", "F", "g", "G" -> spec.number(Numbers.real(value));
            default -> throw new Refusal("'" + field.group() + "' is not a format; write %% for a percent sign");
        };
    }

    private static int amount(String written, Supplier<Object> next) {
        return written.equals("*") ? Numbers.index(next.get()) : written.isEmpty() ? 0 : Integer.parseInt(written);
    }
}
