package dev.galley.watch;

import io.methvin.watcher.hashing.FileHasher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import io.methvin.watchservice.MacOSXListeningWatchService;
import java.nio.file.Path;
import java.nio.file.WatchService;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gets macOS's file events without the library's usual delay of half a second. It is a separate class so that JNA is
 * loaded only on macOS.
 */
final class MacEvents {
    private static final double LATENCY_SECONDS = 0.01;

    private MacEvents() {}

    /** The library reports the deletion only of what its visitor has listed, so this one lists the files too. */
    static FileTreeVisitor visitor(Predicate<Path> wanted) {
        return (start, onFolder, onFile) -> Watcher.visit(wanted, start, onFolder, onFile);
    }

    static WatchService service(Predicate<Path> wanted) {
        return new MacOSXListeningWatchService(new MacOSXListeningWatchService.Config() {
            @Override
            public double latency() {
                return LATENCY_SECONDS;
            }

            @Override
            public boolean fileLevelEvents() {
                return true;
            }

            @Override
            public @Nullable FileHasher fileHasher() {
                return null;
            }

            @Override
            public FileTreeVisitor fileTreeVisitor() {
                return visitor(wanted);
            }
        });
    }
}
