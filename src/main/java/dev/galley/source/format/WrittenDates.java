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
    private static final Pattern WHOLE = Pattern.compile(
            "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?(.+?)"
                    + "(?:(?:,? +(?:at +)?|T)(\\d\\d?):(\\d\\d)(:\\d\\d(?:\\.\\d{1,9})?)? *(?:([ap])\\.?m\\.?)? *(?:(UTC|GMT|UT|Z)? *([-+]\\d\\d(?::?\\d\\d)?)?))?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.年] *(\\d\\d?)[-/.月] *(\\d\\d?)日?|(\\d\\d)(\\d\\d))");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.] *(\\d\\d?)[-/.] *(\\d{4})");
    private static final Pattern WORD = Pattern.compile("(?i)(\\d++)(?:st|nd|rd|th)?|[a-z]+");
    private static final int LONGEST = 80;
    private static final int MONTHS = 12;

    private WrittenDates() {}

    public static Optional<Object> parse(String text) {
        Matcher whole = WHOLE.matcher(text);
        if (text.length() > LONGEST || !whole.matches()) return Optional.empty();
        return Dates.parse(text).or(() -> day(whole.group(1)).flatMap(day -> Dates.parse(day + time(whole))));
    }

    /** A field's value as a day or a moment, whether its format has dates or not. */
    public static Optional<Object> of(Object value) {
        if (value instanceof Temporal) return value instanceof LocalTime ? Optional.empty() : Optional.of(value);
        return value instanceof String || value instanceof Long
                ? parse(value.toString().strip())
                : Optional.empty();
    }

    /** What a date that could not be read should have been. */
    public static String advice(String text) {
        Matcher whole = WHOLE.matcher(text);
        Matcher numbers = YEAR_LAST.matcher(text.length() <= LONGEST && whole.matches() ? whole.group(1) : "");
        if (!numbers.matches() || number(numbers, 1) > MONTHS || number(numbers, 2) > MONTHS)
            return "a date such as 2026-03-01 or 2026-03-01T09:30:00Z";
        return String.format(
                Locale.ROOT,
                "clear about which is the day and which the month: write %s-%02d-%02d or %1$s-%3$02d-%2$02d",
                numbers.group(3),
                number(numbers, 2),
                number(numbers, 1));
    }

    /** As year, month and day with hyphens. */
    private static Optional<String> day(String text) {
        Matcher first = YEAR_FIRST.matcher(text);
        if (first.matches())
            return Optional.of(first.group(1) + "-"
                    + (first.group(2) != null
                            ? first.group(2) + "-" + first.group(3)
                            : first.group(4) + "-" + first.group(5)));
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

    /** 0 for a word that is none. */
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
