package dev.galley.source.format;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalTime;
import java.time.Month;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a page's date as people write it: in English words, with slashes or dots, or in Chinese and Japanese. */
public final class WrittenDates {
    /**
     * Cuts a date such as {@code Sun, 1 March 2026 at 9:30:15 pm GMT+01:00} into the day (group 1), hour (2), minute
     * (3), seconds (4), a or p (5), zone (6) and offset (7). Only the day is required.
     */
    private static final Pattern DAY_AND_TIME = Pattern.compile(
            "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?(.+?)"
                    + "(?:(?:,? +(?:at +)?|T)(\\d\\d?):(\\d\\d)(:\\d\\d(?:\\.\\d{1,9})?)? *(?:([ap])\\.?m\\.?)? *(?:(UTC|GMT|UT|Z)? *([-+]\\d\\d(?::?\\d\\d)?)?))?");

    /** Matches {@code 2026/3/1}, {@code 2026年3月1日} and {@code 20260301}. */
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.年] *(\\d\\d?)[-/.月] *(\\d\\d?)日?|(\\d\\d)(\\d\\d))");

    /** Matches {@code 2.4.2026} and {@code 2. 4. 2026}. Wherever dates are written with dots, the day comes first. */
    private static final Pattern WITH_DOTS = Pattern.compile("(\\d\\d?)\\. *(\\d\\d?)\\. *(\\d{4})\\.?");
    /** Matches {@code 31-3-2026} and {@code 3/31/2026}. */
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.] *(\\d\\d?)[-/.] *(\\d{4})");

    private static final Pattern WORD = Pattern.compile("(?i)(\\d++)(?:st|nd|rd|th)?|[a-z]+");
    private static final int LONGEST = 80;
    private static final int MONTHS = 12;

    private WrittenDates() {}

    public static Optional<Object> parse(String text) {
        Matcher whole = DAY_AND_TIME.matcher(text);
        if (text.length() > LONGEST || !whole.matches()) return Optional.empty();
        return Dates.parse(text).or(() -> day(whole.group(1)).flatMap(day -> Dates.parse(day + time(whole))));
    }

    /**
     * Reads a field's value as a date, with or without a time. The value may be a date already, a text or a number such
     * as {@code 20260301}.
     */
    public static Optional<Object> of(Object value) {
        if (value instanceof Temporal) return value instanceof LocalTime ? Optional.empty() : Optional.of(value);
        return value instanceof String || value instanceof Long
                ? parse(value.toString().strip())
                : Optional.empty();
    }

    /** Returns the end of the message "'date' must be ..." for a text that could not be read as a date. */
    public static String advice(String text) {
        Matcher whole = DAY_AND_TIME.matcher(text);
        Matcher numbers = YEAR_LAST.matcher(text.length() <= LONGEST && whole.matches() ? whole.group(1) : "");
        if (!numbers.matches()
                || WITH_DOTS.matcher(numbers.group()).matches()
                || number(numbers, 1) > MONTHS
                || number(numbers, 2) > MONTHS) return "a date such as 2026-03-01 or 2026-03-01T09:30:00Z";
        return String.format(
                Locale.ROOT,
                "clear about which is the day and which the month: write %s-%02d-%02d or %1$s-%3$02d-%2$02d",
                numbers.group(3),
                number(numbers, 2),
                number(numbers, 1));
    }

    /**
     * Rewrites a day as {@code 2026-3-31}. Returns nothing if the day and the month could be swapped, as in
     * {@code 1/3/2026}.
     */
    private static Optional<String> day(String text) {
        Matcher first = YEAR_FIRST.matcher(text);
        if (first.matches())
            return Optional.of(first.group(1) + "-"
                    + (first.group(2) != null
                            ? first.group(2) + "-" + first.group(3)
                            : first.group(4) + "-" + first.group(5)));
        Matcher dotted = WITH_DOTS.matcher(text);
        if (dotted.matches() && number(dotted, 2) <= MONTHS)
            return Optional.of(dotted.group(3) + "-" + dotted.group(2) + "-" + dotted.group(1));
        Matcher last = YEAR_LAST.matcher(text);
        if (!last.matches()) return inWords(text);
        int one = number(last, 1);
        int other = number(last, 2);
        return one == other || Math.max(one, other) > MONTHS
                ? Optional.of(last.group(3) + "-" + Math.min(one, other) + "-" + Math.max(one, other))
                : Optional.empty();
    }

    private static Optional<String> inWords(String text) {
        Map<String, String> parts = new HashMap<>();
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            if (word.group().equalsIgnoreCase("of")) continue;
            String value = word.group(1) != null ? word.group(1) : month(word.group());
            if (parts.put(word.group(1) == null ? "month" : value.length() == 4 ? "year" : "day", value) != null)
                return Optional.empty();
        }
        return parts.size() == 3
                ? Optional.of(parts.get("year") + "-" + parts.get("month") + "-" + parts.get("day"))
                : Optional.empty();
    }

    /** Returns the number of the month that a word such as {@code Mar} names, or "0" if it names none. */
    private static String month(String word) {
        return String.valueOf(Stream.of(Month.values())
                .filter(month -> word.length() >= 3 && month.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0));
    }

    private static String time(Matcher whole) {
        if (whole.group(2) == null) return "";
        int hour = whole.group(5) == null
                ? number(whole, 2)
                : number(whole, 2) % 12 + (whole.group(5).equalsIgnoreCase("p") ? 12 : 0);
        return "T" + hour + ":" + whole.group(3) + requireNonNullElse(whole.group(4), "")
                + requireNonNullElse(whole.group(7), whole.group(6) == null ? "" : "Z");
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
