package dev.galley.cli;

import dev.galley.platform.UserFolders;
import dev.galley.site.page.Moments;
import dev.galley.source.format.WrittenDates;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The time that a command takes for now. */
final class AsOf {
    private static final String VARIABLE = "SOURCE_DATE_EPOCH";

    private AsOf() {}

    /** @param option the value of {@code --as-of}, which counts for more than the environment */
    static InstantSource clock(@Nullable String option, UserFolders user, Terminal terminal) {
        if (option != null) return InstantSource.fixed(written(option));
        String seconds = user.environment().getOrDefault(VARIABLE, "").strip();
        if (seconds.isEmpty()) return InstantSource.system();
        if (!seconds.matches("\\d{1,11}"))
            throw new WrongCall(VARIABLE + " must be a whole number of seconds since 1970, not '" + seconds + "'");
        Instant now = Instant.ofEpochSecond(Long.parseLong(seconds));
        // Some shells set it unasked, to a day in 1980, before which nothing is due.
        terminal.notice(
                "Taking " + Moments.describe(now.atOffset(ZoneOffset.UTC)) + " for now, as " + VARIABLE + " says.");
        return InstantSource.fixed(now);
    }

    private static Instant written(String text) {
        return WrittenDates.of(text)
                .flatMap(Moments::of)
                .orElseThrow(() -> new WrongCall("--as-of must be " + WrittenDates.advice(text.strip())))
                .toInstant();
    }
}
