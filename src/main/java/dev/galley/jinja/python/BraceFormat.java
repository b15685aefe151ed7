package dev.galley.jinja.python;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Python's {@code str.format}. */
final class BraceFormat {
    // Matches "{{", "}}", a lone brace, or a field. The groups of "{user.tags[0]!r:>8}" are "user", ".tags[0]", "r" and
    // ">8".
    private static final Pattern FIELD = Pattern.compile(
            "\\{\\{|}}|\\{([^{}!:.\\[]*+)((?:\\.\\w++|\\[[^\\]{}]++])*+)(?:!([sra]))?(?::((?:[^{}]++|\\{[^{}]*+})*+))?}|[{}]");
    private static final Pattern STEP = Pattern.compile("\\.(\\w+)|\\[([^\\]]+)]");

    private final List<Object> positional;
    private final Map<?, ?> named;
    private int automatic;
    private boolean numbered;

    private BraceFormat(List<Object> positional, Map<?, ?> named) {
        this.positional = positional;
        this.named = named;
    }

    static Object apply(CharSequence format, List<Object> positional, Map<?, ?> named) {
        return Markup.like(format, new BraceFormat(positional, named).fill(format));
    }

    /**
     * Applies Python's {@code str}, {@code repr} or {@code ascii}, for the conversion {@code s}, {@code r} or
     * {@code a}.
     */
    static String convert(Object value, String conversion) {
        if (conversion.equals("s")) return Printing.str(value);
        String repr = Printing.repr(value);
        return conversion.equals("r")
                ? repr
                : repr.codePoints()
                        .mapToObj(c -> c < 128 ? Character.toString(c) : Printing.escape(c))
                        .collect(joining());
    }

    private String fill(CharSequence format) {
        StringBuilder out = new StringBuilder();
        Matcher field = FIELD.matcher(format);
        while (field.find()) {
            field.appendReplacement(out, "");
            if (field.group().length() == 1)
                throw new Refusal("this format has a lone '" + field.group() + "'; write it twice to print it");
            if (field.group(1) == null) {
                out.append(field.group().charAt(0));
                continue;
            }
            Object value = follow(argument(field.group(1)), field.group(2));
            if (field.group(3) != null) value = convert(value, field.group(3));
            String text = FormatSpec.format(value, field.group(4) == null ? "" : fill(field.group(4)));
            Strings.append(out, Markup.into(format, Markup.like(value, text)));
        }
        return field.appendTail(out).toString();
    }

    private Object argument(String name) {
        Object value = named.get(name);
        if (name.matches("\\d{0,9}")) {
            int index = name.isEmpty() ? automatic++ : Integer.parseInt(name);
            numbered |= !name.isEmpty();
            if (numbered && automatic > 0) throw new Refusal("a format cannot mix {} with numbered fields");
            value = index < positional.size() ? positional.get(index) : null;
        }
        if (value == null) throw new Refusal("this format has no value for {" + name + "}");
        return value;
    }

    private static Object follow(Object start, String path) {
        Object value = start;
        for (Matcher step = STEP.matcher(path); step.find(); ) {
            String key = step.group(2);
            value = Undefined.refuse(
                    key == null
                            ? Members.attribute(value, step.group(1))
                            : Members.item(value, key.matches("\\d{1,9}") ? Long.valueOf(key) : key));
        }
        return value;
    }
}
