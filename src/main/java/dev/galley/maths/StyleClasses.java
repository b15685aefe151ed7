package dev.galley.maths;

import dev.galley.platform.Resources;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spells KaTeX's {@code style} attributes as classes of one fixed stylesheet, since a strict policy blocks such attributes, and a hash
 * of each would change the policy with every key. A length is the sum of its digits, in thousandths of an em: {@code height:0.683em}
 * becomes {@code kh kh600 kh80 kh3}. A colour in hex is spelled likewise.
 */
public final class StyleClasses {
    private static final Map<String, String> LENGTHS = new TreeMap<>(Map.ofEntries(
            Map.entry("height", "kh"),
            Map.entry("vertical-align", "kv"),
            Map.entry("top", "kt"),
            Map.entry("bottom", "kb"),
            Map.entry("left", "kl"),
            Map.entry("width", "kw"),
            Map.entry("min-width", "kmw"),
            Map.entry("margin-left", "kml"),
            Map.entry("margin-right", "kmr"),
            Map.entry("margin-top", "kmt"),
            Map.entry("padding-left", "kpl"),
            Map.entry("border-width", "kbw"),
            Map.entry("border-top-width", "kbt"),
            Map.entry("border-right-width", "kbr"),
            Map.entry("border-bottom-width", "kbb")));

    /** The class for a width that is so much less than its parent's, as a wide accent's is over a slanted letter. */
    private static final String NARROWED = "kn";

    private static final String NARROWED_START = "width:calc(100% - ";

    private static final Map<String, String> COLOURS =
            new TreeMap<>(Map.of("color", "kc", "background-color", "kcb", "border-color", "kcl"));

    private static final Map<String, String> KEYWORDS = new TreeMap<>(Map.of(
            "position:relative", "k-relative",
            "border-style:solid", "k-frame",
            "border-right-style:solid", "k-solid",
            "border-right-style:dashed", "k-dashed",
            "text-shadow:0.02em 0.01em 0.04px", "k-bold"));

    private static final List<String> COLOUR_NAMES =
            List.of(Resources.text("maths/colours.txt").strip().split("\\s+"));

    private static final int DIGITS = 6;
    private static final long LONGEST = 999_999;

    /** The digits of a colour: two each for red, green and blue, and two for how opaque it is. */
    private static final String NIBBLES = "rRgGbBaA";

    /** KaTeX escapes every quote and bracket of a value. */
    private static final Pattern STYLED_TAG = Pattern.compile("<(\\w+)([^<>]*?) style=\"([^\"]*)\"");

    private static final Pattern CLASSES = Pattern.compile(" class=\"([^\"]*)\"(?=[^<>]*>)");

    private StyleClasses() {}

    /** Takes KaTeX's HTML. A colour that has no class is left out, as a browser would leave it. */
    static String encode(String html, Consumer<String> unknownColour) {
        return STYLED_TAG.matcher(html).replaceAll(tag -> {
            List<String> classes = new ArrayList<>();
            for (String declaration : tag.group(3).split(";")) spell(declaration, classes, unknownColour);
            String added = String.join(" ", classes);
            String attributes = tag.group(2).contains(" class=\"")
                    ? tag.group(2).replaceFirst(" class=\"([^\"]*)\"", " class=\"$1 " + added + "\"")
                    : tag.group(2) + " class=\"" + added + "\"";
            return Matcher.quoteReplacement("<" + tag.group(1) + attributes);
        });
    }

    private static void spell(String declaration, List<String> classes, Consumer<String> unknownColour) {
        String property = declaration.substring(0, declaration.indexOf(':'));
        String value = declaration.substring(property.length() + 1);
        if (KEYWORDS.containsKey(declaration)) classes.add(KEYWORDS.get(declaration));
        else if (declaration.startsWith(NARROWED_START))
            spellLength(NARROWED, declaration.substring(NARROWED_START.length(), declaration.length() - 1), classes);
        else if (LENGTHS.containsKey(property)) spellLength(LENGTHS.get(property), value, classes);
        else if (COLOURS.containsKey(property)) spellColour(COLOURS.get(property), value, classes, unknownColour);
        else if (declaration.startsWith("margin:0 ")) {
            for (String side : List.of("kml", "kmr")) spellLength(side, value.substring("0 ".length()), classes);
        } else throw new IllegalStateException("KaTeX wrote a style that has no class: " + declaration);
    }

    private static void spellLength(String name, String value, List<String> classes) {
        long thousandths = Math.round(1000 * Double.parseDouble(value.replace("em", "")));
        classes.add(name);
        if (thousandths < 0) classes.add(name + "-");
        long rest = Math.abs(Math.clamp(thousandths, -LONGEST, LONGEST));
        for (long place = (LONGEST + 1) / 10; place > 0; rest %= place, place /= 10) {
            if (rest >= place) classes.add(name + rest / place * place);
        }
    }

