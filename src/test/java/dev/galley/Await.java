package dev.galley;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits on a condition. The deadline only ends a test that has already failed. */
public final class Await {
    /** For any wait in a test. To see a failure sooner, pass seconds as in {@code -Dgalley.patience=10}. */
    public static final Duration DEADLINE = Duration.ofSeconds(Long.getLong("galley.patience", 240));

    public interface Assertion {
        void check() throws Exception;
    }

    private Await() {}

    /** Returns once the assertion holds. An exception counts as "not yet": a page may be in the middle of loading. */
    public static void until(Assertion assertion) {
        long deadline = System.nanoTime() + DEADLINE.toNanos();
        // Asking a browser takes processor time from what is awaited, so it is asked less and less often.
        for (long pause = 2; ; pause = Math.min(pause + 2, 50)) {
            try {
                assertion.check();
                return;
            } catch (Exception | AssertionError notYet) {
                if (System.nanoTime() - deadline > 0)
                    throw new AssertionError("still failing after " + DEADLINE + ": " + notYet.getMessage(), notYet);
                LockSupport.parkNanos(Duration.ofMillis(pause).toNanos());
            }
        }
    }
}
