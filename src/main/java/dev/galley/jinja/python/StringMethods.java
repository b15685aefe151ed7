package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The methods of Python's {@code str}. Called on markup, they escape what they put in and give markup. */
final class StringMethods {
    private static final Pattern WORD = Pattern.compile("[\\p{IsLowercase}\\p{IsUppercase}\\p{IsTitlecase}]+");

    static final Builtins<CharSequence> METHODS = new Builtins<CharSequence>()
            .add("lower", edit((s, a) -> Strings.lower(s)))
            .add("upper", edit((s, a) -> Strings.upper(s)))
            .add("casefold", edit((s, a) -> Strings.lower(Strings.upper(s)).replace('ς', 'σ')))
            .add("capitalize", edit((s, a) -> Strings.capitalize(s)))
            .add("title", edit((s, a) -> title(s)))
            .add(
                    "swapcase",
                    edit((s, a) -> Strings.join(
                            "",
                            Values.items(s),
                            c -> Strings.isUpper((String) c) ? Strings.lower((String) c) : Strings.upper((String) c))))
            .add("strip(chars=None)", edit((s, a) -> Strings.strip(s, a.get(0), true, true)))
            .add("lstrip(chars=None)", edit((s, a) -> Strings.strip(s, a.get(0), true, false)))
            .add("rstrip(chars=None)", edit((s, a) -> Strings.strip(s, a.get(0), false, true)))
            .add(
                    "removeprefix(prefix)",
                    edit((s, a) ->
                            s.startsWith(a.text(0)) ? s.substring(a.text(0).length()) : s))
            .add(
                    "removesuffix(suffix)",
                    edit((s, a) -> s.endsWith(a.text(0))
                            ? s.substring(0, s.length() - a.text(0).length())
                            : s))
            .add("center(width, fillchar=' ')", edit((s, a) -> Strings.center(s, a.integer(0), fill(a))))
            .add(
                    "ljust(width, fillchar=' ')",
                    edit((s, a) -> s + Strings.repeat(fill(a), a.integer(0) - Strings.length(s))))
            .add(
                    "rjust(width, fillchar=' ')",
                    edit((s, a) -> Strings.repeat(fill(a), a.integer(0) - Strings.length(s)) + s))
            .add("zfill(width)", edit((s, a) -> zeroFill(s, a.integer(0))))
            .add("expandtabs(tabsize=8)", edit((s, a) -> expandTabs(s, a.integer(0))))
            .add(
                    "replace(old, new, count=-1)",
                    (s, a) -> Markup.like(
                            s, Strings.replace(s.toString(), a.text(0), inserted(s, a.get(1)), a.integer(2))))
            .add(
                    "join(iterable)",
                    (s, a) -> Markup.like(
                            s, Strings.join(s.toString(), Values.items(a.get(0)), item -> inserted(s, item))))
            .add("format(*)", (s, a) -> BraceFormat.apply(s, a.given.positional(), a.given.named()))
            .add("format_map(mapping)", (s, a) -> BraceFormat.apply(s, List.of(), Values.dict(a.get(0))))
            .add(
                    "split(sep=None, maxsplit=-1)",
                    (s, a) -> parts(s, Strings.split(s.toString(), a.get(0), a.integer(1))))
            .add(
                    "rsplit(sep=None, maxsplit=-1)",
                    (s, a) -> parts(s, splitFromRight(s.toString(), a.get(0), a.integer(1))))
            .add("splitlines(keepends=False)", (s, a) -> parts(s, Strings.lines(s.toString(), a.flag(0))))
            .add("partition(sep)", (s, a) -> partition(s, a.text(0), true))
            .add("rpartition(sep)", (s, a) -> partition(s, a.text(0), false))
            .add(
                    "startswith(prefix, start=None, end=None)",
                    (s, a) -> choices(a.get(0)).anyMatch(part(s, a)::startsWith))
            .add(
                    "endswith(suffix, start=None, end=None)",
                    (s, a) -> choices(a.get(0)).anyMatch(part(s, a)::endsWith))
            .add("find(sub, start=None, end=None)", (s, a) -> find(s, a, true))
            .add("rfind(sub, start=None, end=None)", (s, a) -> find(s, a, false))
            .add("index(sub, start=None, end=None)", (s, a) -> found(find(s, a, true)))
            .add("rindex(sub, start=None, end=None)", (s, a) -> found(find(s, a, false)))
            .add(
                    "count(sub, start=None, end=None)",
                    (s, a) -> a.text(0).isEmpty()
                            ? Strings.length(part(s, a)) + 1L
                            : Strings.split(part(s, a), a.get(0), -1).size() - 1L)
            .add("islower", (s, a) -> Strings.isLower(s.toString()))
            .add("isupper", (s, a) -> Strings.isUpper(s.toString()))
            .add(
                    "istitle",
                    (s, a) -> WORD.matcher(s).find() && title(s.toString()).contentEquals(s))
            .add("isalpha", every(Character::isLetter))
            .add("isalnum", every(c -> Character.isLetter(c) || isNumeric(c)))
            .add("isdecimal", every(Character::isDigit))
            .add("isdigit", every(c -> Character.isDigit(c) || "²³¹⁰⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉".indexOf(c) >= 0))
            .add("isnumeric", every(StringMethods::isNumeric))
            .add("isspace", every(Strings::isSpace))
            .add("isascii", (s, a) -> s.chars().allMatch(c -> c < 128))
            .add("isprintable", (s, a) -> s.codePoints().allMatch(Strings::isPrintable))
            .add("isidentifier", (s, a) -> s.toString().matches("[\\p{L}_][\\p{L}\\p{Nd}\\p{Mn}\\p{Mc}_]*"))
            .refuse("encode maketrans translate", "templates have no bytes or translation tables");

