package dev.galley.jinja.runtime;

import dev.galley.site.problem.Limits;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Measures the processor time of a render. Time in which the process is suspended, or waits for a processor, does not
 * count.
 */
public final class RenderClock {
    /**
     * The thread's processor time is read only after this much real time. Its classes are slow to load, and hardly any
     * render lasts this long.
     */
    private static final Duration UNMEASURED_START = Duration.ofMillis(500);

    private final LongSupplier wall;
    private final LongSupplier work;
    private final long startedAt;
    private long workedAtFirstLook = -1;

    public RenderClock() {
        this(System::nanoTime, RenderClock::workOfThisThread);
    }

    public RenderClock(LongSupplier wall, LongSupplier work) {
        this.wall = wall;
        this.work = work;
        startedAt = wall.getAsLong();
    }

    private static long workOfThisThread() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : System.nanoTime();
    }

    public boolean hasRunOut() {
        if (wall.getAsLong() - startedAt < UNMEASURED_START.toNanos()) return false;
        long worked = work.getAsLong();
        if (workedAtFirstLook < 0) workedAtFirstLook = worked;
        return worked - workedAtFirstLook
                > Limits.PAGE_TIME.minus(UNMEASURED_START).toNanos();
    }
}
