package dev.galley.site.problem;

import java.util.Objects;
import java.util.stream.Stream;

/** The words for a failure that is not the site's. */
public final class Faults {
    public static final String MORE_MEMORY = "give Java more, as in JAVA_OPTS=-Xmx4g";

    private Faults() {}

    /** The rest of a sentence that names what failed. */
    public static String describe(Throwable failure) {
        return isOutOfMemory(failure)
                ? "ran out of memory: " + MORE_MEMORY
                : "failed through a fault of its own (-v shows where): " + failure;
    }

    /** A library may have wrapped the error. */
    public static boolean isOutOfMemory(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(Limits.DEPTH)
                .anyMatch(OutOfMemoryError.class::isInstance);
    }
}
