package dev.galley.jinja.filters;

import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Markup;
import dev.galley.jinja.python.Operators;
import dev.galley.jinja.python.PercentFormat;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.python.Tuple;
import dev.galley.jinja.python.Undefined;
import dev.galley.jinja.python.Values;
import dev.galley.jinja.runtime.Interpreter;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Jinja's filters for plain text. */
public final class TextFilters {
    private static final Pattern TITLE_WORD = Pattern.compile("[^-\\s({\\[<]+", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+");

    public static final Builtins<Object> FILTERS = new Builtins<>()
            .add(
                    "default d(default_value='', boolean=False)",
                    (value, a) -> value instanceof Undefined || (a.flag(1) && !Values.isTrue(value)) ? a.get(0) : value)
            .add("string", edit((s, a) -> s))
            .add("lower", edit((s, a) -> Strings.lower(s)))
            .add("upper", edit((s, a) -> Strings.upper(s)))
            .add("capitalize", edit((s, a) -> Strings.capitalize(s)))
            .add("center(width=80)", edit((s, a) -> Strings.center(s, a.integer(0), " ")))
            .add("trim(chars=None)", edit((s, a) -> Strings.strip(s, a.get(0), true, true)))
            .add(
                    "title",
                    (value, a) -> TITLE_WORD
                            .matcher(Printing.str(value))
                            .replaceAll(word -> Matcher.quoteReplacement(titleWord(word.group()))))
            .add(
                    "wordcount",
                    (value, a) -> WORD.matcher(Printing.str(value)).results().count())
            .add("replace(old, new, count=None)", TextFilters::replace)
            .add("format(*)", TextFilters::format)
            .add("indent(width=4, first=False, blank=False)", TextFilters::indent)
            .add("truncate(length=255, killwords=False, end='...', leeway=None)", TextFilters::truncate)
            .add(
                    "wordwrap(width=79, break_long_words=True, wrapstring=None, break_on_hyphens=True)",
                    (value, a) -> new WordWrap(a.integer(0), a.flag(1), a.flag(3))
                            .wrap(Strings.of(value), a.isNone(2) ? "\n" : a.text(2)))
            .add("pprint", (value, a) -> PrettyPrint.of(value));

    private TextFilters() {}

    private static Builtin.Code<Object> edit(BiFunction<String, BoundArguments, String> change) {
        return (value, arguments) -> Markup.like(value, change.apply(Printing.str(value), arguments));
    }

    private static String titleWord(String word) {
        int second = word.offsetByCodePoints(0, 1);
        return Strings.upper(word.substring(0, second)) + Strings.lower(word.substring(second));
    }

    private static Object replace(Object value, BoundArguments a) {
        Object kind = Interpreter.of(a).frame().escaping()
                ? Stream.of(value, a.get(0), a.get(1))
                        .filter(Markup.class::isInstance)
                        .findAny()
                        .orElse("")
                : "";
        return Markup.like(
                kind,
                Strings.replace(
                        Markup.into(kind, value),
                        Printing.str(a.get(0)),
                        Markup.into(kind, a.get(1)),
                        a.isNone(2) ? -1 : a.integer(2)));
    }

    private static Object format(Object value, BoundArguments a) {
        if (!a.given.named().isEmpty() && !a.given.positional().isEmpty())
            throw new Refusal("'format' takes values by position or by name, not both");
        CharSequence format = value instanceof Markup markup ? markup : Printing.str(value);
        return PercentFormat.apply(
                format, a.given.named().isEmpty() ? new Tuple(a.given.positional()) : a.given.named());
    }

    private static Object indent(Object value, BoundArguments a) {
        String indent = a.get(0) instanceof CharSequence ? a.text(0) : Strings.repeat(" ", a.integer(0));
        List<String> lines = Strings.lines(Strings.of(value) + "\n", false);
        StringBuilder out = new StringBuilder(a.flag(1) ? indent : "").append(lines.get(0));
        for (String line : lines.subList(1, lines.size()))
            Strings.append(out, "\n" + (line.isEmpty() && !a.flag(2) ? "" : indent + line));
        return Markup.like(value, out.toString());
    }

    private static Object truncate(Object value, BoundArguments a) {
        int kept = a.integer(0) - Strings.length(a.text(2));
        long leeway = a.isNone(3) ? 5 : a.integer(3);
        if (kept < 0 || leeway < 0)
            throw new Refusal("'truncate' needs a length of at least that of its ending, and a leeway of 0 or more");
        if (Values.length(value) <= a.integer(0) + leeway) return value;
        String head = Strings.substring(Strings.of(value), 0, kept);
        int space = a.flag(1) ? -1 : head.lastIndexOf(' ');
        return Operators.apply("+", Markup.like(value, space < 0 ? head : head.substring(0, space)), a.get(2));
    }
}
