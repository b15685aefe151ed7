package dev.galley.serve.tabs;

import dev.galley.site.path.SourceRef;
import java.time.Duration;

/**
 * The place of the editor's cursor.
 *
 * @param line counts from 0
 * @param since when the cursor came there, by {@link System#nanoTime}
 */
record Cursor(SourceRef file, int line, long since) {
    /** A tab that loads the page within this time after the cursor moved is scrolled to the cursor too. */
    private static final Duration FOLLOWED = Duration.ofSeconds(10);

    boolean isRecent() {
        return System.nanoTime() - since < FOLLOWED.toNanos();
    }
}