    private static void spellColour(String name, String written, List<String> classes, Consumer<String> unknown) {
        String value = written.toLowerCase(Locale.ROOT);
        if (COLOUR_NAMES.contains(value)) classes.add(name + "-" + value);
        else if (!value.startsWith("#")) unknown.accept(written);
        else {
            String digits = value.length() <= 5 ? value.substring(1).replaceAll("\\w", "$0$0") : value.substring(1);
            classes.add(name);
            for (int i = 0; i < NIBBLES.length(); i++) classes.add(name + i + (digits + "ff").charAt(i));
        }
    }

    /** Gives typeset HTML its {@code style} attributes again, for a reader that knows no such stylesheet. */
    public static String decode(String html) {
        return CLASSES.matcher(html).replaceAll(found -> Matcher.quoteReplacement(decode(found)));
    }

    private static String decode(MatchResult attribute) {
        List<String> classes = new ArrayList<>(List.of(attribute.group(1).split(" ")));
        Map<String, String> style = new LinkedHashMap<>();
        KEYWORDS.forEach((declaration, name) -> {
            if (classes.remove(name))
                style.put(declaration.split(":")[0], declaration.split(":")[1]);
        });
        LENGTHS.forEach((property, name) -> {
            if (classes.remove(name)) style.put(property, takeLength(classes, name));
        });
        if (classes.remove(NARROWED)) style.put("width", "calc(100% - " + takeLength(classes, NARROWED) + ")");
        COLOURS.forEach((property, name) -> {
            if (classes.remove(name)) {
                String digits =
                        String.join("", take(classes, name, "\\d\\p{XDigit}")).replaceAll(".(.)", "$1");
                style.put(property, "#" + digits.replaceFirst("ff$", ""));
            } else if (attribute.group(1).contains(name + "-"))
                take(classes, name + "-", "[a-z]+").forEach(colour -> style.put(property, colour));
        });
        if (style.isEmpty()) return attribute.group();
        StringBuilder out = new StringBuilder(classes.isEmpty() ? "" : " class=\"" + String.join(" ", classes) + "\"");
        out.append(" style=\"");
        style.forEach((property, value) ->
                out.append(property).append(':').append(value).append(';'));
        return out.append('"').toString();
    }

    private static String takeLength(List<String> classes, String name) {
        long sign = classes.remove(name + "-") ? -1 : 1;
        long sum =
                take(classes, name, "\\d+").stream().mapToLong(Long::parseLong).sum();
        return BigDecimal.valueOf(sign * sum, 3).toPlainString() + "em";
    }

    /** Takes the classes of one prefix out of a list, and returns what follows the prefix in each. */
    private static List<String> take(List<String> classes, String prefix, String rest) {
        List<String> taken = classes.stream()
                .filter(name -> name.startsWith(prefix)
                        && name.substring(prefix.length()).matches(rest))
                .toList();
        classes.removeAll(taken);
        return taken.stream().map(name -> name.substring(prefix.length())).toList();
    }

    /** The rules for all these classes. They are important, since the attributes that they stand for win over KaTeX's own rules. */
    static String stylesheet() {
        StringBuilder css = new StringBuilder();
        KEYWORDS.forEach((declaration, name) -> css.append(".%s{%s!important}".formatted(name, declaration)));
        LENGTHS.forEach((property, name) -> addLengthRules(property + ":calc(", name, css));
        addLengthRules(NARROWED_START, NARROWED, css);
        COLOURS.forEach((property, name) -> addColourRules(property, name, css));
        return css.toString();
    }

    private static void addLengthRules(String start, String name, StringBuilder css) {
        StringJoiner sum = new StringJoiner(" + ");
        StringBuilder zeros = new StringBuilder();
        StringBuilder digits = new StringBuilder();
        for (int i = 0, place = 1; i < DIGITS; i++, place *= 10) {
            sum.add("var(--%s%d)".formatted(name, i));
            zeros.append("--%s%d:0;".formatted(name, i));
            for (int value = place; value < 10 * place; value += place)
                digits.append(".%s%d{--%s%d:%d}".formatted(name, value, name, i, value));
        }
        // Each element starts from zero, since it would inherit the digits of its parent.
        css.append(".katex .%s{%s(%s)*var(--%s))!important}".formatted(name, start, sum, name))
                .append(".%1$s{%2$s--%1$s:.001em}.%1$s-{--%1$s:-.001em}".formatted(name, zeros))
                .append(digits);
    }

    private static void addColourRules(String property, String name, StringBuilder css) {
        for (String colour : COLOUR_NAMES)
            css.append(".%s-%s{%s:%s!important}".formatted(name, colour, property, colour));
        StringJoiner channels = new StringJoiner(",");
        for (int i = 0; i < NIBBLES.length(); i += 2) {
            String sum = "(var(--%1$s%2$d)*16 + var(--%1$s%3$d))".formatted(name, i, i + 1);
            channels.add("calc(" + sum + (NIBBLES.charAt(i) == 'a' ? "/255)" : ")"));
        }
        css.append(".katex .%s{%s:rgba(%s)!important}".formatted(name, property, channels));
        for (int i = 0; i < NIBBLES.length(); i++) {
            for (int value = 0; value < 16; value++)
                css.append(".%1$s%2$d%3$x{--%1$s%2$d:%3$d}".formatted(name, i, value));
        }
    }
}
