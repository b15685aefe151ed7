package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Moments;
import dev.galley.site.page.None;
import dev.galley.site.page.Table;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import dev.galley.source.disk.SiteClock;
import dev.galley.source.format.StrayDraftMark;
import dev.galley.source.format.WrittenDates;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Says whether a page must wait for its time. */
public record Schedule(SiteClock clock, Function<Reads, Settings> settings) {
    public static final String KEY = "publish_at";
    /** The keys of front matter that give the time before which a page is in no export. */
    public static final List<String> KEYS = List.of(KEY, "publishDate");

    private static final Pattern YEAR = Pattern.compile("(?<![\\d+])(?:19|2\\d)\\d\\d(?!\\d)");
    /** Matches seconds since 1970, which as a date would have only eight digits. */
    private static final Pattern UNIX_TIME = Pattern.compile("\\d{9,10}");

    /**
     * The hold that a page's fields put on it, until the latest of their times.
     *
     * @param problemAt makes a problem from a key and a message
     */
    public Optional<Hold> holdOn(Reads reads, Table fields, BiFunction<String, String, Problem> problemAt) {
        List<OffsetDateTime> times = new ArrayList<>();
        for (String key : KEYS) {
            Object value = fields.getOrDefault(key, None.NONE);
            if (value == None.NONE || "".equals(value)) continue;
            Optional<OffsetDateTime> time = timeOf(value);
            if (time.isPresent()) times.add(time.get());
            else if (key.equals(KEY) || !namesOnlyPastYears(reads, String.valueOf(value)))
                return Optional.of(unreadable(key, value, problemAt));
        }
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            if (isMistypedKey(field.getKey()) && mayBeToCome(reads, field.getValue())) {
                String message = "this page is held back, since '" + field.getKey()
                        + "' may be meant as 'publish_at': write that, or another key";
                return Optional.of(Hold.inDoubt("it may be meant to wait", problemAt.apply(field.getKey(), message)));
            }
        }
        if (fields.containsKey("date") && settings.apply(reads).future() == Settings.Future.HOLD)
            timeOf(fields.getOrDefault("date", None.NONE)).ifPresent(times::add);
        return times.isEmpty()
                ? Optional.empty()
                : holdUntil(reads, Collections.max(times, OffsetDateTime.timeLineOrder()));
    }

    /** Whether a key is one such as {@code publish-at}, {@code publsh_at} or {@code publishdate}. A book's {@code publish_date} is not. */
    private static boolean isMistypedKey(String key) {
        if (!key.regionMatches(true, 0, "pu", 0, 2) || KEYS.contains(key)) return false;
        return key.matches("(?i)publish(?:[-_ ]?at|date)")
                || (key.length() <= KEY.length()
                        && key.endsWith("at")
                        && NearMiss.closest(key, List.of(KEY)).isPresent());
    }

    public boolean holds(Reads reads, Table fields) {
        return holdOn(reads, fields, Problem::error).isPresent();
    }

    public Optional<Hold> holdUntil(Reads reads, OffsetDateTime time) {
        return clock.hasCome(reads, time.toInstant()) ? Optional.empty() : Optional.of(Hold.until(time));
    }

    /** The same fields, dated by their {@code publish_at} if they have no date of their own. */
    public static Table dated(Table fields) {
        Object time = fields.get(KEY);
        return time == null || fields.containsKey("date")
                ? fields
                : WrittenDates.of(time).map(date -> fields.with("date", date)).orElse(fields);
    }

    private boolean mayBeToCome(Reads reads, Object value) {
        if (value == None.NONE || "".equals(value)) return false;
        return timeOf(value).isPresent()
                ? isStillToCome(reads, value)
                : !namesOnlyPastYears(reads, String.valueOf(value));
    }

    /** Whether a value is a time that has not come. */
    public boolean isStillToCome(Reads reads, Object value) {
        return timeOf(value).flatMap(time -> holdUntil(reads, time)).isPresent();
    }

    /** A finder of the marks that would hold a page back if they were read as front matter. */
    public StrayDraftMark strayMarks(Reads reads, boolean foreign) {
        return new StrayDraftMark(foreign, (key, value) -> holds(reads, Table.of(key, value)));
    }

    private static Optional<OffsetDateTime> timeOf(Object value) {
        if (UNIX_TIME.matcher(value.toString()).matches())
            return Optional.of(
                    Instant.ofEpochSecond(Long.parseLong(value.toString())).atOffset(ZoneOffset.UTC));
        return WrittenDates.of(value).flatMap(Moments::of);
    }

    /**
     * Sites have long used {@code publishDate} for their templates alone. Whatever day "Spring 2020" or {@code 1/2/2020} means there,
     * it has come once that year is over.
     */
    private boolean namesOnlyPastYears(Reads reads, String text) {
        OptionalInt latest = YEAR.matcher(text)
                .results()
                .mapToInt(year -> Integer.parseInt(year.group()))
                .max();
        return latest.isPresent()
                && clock.hasCome(
                        reads,
                        LocalDate.of(latest.getAsInt() + 1, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC));
    }

    private static Hold unreadable(String key, Object value, BiFunction<String, String, Problem> problemAt) {
        String message = "this page is held back, since '" + key + "' must be "
                + WrittenDates.advice(String.valueOf(value).strip());
        return Hold.inDoubt("its time cannot be read", problemAt.apply(key, message));
    }
}
