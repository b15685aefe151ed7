package dev.galley.jinja.python;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Python's numbers: integers of any size, as {@code Long} or {@code BigInteger}, floats, and booleans as 0 and 1. */
public final class Numbers {
    /** Python's own limit on the digits of an integer as text. */
    private static final int MOST_DIGITS = 4300;

    private static final int LARGEST_INDEX = 999_999_999;
    private static final int MOST_BITS = 14_285;

    /** Captures the sign, the prefix and the digits of an integer such as {@code -0x_ff} or {@code 1_000}. */
    private static final Pattern INTEGER = Pattern.compile("([-+]?)(0[box]_?)?([0-9a-z](?:_?[0-9a-z])*+)");

    /** Matches {@code 1}, {@code 1.}, {@code -.5} and {@code 1_000.5e-3}. */
    private static final Pattern FLOAT =
            Pattern.compile("[-+]?(?:\\d(?:_?\\d)*+\\.?(?:\\d(?:_?\\d)*+)?|\\.\\d(?:_?\\d)*+)(?:e[-+]?\\d++)?");

    private Numbers() {}

    public static boolean isNumber(Object value) {
        return value instanceof Number || value instanceof Boolean;
    }

    public static boolean isInteger(Object value) {
        return value instanceof Long || value instanceof BigInteger || value instanceof Boolean;
    }

    public static BigInteger big(Object value) {
        if (value instanceof BigInteger big) return big;
        if (value instanceof Long small) return BigInteger.valueOf(small);
        if (value instanceof Boolean truth) return truth ? BigInteger.ONE : BigInteger.ZERO;
        throw new Refusal("expected a whole number, but found " + Printing.kind(Undefined.refuse(value)));
    }

    public static double real(Object value) {
        if (value instanceof Number number) return number.doubleValue();
        if (value instanceof Boolean truth) return truth ? 1 : 0;
        throw new Refusal("expected a number, but found " + Printing.kind(Undefined.refuse(value)));
    }

    /**
     * Converts an integer to an {@code int}, clamped so that adding two cannot overflow. No text or list is long enough
     * for the clamping to change a position.
     */
    static int index(Object value) {
        long wide = value instanceof Long small ? small : (long) big(value).doubleValue();
        return (int) Math.max(-LARGEST_INDEX, Math.min(LARGEST_INDEX, wide));
    }

    public static Object narrow(BigInteger value) {
        checkBits(value.bitLength());
        return value.bitLength() < Long.SIZE ? Long.valueOf(value.longValue()) : value;
    }

    public static Object truncate(double value) {
        if (!Double.isFinite(value)) throw new Refusal(Printing.str(value) + " is not a whole number");
        return narrow(new BigDecimal(value).toBigInteger());
    }

    static int compare(Object a, Object b) {
        if (a instanceof Long x && b instanceof Long y) return Long.compare(x, y);
        if (isInteger(a) && isInteger(b)) return big(a).compareTo(big(b));
        double x = real(a);
        double y = real(b);
        return x != y || !Double.isFinite(x) ? Double.compare(x, y) : exact(a).compareTo(exact(b));
    }

    public static BigDecimal exact(Object value) {
        return isInteger(value) ? new BigDecimal(big(value)) : new BigDecimal(real(value));
    }

    static Object apply(String operator, Object a, Object b) {
        boolean divides = operator.equals("/") || operator.equals("//") || operator.equals("%");
        if (divides && real(b) == 0) throw new Refusal("division by zero");
        if (isInteger(a) && isInteger(b) && !operator.equals("/") && !(operator.equals("**") && real(b) < 0)) {
            return narrow(integers(operator, big(a), big(b)));
        }
        double x = real(a);
        double y = real(b);
        return switch (operator) {
            case "+" -> x + y;
            case "-" -> x - y;
            case "*" -> x * y;
            case "/" -> x / y;
            case "%" -> modulo(x, y);
            case "//" -> Math.rint((x - modulo(x, y)) / y);
            default -> power(x, y);
        };
    }

    private static BigInteger integers(String operator, BigInteger a, BigInteger b) {
        return switch (operator) {
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            case "%" -> b.signum() > 0 ? a.mod(b) : a.negate().mod(b.negate()).negate();
            case "//" -> a.subtract(integers("%", a, b)).divide(b);
            default -> {
                checkBits((long) (a.abs().bitLength() - 1) * index(b));
                yield a.pow(index(b));
            }
        };
    }

    private static double modulo(double x, double y) {
        double rest = x % y;
        return rest == 0 ? Math.copySign(0, y) : (rest < 0) == (y < 0) ? rest : rest + y;
    }

    private static double power(double x, double y) {
        double result = Math.pow(x, y);
        if (Double.isFinite(x) && Double.isFinite(y) && !Double.isFinite(result))
            throw new Refusal("this power is too large, or not a real number");
        return result;
    }

    private static void checkBits(long bits) {
        if (bits > MOST_BITS) throw Refusal.limit("this integer is over the limit of 4,300 digits");
    }

    /** Parses an integer as Python's {@code int} does. With base 0, a prefix such as {@code 0x} gives the base. */
    public static Optional<Object> parseInteger(String text, int base) {
        Matcher match = INTEGER.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (text.length() > MOST_DIGITS || !match.matches()) return Optional.empty();
        String prefix = requireNonNullElse(match.group(2), "");
        int marked = prefix.startsWith("0b") ? 2 : prefix.startsWith("0o") ? 8 : prefix.startsWith("0x") ? 16 : 10;
        int radix = base == 0 ? marked : base;
        try {
            BigInteger value = new BigInteger(
                    (match.group(1) + (radix == marked ? "" : prefix) + match.group(3)).replace("_", ""), radix);
            return value.bitLength() > MOST_BITS ? Optional.empty() : Optional.of(narrow(value));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    public static Optional<Double> parseFloat(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (plain.matches("[-+]?inf(inity)?"))
            return Optional.of(plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        if (plain.matches("[-+]?nan")) return Optional.of(Double.NaN);
        return FLOAT.matcher(plain).matches() ? Optional.of(Double.valueOf(plain.replace("_", ""))) : Optional.empty();
    }
}
