package dev.galley.site.problem;

import java.util.Objects;
import java.util.stream.Stream;

/** Words the messages for a failure of Galley or Java, as opposed to a mistake in the site. */
public final class Faults {
    public static final String MORE_MEMORY = "give Java more, as in JAVA_OPTS=-Xmx4g";

    private Faults() {}

    /** Returns the end of a sentence whose subject is what failed, such as "ran out of memory: ...". */
    public static String describe(Throwable failure) {
        return isOutOfMemory(failure)
                ? "ran out of memory: " + MORE_MEMORY
                : "failed through a fault of its own (-v shows where): " + failure;
    }

    /** Whether the failure or any of its causes is a lack of memory. A library may have wrapped the error. */
    public static boolean isOutOfMemory(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(Limits.DEPTH)
                .anyMatch(OutOfMemoryError.class::isInstance);
    }
}