    private StringMethods() {}

    private static Builtin.Code<CharSequence> edit(BiFunction<String, BoundArguments, String> change) {
        return (text, arguments) -> Markup.like(text, change.apply(text.toString(), arguments));
    }

    private static Builtin.Code<CharSequence> every(IntPredicate test) {
        return (text, arguments) -> !text.isEmpty() && text.codePoints().allMatch(test);
    }

    private static boolean isNumeric(int c) {
        return Character.isDigit(c)
                || Character.getType(c) == Character.LETTER_NUMBER
                || Character.getType(c) == Character.OTHER_NUMBER;
    }

    private static String title(String text) {
        return WORD.matcher(text).replaceAll(word -> Strings.capitalize(word.group()));
    }

    private static String inserted(CharSequence text, Object value) {
        return text instanceof Markup ? Markup.into(text, value) : Strings.of(value);
    }

    private static String fill(BoundArguments arguments) {
        if (Strings.length(arguments.text(1)) != 1) throw new Refusal("the fill must be exactly one character");
        return arguments.text(1);
    }

    private static String zeroFill(String text, int width) {
        int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        return text.substring(0, sign) + Strings.repeat("0", width - Strings.length(text)) + text.substring(sign);
    }

    private static String expandTabs(String text, int size) {
        StringBuilder out = new StringBuilder();
        int column = 0;
        for (int c : text.codePoints().toArray()) {
            String piece = c != '\t' ? Character.toString(c) : Strings.repeat(" ", size > 0 ? size - column % size : 0);
            Strings.append(out, piece);
            column = c == '\n' || c == '\r' ? 0 : column + Strings.length(piece);
        }
        return out.toString();
    }

    private static List<Object> parts(CharSequence whole, List<String> parts) {
        return new ArrayList<>(
                parts.stream().map(part -> Markup.like(whole, part)).toList());
    }

    private static List<String> splitFromRight(String text, Object separator, int limit) {
        List<String> parts = Strings.split(
                Strings.reverse(text), separator == NONE ? NONE : Strings.reverse(Strings.of(separator)), limit);
        parts.replaceAll(Strings::reverse);
        Collections.reverse(parts);
        return parts;
    }

    private static Tuple partition(CharSequence text, String separator, boolean first) {
        List<String> sides =
                first ? Strings.split(text.toString(), separator, 1) : splitFromRight(text.toString(), separator, 1);
        if (sides.size() == 2) return new Tuple(parts(text, List.of(sides.get(0), separator, sides.get(1))));
        return new Tuple(parts(text, first ? List.of(sides.get(0), "", "") : List.of("", "", sides.get(0))));
    }

    private static Stream<String> choices(Object given) {
        return given instanceof Tuple tuple ? tuple.stream().map(Strings::of) : Stream.of(Strings.of(given));
    }

    /** The part of the text between a method's {@code start} and {@code end}. */
    private static String part(CharSequence text, BoundArguments arguments) {
        return Members.slice(text, arguments.get(1), arguments.get(2), NONE).toString();
    }

    private static long find(CharSequence text, BoundArguments arguments, boolean first) {
        String part = part(text, arguments);
        int index = first ? part.indexOf(arguments.text(0)) : part.lastIndexOf(arguments.text(0));
        long start = arguments.isNone(1) ? 0 : Members.bound(arguments.get(1), Strings.length(text.toString()), 1);
        return index < 0 ? -1 : start + part.codePointCount(0, index);
    }

    private static long found(long index) {
        if (index < 0) throw new Refusal("the text is not found");
        return index;
    }
}
