package dev.galley.jinja.filters;

import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.FormatSpec;
import dev.galley.jinja.python.Numbers;
import dev.galley.jinja.python.Operators;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Undefined;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** Jinja's filters for numbers. */
public final class NumberFilters {
    private static final int MOST_PLACES = 400;

    public static final Builtins<Object> FILTERS = new Builtins<>()
            .add("abs", (value, a) -> Operators.signed(Math.copySign(1, Numbers.real(value)) < 0, value))
            .add(
                    "int(default=0, base=10)",
                    (value, a) -> integer(value, a.integer(1)).orElse(a.get(0)))
            .add(
                    "float(default=0.0)",
                    (value, a) -> real(value).<Object>map(number -> number).orElse(a.get(0)))
            .add(
                    "round(precision=0, method='common')",
                    (value, a) -> round(value, Math.max(-MOST_PLACES, Math.min(MOST_PLACES, a.integer(0))), a.text(1)))
            .add(
                    "filesizeformat(binary=False)",
                    (value, a) -> fileSize(real(value).orElseGet(() -> Numbers.real(value)), a.flag(0)));

    private NumberFilters() {}

    private static Optional<Double> real(Object value) {
        if (Undefined.refuse(value) instanceof CharSequence) return Numbers.parseFloat(value.toString());
        return Numbers.isNumber(value) ? Optional.of(Numbers.real(value)) : Optional.empty();
    }

    private static Optional<Object> integer(Object value, int base) {
        if (Numbers.isInteger(value)) return Optional.of(Numbers.narrow(Numbers.big(value)));
        Optional<Object> exact =
                value instanceof CharSequence ? Numbers.parseInteger(value.toString(), base) : Optional.empty();
        return exact.or(() -> real(value).filter(Double::isFinite).map(Numbers::truncate));
    }

    private static Object round(Object value, int places, String method) {
        double real = Numbers.real(value);
        if (method.equals("common")) {
            if (!Double.isFinite(real)) return value;
            BigDecimal rounded = Numbers.exact(value).setScale(places, RoundingMode.HALF_EVEN);
            if (Numbers.isInteger(value)) return Numbers.narrow(rounded.toBigInteger());
            return Math.copySign(Double.parseDouble(rounded.toString()), real);
        }
        if (!method.equals("ceil") && !method.equals("floor"))
            throw new Refusal("the method must be 'common', 'ceil' or 'floor'");
        double scale = Math.pow(10, places);
        // Adding zero turns a negative zero positive, as in Python, whose ceil and floor give integers.
        return (method.equals("ceil") ? Math.ceil(real * scale) : Math.floor(real * scale)) / scale + 0.0;
    }

    private static String fileSize(double bytes, boolean binary) {
        double base = binary ? 1024 : 1000;
        if (bytes < base) return bytes == 1 ? "1 Byte" : Numbers.truncate(bytes) + " Bytes";
        String prefixes = binary ? "KMGTPEZY" : "kMGTPEZY";
        int power = 1;
        while (power < prefixes.length() && bytes >= Math.pow(base, power + 1)) power++;
        return FormatSpec.format(base * bytes / Math.pow(base, power + 1), ".1f") + " " + prefixes.charAt(power - 1)
                + (binary ? "iB" : "B");
    }
}
