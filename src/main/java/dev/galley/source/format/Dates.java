package dev.galley.source.format;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date written as text, as TOML and YAML spell it. */
final class Dates {
    /** Matches {@code 2026-03-01}, {@code 2026-3-1 9:30} and {@code 2026-03-01T09:30:15.25+01:00}. */
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[Tt ] *(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)? *([Zz]|[-+]\\d\\d(?::?\\d\\d)?)?)?");

    private Dates() {}

    static Optional<Object> parse(String text) {
        Matcher match = DATE.matcher(text);
        if (!match.matches()) return Optional.empty();
        try {
            LocalDate date = LocalDate.of(number(match, 1), number(match, 2), number(match, 3));
            if (match.group(4) == null) return Optional.of(date);
            int nanos = match.group(7) == null ? 0 : Integer.parseInt((match.group(7) + "00000000").substring(0, 9));
            LocalDateTime time = date.atTime(number(match, 4), number(match, 5), number(match, 6), nanos);
            String zone = match.group(8);
            return Optional.of(zone == null ? time : time.atOffset(ZoneOffset.of(zone.toUpperCase(Locale.ROOT))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }
}
