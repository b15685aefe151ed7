package dev.galley.serve.core;

import static java.util.Objects.requireNonNull;

import dev.galley.platform.Threads;
import dev.galley.site.problem.Faults;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** Runs the preview's loops. One whose step fails is recovered and goes on; one that keeps failing ends the preview. */
public final class Supervisor {
    private static final int MOST_FAILURES_IN_A_ROW = 5;
    private static final Duration FIRST_REST = Duration.ofMillis(100);

    public interface Step {
        void run() throws InterruptedException;
    }

    private final Runnable makeRoom;
    private final PreviewListener listener;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable Throwable cause;
    private volatile String culprit = "";

    public Supervisor(Runnable makeRoom, PreviewListener listener) {
        this.makeRoom = makeRoom;
        this.listener = listener;
    }

    /**
     * A thread, not yet started, that takes one step after another until it is interrupted.
     *
     * @param work what the loop does, as the subject of a sentence
     * @param recover has the next step make up for the one that failed
     */
    public Thread loop(String name, String work, Step step, Runnable recover) {
        return Threads.named(name).newThread(() -> {
            try {
                repeat(work, step, recover);
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            } catch (RuntimeException | Error e) {
                end(work, e);
            }
        });
    }

    private void repeat(String work, Step step, Runnable recover) throws InterruptedException {
        int failures = 0;
        while (!Thread.currentThread().isInterrupted()) {
            try {
                if (failures > 0) recover.run();
                step.run();
                failures = 0;
            } catch (RuntimeException | Error e) {
                if (Thread.currentThread().isInterrupted()) return;
                if (++failures == MOST_FAILURES_IN_A_ROW) throw e;
                note(work, e);
                Thread.sleep(FIRST_REST.toMillis() << failures);
            }
        }
    }

    /** Reports a failure after which the preview goes on. */
    public void note(String work, Throwable failure) {
        if (failure instanceof OutOfMemoryError) makeRoom.run();
        listener.failed(problem(work, failure).asWarning());
    }

    /** Ends the preview because of a failure. It allocates nothing, since the failure may be a lack of memory. */
    public void end(String work, Throwable failure) {
        culprit = work;
        cause = failure;
        ended.countDown();
    }

    /** Waits until the preview fails for good, and returns the reason. */
    public SiteException await() throws InterruptedException {
        ended.await();
        makeRoom.run();
        return new SiteException(problem(culprit, requireNonNull(cause))
                .withNote("the preview has stopped, since it could no longer be kept current"));
    }

    public static Problem problem(String work, Throwable failure) {
        return Problem.error("galley", work + " " + Faults.describe(failure)).withTrace(failure);
    }
}
