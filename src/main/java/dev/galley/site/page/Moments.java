package dev.galley.site.page;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Dates as points in time. One without a zone counts as UTC, so that a site does not depend on the machine's zone. */
public final class Moments {
    private Moments() {}

    public static Optional<OffsetDateTime> of(@Nullable Object value) {
        if (value instanceof LocalDate date)
            return Optional.of(date.atStartOfDay().atOffset(ZoneOffset.UTC));
        if (value instanceof LocalDateTime time) return Optional.of(time.atOffset(ZoneOffset.UTC));
        return value instanceof OffsetDateTime time ? Optional.of(time) : Optional.empty();
    }

    /** Writes a moment for a message, as in {@code 2027-03-01 09:30 UTC} or {@code 2027-03-01 09:30:15 +01:00}. */
    public static String describe(OffsetDateTime moment) {
        String zone = moment.getOffset().equals(ZoneOffset.UTC)
                ? "UTC"
                : moment.getOffset().getId();
        return moment.toLocalDate() + " " + moment.toLocalTime().withNano(0) + " " + zone;
    }
}
