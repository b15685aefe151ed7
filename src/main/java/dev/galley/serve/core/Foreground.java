package dev.galley.serve.core;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Knows whether a browser is being served just now, so that background work can leave it the processor. */
public final class Foreground {
    /** Long enough for a browser to paint what it was sent, or to ask for the next file. */
    private static final Duration QUIET = Duration.ofMillis(50);
    /** Background work waits this long at most before it gets a turn, so that no stream of requests can starve it. */
    private static final Duration LONGEST_WAIT = Duration.ofMillis(400);

    private static final Duration SHORTEST_TURN = Duration.ofMillis(200);

    private volatile long quietAt = System.nanoTime();
    private volatile long turnEndsAt = System.nanoTime();

    public void touch() {
        quietAt = System.nanoTime() + QUIET.toNanos();
    }

    /** Holds background work back for a moment, because a browser is about to connect. */
    public void expect() {
        quietAt = System.nanoTime() + LONGEST_WAIT.toNanos();
    }

    /** Waits while a browser is being served, up to a limit. Background work calls this between its steps. */
    public void giveWay() {
        long now = System.nanoTime();
        if (quietAt - now <= 0 || turnEndsAt - now > 0) return;
        long deadline = now + LONGEST_WAIT.toNanos();
        for (; quietAt - now > 0 && !Thread.currentThread().isInterrupted(); now = System.nanoTime()) {
            if (deadline - now <= 0) {
                turnEndsAt = now + SHORTEST_TURN.toNanos();
                return;
            }
            LockSupport.parkNanos(Math.min(quietAt - now, QUIET.toNanos()));
        }
    }
}
