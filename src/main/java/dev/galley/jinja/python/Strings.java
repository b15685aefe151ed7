package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.problem.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Python's operations on text. Lengths and positions count code points. */
public final class Strings {
    /** Captures a line and its end, which is any of the line breaks of Python's {@code splitlines}. */
    private static final Pattern LINE =
            Pattern.compile("([^\\n\\r\\x0b\\f\\x1c-\\x1e\\x85\\u2028\\u2029]*+)(\\r\\n|(?s:.)|$)");

    private Strings() {}

    public static String of(Object value) {
        if (value instanceof CharSequence) return value.toString();
        throw new Refusal("expected a string, but found " + Printing.kind(Undefined.refuse(value)));
    }

    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    public static String substring(String text, int from, int to) {
        int start = text.offsetByCodePoints(0, from);
        return text.substring(start, text.offsetByCodePoints(start, to - from));
    }

    static int compare(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) return Integer.compare(a.codePointAt(i), b.codePointAt(i));
        }
        return Integer.compare(a.length(), b.length());
    }

    public static boolean isSpace(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85;
    }

    static boolean isCased(int c) {
        return Character.isUpperCase(c) || Character.isLowerCase(c) || Character.isTitleCase(c);
    }

    static boolean isPrintable(int c) {
        int type = Character.getType(c);
        boolean other = type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || type == Character.PRIVATE_USE
                || type == Character.UNASSIGNED;
        return c == ' ' || !(other || Character.isSpaceChar(c));
    }

    public static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    public static String upper(String text) {
        return text.toUpperCase(Locale.ROOT);
    }

    public static boolean isLower(String text) {
        return text.codePoints().anyMatch(Strings::isCased)
                && text.codePoints().allMatch(c -> !isCased(c) || Character.isLowerCase(c));
    }

    public static boolean isUpper(String text) {
        return text.codePoints().anyMatch(Strings::isCased)
                && text.codePoints().allMatch(c -> !isCased(c) || Character.isUpperCase(c));
    }

    public static String capitalize(String text) {
        if (text.isEmpty()) return text;
        int first = text.codePointAt(0);
        String expanded = upper(Character.toString(first));
        String head = length(expanded) > 1
                ? expanded.charAt(0) + lower(expanded.substring(1))
                : Character.toString(Character.toTitleCase(first));
        return head + lower(text).substring(lower(Character.toString(first)).length());
    }

    /** Strips the given characters from either end, or white space if {@code characters} is {@code None}. */
    public static String strip(String text, Object characters, boolean left, boolean right) {
        IntPredicate stripped =
                characters == NONE ? Strings::isSpace : c -> of(characters).indexOf(c) >= 0;
        int start = 0;
        int end = text.length();
        while (left && start < end && stripped.test(text.codePointAt(start))) start = text.offsetByCodePoints(start, 1);
        while (right && end > start && stripped.test(text.codePointBefore(end))) end = text.offsetByCodePoints(end, -1);
        return text.substring(start, end);
    }

    public static String repeat(String text, int count) {
        Refusal.checkSize((long) text.length() * count);
        return text.repeat(Math.max(0, count));
    }

    public static String center(String text, int width, String fill) {
        int padding = Math.max(0, width - length(text));
        int left = padding / 2 + (padding & width & 1);
        return repeat(fill, left) + text + repeat(fill, padding - left);
    }

    /** Adds to a text that is being built, within the limit on its size. */
    public static void append(StringBuilder out, String more) {
        checkSize((long) out.length() + more.length());
        out.append(more);
    }

    /** So many copies of a text, within the same limit. */
    public static String repeatWithinLimit(String text, int count) {
        checkSize((long) text.length() * count);
        return text.repeat(count);
    }

    /** The same text, unless it is over that limit. */
    public static String withinLimit(String text) {
        checkSize(text.length());
        return text;
    }

    private static void checkSize(long characters) {
        if (characters > Limits.PAGE_SIZE) throw Refusal.limit("the output is " + Limits.PAGE_TOO_LARGE);
    }

    public static String join(String separator, List<?> items, Function<Object, String> text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < items.size(); i++) {
            if (i > 0) append(out, separator);
            append(out, text.apply(items.get(i)));
        }
        return out.toString();
    }

    /** Replaces the first {@code count} occurrences, or all of them if {@code count} is negative. */
    public static String replace(String text, String old, String replacement, int count) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        int found = text.indexOf(old);
        for (int done = 0; found >= 0 && done != count; done++) {
            append(out.append(text, copied, found), replacement);
            copied = found + old.length();
            if (old.isEmpty()) found = copied < text.length() ? text.offsetByCodePoints(copied, 1) : -1;
            else found = text.indexOf(old, copied);
        }
        return out.append(text, copied, text.length()).toString();
    }

    /**
     * Splits at a separator, or at runs of white space if the separator is {@code None}. A negative limit makes every
     * split.
     */
    public static List<String> split(String text, Object separator, int limit) {
        List<String> parts = new ArrayList<>();
        if (separator != NONE) {
            String mark = of(separator);
            if (mark.isEmpty()) throw new Refusal("a separator cannot be empty");
            int start = 0;
            for (int end = text.indexOf(mark); end >= 0 && parts.size() != limit; end = text.indexOf(mark, start)) {
                parts.add(text.substring(start, end));
                Refusal.checkCount(parts.size());
                start = end + mark.length();
            }
            parts.add(text.substring(start));
            return parts;
        }
        int at = 0;
        while (true) {
            while (at < text.length() && isSpace(text.charAt(at))) at++;
            if (at == text.length()) return parts;
            int start = at;
            while (at < text.length() && (parts.size() == limit || !isSpace(text.charAt(at)))) at++;
            parts.add(text.substring(start, at));
            Refusal.checkCount(parts.size());
        }
    }

    public static List<String> lines(String text, boolean keepEnds) {
        List<String> lines = new ArrayList<>();
        Matcher line = LINE.matcher(text);
        while (line.find() && !line.group().isEmpty()) {
            lines.add(line.group(keepEnds ? 0 : 1));
            Refusal.checkCount(lines.size());
        }
        return lines;
    }

    public static String reverse(String text) {
        return new StringBuilder(text).reverse().toString();
    }
}
