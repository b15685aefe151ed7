package dev.galley.serve.loop;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Says when to go over the site again although nothing has changed. Only the sweeper's thread uses it. */
final class Retries {
    /** A page that always runs out of time or memory would keep a core busy for good if it were retried without limit. */
    private static final int MOST_FOR_PAGES = 3;

    private static final Duration DOUBT = Duration.ofMillis(100);
    private static final Duration FIRST_EXPORT_WAIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_EXPORT_WAIT = Duration.ofSeconds(15);

    private Optional<Duration> pageWait = Optional.empty();
    private int pageRetries;
    private Optional<Duration> exportWait = Optional.empty();
    private int exportRetries;
    private boolean inDoubt;

    /** @param retryIn when what failed for lack of memory or time may be tried again */
    void notePages(Optional<Duration> retryIn) {
        pageWait = retryIn;
    }

    /** No event tells that a full disk has room again, so such an export is tried without limit, less and less often. */
    void noteExport(boolean failedThoughSiteIsSound) {
        Duration longer = FIRST_EXPORT_WAIT.multipliedBy(exportRetries + 1L);
        exportWait = failedThoughSiteIsSound
                ? Optional.of(Collections.min(List.of(longer, LONGEST_EXPORT_WAIT)))
                : Optional.empty();
    }

    /** @param heldBack whether a problem has yet to be confirmed */
    void noteDoubts(boolean heldBack) {
        inDoubt = heldBack;
    }

    /** Waits for a request, or until it is time to try again. */
    void await(Semaphore requests) throws InterruptedException {
        long wait = Stream.of(
                        pageWait.filter(any -> pageRetries < MOST_FOR_PAGES),
                        exportWait,
                        Optional.of(DOUBT).filter(any -> inDoubt))
                .flatMap(Optional::stream)
                .mapToLong(Duration::toNanos)
                .min()
                .orElse(Long.MAX_VALUE);
        if (requests.tryAcquire(wait, TimeUnit.NANOSECONDS)) {
            pageRetries = 0;
            exportRetries = 0;
        } else if (!inDoubt) {
            pageRetries++;
            exportRetries++;
        }
    }
}
