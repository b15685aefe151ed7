package dev.galley.pdf.formula;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The CSS properties of one element.
 *
 * @param size the size of its font
 */
record Style(Map<String, String> declared, @Nullable Style parent, double size) {
    static final Style AROUND = new Style(Map.of(), null, 1);

    /** A length, or one term of a {@code calc}. KaTeX's pixels only make up for screens, so they count for nothing. */
    private static final Pattern TERM = Pattern.compile("(-?) ?(\\d*\\.?\\d+)(em|%)");

    Style child(Map<String, String> declared) {
        String factor = declared.get("font-size");
        return new Style(declared, this, factor == null ? size : resolve(factor, size));
    }

    String get(String property) {
        return declared.getOrDefault(property, "");
    }

    boolean has(String property) {
        return declared.containsKey(property);
    }

    boolean is(String property, String value) {
        return get(property).equals(value);
    }

    String inherited(String property) {
        return has(property) || parent == null ? get(property) : parent.inherited(property);
    }

    boolean isBold() {
        return inherited("font-weight").equals("700");
    }

    boolean isItalic() {
        return inherited("font-style").equals("italic");
    }

    boolean isAbsolute() {
        return is("position", "absolute");
    }

    /** Whether it only wraps its content, and so has no width or height of its own. */
    boolean isInline() {
        return (!has("display") || is("display", "inline")) && !isAbsolute();
    }

    double length(String property) {
        return length(property, 0);
    }

    /** Returns a property's length, where 100% is {@code whole}, or 0 if it has none. */
    double length(String property, double whole) {
        return has(property) ? resolve(get(property), whole) : 0;
    }

    double resolve(String length, double whole) {
        double sum = 0;
        for (Matcher term = TERM.matcher(length); term.find(); ) {
            double number = Double.parseDouble(term.group(1) + term.group(2));
            sum += number * (term.group(3).equals("%") ? whole / 100 : size);
        }
        return sum;
    }

    double border(String side) {
        String line = get("border-" + side + "-style");
        return line.isEmpty() || line.equals("none") ? 0 : Math.max(0, length("border-" + side + "-width"));
    }

    /** Returns the border and the padding of one side together. */
    double inset(String side) {
        return border(side) + length("padding-" + side);
    }

    /** Returns how far {@code text-align} moves a line that has this much room to spare. */
    double indent(double spare) {
        return switch (inherited("text-align")) {
            case "center" -> Math.max(0, spare) / 2;
            case "right" -> Math.max(0, spare);
            default -> 0;
        };
    }
}
