package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Moments;
import dev.galley.site.page.None;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Settings;
import dev.galley.source.disk.SiteClock;
import dev.galley.source.format.StrayDraftMark;
import dev.galley.source.format.WrittenDates;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Says whether a page must wait for its time. */
public record Schedule(SiteClock clock, Function<Reads, Settings> settings) {
    /** The keys of front matter that give the time before which a page is in no export. */
    public static final List<String> KEYS = List.of("publish_at", "publishDate");

    private static final Pattern YEAR = Pattern.compile("(?<!\\d)\\d{4}(?!\\d)");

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
            else if (!namesOnlyPastYears(reads, String.valueOf(value)))
                return Optional.of(unreadable(key, value, problemAt));
        }
        if (fields.containsKey("date") && settings.apply(reads).future() == Settings.Future.HOLD)
            timeOf(fields.getOrDefault("date", None.NONE)).ifPresent(times::add);
        return times.isEmpty()
                ? Optional.empty()
                : holdUntil(reads, Collections.max(times, OffsetDateTime.timeLineOrder()));
    }

    public boolean holds(Reads reads, Table fields) {
        return holdOn(reads, fields, Problem::error).isPresent();
    }

    public Optional<Hold> holdUntil(Reads reads, OffsetDateTime time) {
        return clock.hasCome(reads, time.toInstant()) ? Optional.empty() : Optional.of(Hold.until(time));
    }

    /** Whether a value is a time that has not come. */
    public boolean isStillToCome(Reads reads, Object value) {
        return timeOf(value).flatMap(time -> holdUntil(reads, time)).isPresent();
    }

    /** A finder of the marks that would hold a page back if they were read as front matter. */
    public StrayDraftMark strayMarks(Reads reads, boolean foreign) {
        return new StrayDraftMark(foreign, value -> isStillToCome(reads, value));
    }

    private static Optional<OffsetDateTime> timeOf(Object value) {
        return WrittenDates.of(value).flatMap(Moments::of);
    }

    /** Whatever day "Spring 2020" or {@code 1/2/2020} means, it has come once that year is over. */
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
