package dev.galley.jinja.python;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Dates, times and time spans as Python writes them, in English whatever the locale. */
final class DateText {
    private static final Pattern DIRECTIVE = Pattern.compile("%([-_0^]?)(:z|.?)", Pattern.DOTALL);
    private static final Map<String, String> SHORTHANDS = Map.of(
            "c",
            "%a %b %e %H:%M:%S %Y",
            "D",
            "%m/%d/%y",
            "x",
            "%m/%d/%y",
            "F",
            "%Y-%m-%d",
            "T",
            "%H:%M:%S",
            "X",
            "%H:%M:%S",
            "R",
            "%H:%M",
            "r",
            "%I:%M:%S %p");

    private DateText() {}

    static String str(Object value) {
        if (!(value instanceof Duration span)) return iso((Temporal) value, " ", "auto");
        long days = DateMembers.days(span);
        String time = iso(DateMembers.rest(span), "", "auto").replaceFirst("^0", "");
        return days == 0 ? time : days + (Math.abs(days) == 1 ? " day, " : " days, ") + time;
    }

    static String repr(Object value) {
        if (value instanceof Duration span) {
            String parts = Stream.of("days", "seconds", "microseconds")
                    .map(name -> name + "=" + DateMembers.member(span, name))
                    .filter(part -> !part.endsWith("=0"))
                    .collect(joining(", "));
            return "datetime.timedelta(" + (parts.isEmpty() ? "0" : parts) + ")";
        }
        Temporal time = (Temporal) value;
        if (time instanceof LocalDate) return format(time, "datetime.date(%Y, %-m, %-d)");
        int micros = time.get(ChronoField.MICRO_OF_SECOND);
        String clock = "%-H, %-M"
                + (micros > 0 ? ", %-S, " + micros : time.get(ChronoField.SECOND_OF_MINUTE) > 0 ? ", %-S" : "");
        if (time instanceof LocalTime) return format(time, "datetime.time(" + clock + ")");
        String zone = "";
        if (time instanceof OffsetDateTime zoned) {
            Duration offset = Duration.ofSeconds(zoned.getOffset().getTotalSeconds());
            zone = ", tzinfo=datetime.timezone" + (offset.isZero() ? ".utc" : "(" + repr(offset) + ")");
        }
        return format(time, "datetime.datetime(%Y, %-m, %-d, " + clock + zone + ")");
    }

    static String iso(Temporal value, String separator, String timespec) {
        if (value instanceof LocalDate) return value.toString();
        String full = format(value, "%H:%M:%S.%f");
        String time = full.substring(
                0,
                switch (timespec) {
                    case "auto" -> full.endsWith(".000000") ? 8 : 15;
                    case "hours" -> 2;
                    case "minutes" -> 5;
                    case "seconds" -> 8;
                    case "milliseconds" -> 12;
                    case "microseconds" -> 15;
                    default -> throw new Refusal("unknown timespec '" + timespec + "'");
                });
        return value instanceof LocalTime ? time : LocalDate.from(value) + separator + time + format(value, "%:z");
    }

    /** Formats as Python's {@code strftime} does, with the GNU flags, as in {@code %-d}. */
    static String format(Temporal value, String pattern) {
        LocalDate date = value instanceof LocalTime ? LocalDate.of(1900, 1, 1) : LocalDate.from(value);
        LocalTime time = value instanceof LocalDate ? LocalTime.MIDNIGHT : LocalTime.from(value);
        return DIRECTIVE.matcher(pattern).replaceAll(match -> {
            String text = directive(value, date.atTime(time), match.group(2));
            boolean number = text.matches(" ?\\d+");
            return Matcher.quoteReplacement(
                    switch (match.group(1)) {
                        case "-" -> number ? text.replaceFirst("^[0 ]+(?=.)", "") : text;
                        case "_" -> number ? text.replaceAll("\\G0(?=.)", " ") : text;
                        case "0" -> number ? text.replace(' ', '0') : text;
                        case "^" -> Strings.upper(text);
                        default -> text;
                    });
        });
    }

    private static String directive(Temporal value, LocalDateTime at, String letter) {
        int weekday = at.getDayOfWeek().getValue();
        int hour12 = at.get(ChronoField.CLOCK_HOUR_OF_AMPM);
        String shorthand = SHORTHANDS.get(letter);
        if (shorthand != null) return format(value, shorthand);
        return switch (letter) {
            case "a" -> Strings.capitalize(at.getDayOfWeek().name()).substring(0, 3);
            case "A" -> Strings.capitalize(at.getDayOfWeek().name());
            case "b", "h" -> Strings.capitalize(at.getMonth().name()).substring(0, 3);
            case "B" -> Strings.capitalize(at.getMonth().name());
            case "C" -> pad("02", at.getYear() / 100);
            case "d" -> pad("02", at.getDayOfMonth());
            case "e" -> pad("2", at.getDayOfMonth());
            case "f" -> pad("06", at.get(ChronoField.MICRO_OF_SECOND));
            case "G" -> pad("", at.get(IsoFields.WEEK_BASED_YEAR));
            case "g" -> pad("02", at.get(IsoFields.WEEK_BASED_YEAR) % 100);
            case "H" -> pad("02", at.getHour());
            case "k" -> pad("2", at.getHour());
            case "I" -> pad("02", hour12);
            case "l" -> pad("2", hour12);
            case "j" -> pad("03", at.getDayOfYear());
            case "m" -> pad("02", at.getMonthValue());
            case "M" -> pad("02", at.getMinute());
            case "p" -> at.getHour() < 12 ? "AM" : "PM";
            case "P" -> at.getHour() < 12 ? "am" : "pm";
            case "S" -> pad("02", at.get(ChronoField.SECOND_OF_MINUTE));
            case "u" -> pad("", weekday);
            case "w" -> pad("", weekday % 7);
            case "U" -> pad("02", (at.getDayOfYear() + 6 - weekday % 7) / 7);
            case "W" -> pad("02", (at.getDayOfYear() + 7 - weekday) / 7);
            case "V" -> pad("02", at.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case "y" -> pad("02", at.getYear() % 100);
            case "Y" -> pad("", at.getYear());
            case "z" -> directive(value, at, ":z").replace(":", "");
            case ":z" ->
                value instanceof OffsetDateTime zoned
                        ? zoned.getOffset().getId().replace("Z", "+00:00")
                        : "";
            case "Z" -> DateMembers.zone(value) instanceof String zone ? zone : "";
            case "n" -> "\n";
            case "t" -> "\t";
            case "%" -> "%";
            default ->
                throw new Refusal("'%" + letter + "' is not a directive of strftime; write %% for a percent sign");
        };
    }

    private static String pad(String width, int number) {
        return String.format(Locale.ROOT, "%" + width + "d", number);
    }
}
