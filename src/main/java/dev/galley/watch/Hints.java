package dev.galley.watch;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Paths that may have changed.
 *
 * @param everything whether events were lost, so that any file may have changed
 */
public record Hints(Set<Path> paths, boolean everything) {
    public boolean isEmpty() {
        return paths.isEmpty() && !everything;
    }

    public Hints and(Hints more) {
        Set<Path> both = new HashSet<>(paths);
        both.addAll(more.paths);
        return new Hints(both, everything || more.everything);
    }
}
