package dev.galley;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tells linear work from quadratic by the processor time of the calling thread. One long text is compared with the same
 * amount of text in short parts, so neither the machine's speed nor its other work matters.
 */
final class Growth {
    private static final int PARTS = 16;

    /** Linear work takes as long for the whole as for its parts, and quadratic work {@link #PARTS} times as long. */
    private static final int MOST_TIMES_AS_LONG = 4;

    /** A few ticks of the coarsest clock, which is that of Windows. */
    private static final Duration UNMEASURABLE = Duration.ofMillis(50);

    /** Cold caches and page faults only ever add time, so one good try is proof. */
    private static final int TRIES = 3;

    private Growth() {}

    static void assertLinear(String name, Consumer<String> parser, String piece, int repeats) {
        String part = piece.repeat(repeats / PARTS);
        String whole = part.repeat(PARTS);
        // Loading the parser's classes would otherwise count towards the parts.
        parser.accept(part);
        List<String> measured = new ArrayList<>();
        for (int i = 0; i < TRIES; i++) {
            Duration inParts =
                    processorTime(() -> Collections.nCopies(PARTS, part).forEach(parser));
            Duration atOnce = processorTime(() -> parser.accept(whole));
            if (atOnce.compareTo(inParts.multipliedBy(MOST_TIMES_AS_LONG).plus(UNMEASURABLE)) <= 0) return;
            measured.add(atOnce.toMillis() + " ms at once, " + inParts.toMillis() + " ms in parts");
        }
        throw new AssertionError(name + " is not linear on a run of '" + piece + "': " + measured);
    }

    private static Duration processorTime(Runnable work) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadCpuTime();
        work.run();
        return Duration.ofNanos(threads.getCurrentThreadCpuTime() - before);
    }
}
