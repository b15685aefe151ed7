package dev.galley.serve.tabs;

import dev.galley.site.path.SourceRef;
import java.time.Duration;

/** A line of a source, from 0, and when the editor came to it, by {@link System#nanoTime}. */
record Cursor(SourceRef file, int line, long since) {
    /** A tab that loads the page so soon after is taken to be following the editor. */
    private static final Duration FOLLOWED = Duration.ofSeconds(10);

    boolean isRecent() {
        return System.nanoTime() - since < FOLLOWED.toNanos();
    }
}
