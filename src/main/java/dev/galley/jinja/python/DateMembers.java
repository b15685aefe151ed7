package dev.galley.jinja.python;

import static dev.galley.site.page.None.NONE;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields, methods and arithmetic of Python's dates, times and time spans. */
final class DateMembers {
    private static final long DAY = Duration.ofDays(1).toSeconds();
    private static final Map<String, ChronoField> FIELDS = Map.of(
            "year",
            ChronoField.YEAR,
            "month",
            ChronoField.MONTH_OF_YEAR,
            "day",
            ChronoField.DAY_OF_MONTH,
            "hour",
            ChronoField.HOUR_OF_DAY,
            "minute",
            ChronoField.MINUTE_OF_HOUR,
            "second",
            ChronoField.SECOND_OF_MINUTE,
            "microsecond",
            ChronoField.MICRO_OF_SECOND);

    private static final Builtins<Temporal> COMMON = new Builtins<Temporal>()
            .add("strftime(format)", (value, a) -> DateText.format(value, a.text(0)))
            .add("isoformat(sep='T', timespec='auto')", (value, a) -> {
                if (value instanceof LocalDate && !a.text(1).equals("auto"))
                    throw new Refusal("a date without a time takes no timespec");
                return DateText.iso(value, a.text(0), a.text(1));
            })
            .add("replace(*)", (value, a) -> replace(value, a.given));

    private static final Builtins<Temporal> DATE = new Builtins<Temporal>()
            .add("weekday", (value, a) -> value.getLong(ChronoField.DAY_OF_WEEK) - 1)
            .add("isoweekday", (value, a) -> value.getLong(ChronoField.DAY_OF_WEEK))
            .add("toordinal", (value, a) -> ChronoUnit.DAYS.between(LocalDate.of(1, 1, 1), LocalDate.from(value)) + 1)
            .add("ctime", (value, a) -> DateText.format(value, "%c"))
            .add(
                    "isocalendar",
                    (value, a) -> new Tuple(
                            List.of(
                                    value.getLong(IsoFields.WEEK_BASED_YEAR),
                                    value.getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
                                    value.getLong(ChronoField.DAY_OF_WEEK)),
                            List.of("year", "week", "weekday")))
            .refuse("today now utcnow astimezone", "a build does not depend on the clock or the time zone");

    private static final Builtins<Temporal> DATE_TIME = new Builtins<Temporal>()
            .add("date", (value, a) -> LocalDate.from(value))
            .add("time", (value, a) -> LocalTime.from(value))
            .add("timestamp", (value, a) -> seconds(Duration.between(Instant.EPOCH, instant(value))))
            .add(
                    "utcoffset",
                    (value, a) -> value instanceof OffsetDateTime time
                            ? Duration.ofSeconds(time.getOffset().getTotalSeconds())
                            : NONE)
            .add("tzname", (value, a) -> zone(value));

    private DateMembers() {}

    static boolean hasDate(Object value) {
        return value instanceof Temporal && !(value instanceof LocalTime);
    }

    /**
     * Converts a date or a date with a time to an instant. A date alone means midnight, and a missing zone means UTC.
     */
    static Instant instant(Object value) {
        if (value instanceof OffsetDateTime time) return time.toInstant();
        return (value instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) value)
                .toInstant(ZoneOffset.UTC);
    }

    static @Nullable Object member(Object value, String name) {
        if (value instanceof Duration span) return spanMember(span, name);
        if (!(value instanceof Temporal time)) return null;
        ChronoField field = FIELDS.get(name);
        if (field != null) return time.isSupported(field) ? Long.valueOf(time.getLong(field)) : null;
        if (name.equals("tzinfo") && !(time instanceof LocalDate)) return zone(time);
        Callable method = COMMON.bind(name, time);
        if (method == null && hasDate(time)) method = DATE.bind(name, time);
        return method == null && hasDate(time) && !(time instanceof LocalDate) ? DATE_TIME.bind(name, time) : method;
    }

    static Object zone(Temporal value) {
        if (!(value instanceof OffsetDateTime time)) return NONE;
        return time.getOffset().equals(ZoneOffset.UTC) ? "UTC" : "UTC" + time.getOffset();
    }

    private static double seconds(Duration span) {
        return span.toSeconds() + span.toNanosPart() / 1e9;
    }

    static long days(Duration span) {
        return Math.floorDiv(span.toSeconds(), DAY);
    }

    /** What is left of a span after its whole days. It is never negative. */
    static LocalTime rest(Duration span) {
        return LocalTime.ofNanoOfDay(span.minusDays(days(span)).toNanos());
    }

    private static @Nullable Object spanMember(Duration span, String name) {
        return switch (name) {
            case "days" -> days(span);
            case "seconds" -> (long) rest(span).toSecondOfDay();
            case "microseconds" -> rest(span).getLong(ChronoField.MICRO_OF_SECOND);
            case "total_seconds" -> (Callable) (caller, arguments) -> seconds(span);
            default -> null;
        };
    }

    static @Nullable Object add(Object value, Duration span) {
        if (value instanceof Duration other) return other.plus(span);
        if (value instanceof LocalDate date) return date.plusDays(days(span));
        return hasDate(value) ? ((Temporal) value).plus(span) : null;
    }

    static @Nullable Object subtract(Object a, Object b) {
        if (b instanceof Duration span)
            return a instanceof LocalDate date ? date.minusDays(days(span)) : add(a, span.negated());
        return hasDate(a) && hasDate(b) ? Duration.between(instant(b), instant(a)) : null;
    }

    private static Temporal replace(Temporal value, Arguments arguments) {
        Map<ChronoField, Integer> fields = new EnumMap<>(ChronoField.class);
        FIELDS.values().stream().filter(value::isSupported).forEach(field -> fields.put(field, value.get(field)));
        if (!arguments.positional().isEmpty()) throw new Refusal("name the fields to replace, as in replace(day=1)");
        arguments.named().forEach((name, number) -> {
            ChronoField field = FIELDS.get(name);
            if (field == null || !value.isSupported(field))
                throw new Refusal("cannot replace '" + name + "' in " + Printing.kind(value));
            fields.put(field, Numbers.index(number));
        });
        // The day goes last, so that one which the new month lacks is refused and not moved.
        Integer day = fields.remove(ChronoField.DAY_OF_MONTH);
        Temporal result = value;
        for (Map.Entry<ChronoField, Integer> field : fields.entrySet())
            result = result.with(field.getKey(), field.getValue());
        return day == null ? result : result.with(ChronoField.DAY_OF_MONTH, day);
    }
}
