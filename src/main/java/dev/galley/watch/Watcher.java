package dev.galley.watch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import dev.galley.platform.Threads;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryChangeListener;
import io.methvin.watcher.DirectoryWatcher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * File events for a few folders, from directory-watcher. A folder that is replaced, or that appears later, sends no event,
 * so each call also looks at the folders themselves and starts watching afresh where it must.
 */
public final class Watcher implements Closeable {
    /** With more changed paths than this, one scan of everything is cheaper than looking at each. */
    private static final int MOST_HINTS = 2000;

    private static final int MOST_FOLDERS_GONE = 20;

    private record Watch(
            List<Object> identity,
            Optional<Set<SitePath>> reach,
            Optional<DirectoryWatcher> watcher,
            AtomicBoolean lost) {}

    private final List<Path> folders;
    private final Function<Path, Optional<Set<SitePath>>> reaches;
    private final Map<Path, Watch> watches = new ConcurrentHashMap<>();
    private Set<Path> paths = new HashSet<>();
    private boolean everything;
    private volatile String failure = "";
    private volatile boolean closed;

    /**
     * Watches the given folders. With none it gives no hints, which is how polling is forced.
     *
     * @param reaches gives the subfolders of a folder that need watching at present, or nothing if all of them do
     */
    public Watcher(List<Path> folders, Function<Path, Optional<Set<SitePath>>> reaches) {
        this.reaches = reaches;
        this.folders = folders;
    }

    /** Returns the reason why file events are not available, if the system has given one. */
    public Optional<String> failure() {
        return Optional.of(failure).filter(reason -> !reason.isEmpty());
    }

    /** Waits for hints, for the given time at most. One thread may call this. */
    public Hints take(Duration patience) throws InterruptedException {
        if (!hasHints() || watches.values().stream().anyMatch(watch -> watch.lost.get()))
            folders.forEach(this::ensureWatched);
        synchronized (this) {
            long deadline = System.nanoTime() + patience.toNanos();
            while (!hasHints() && deadline - System.nanoTime() > 0)
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            Hints hints = new Hints(paths, everything);
            paths = new HashSet<>();
            everything = false;
            return hints;
        }
    }

    private synchronized boolean hasHints() {
        return everything || !paths.isEmpty();
    }

    /** Notes that a path may have changed. Null means that any file may have. */
    private synchronized void hint(@Nullable Path path) {
        if (path == null || paths.size() >= MOST_HINTS) everything = true;
        else paths.add(path);
        notifyAll();
    }

    private void ensureWatched(Path folder) {
        if (closed) return;
        List<Object> identity = identity(folder);
        Watch old = watches.get(folder);
        Optional<Set<SitePath>> reach = reaches.apply(folder);
        if (old != null && old.identity.equals(identity) && old.reach.equals(reach) && !old.lost.get()) return;
        if (old != null) stop(old);
        AtomicBoolean lost = new AtomicBoolean();
        watches.put(
                folder,
                new Watch(
                        identity,
                        reach,
                        identity.isEmpty()
                                ? Optional.empty()
                                : start((Path) identity.get(0), wanted((Path) identity.get(0), reach), lost),
                        lost));
        // Whatever happened before the watch began went unseen.
        if (old != null || !identity.isEmpty()) hint(null);
        if (closed) close();
    }

    private static List<Object> identity(Path folder) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(folder, BasicFileAttributes.class);
            return attributes.isDirectory()
                    ? List.of(folder.toRealPath(), requireNonNullElse(attributes.fileKey(), attributes.creationTime()))
                    : List.of();
        } catch (IOException missing) {
            return List.of();
        }
    }

    /**
     * Returns a test for the paths whose events matter. If {@code reach} is given, those are only the entries directly
     * in its folders.
     */
    static Predicate<Path> wanted(Path root, Optional<Set<SitePath>> reach) {
        return file -> {
            SitePath path = FileNames.relativize(root, file);
            return reach.isEmpty()
                    ? !Ignored.path(path)
                    : path.isRoot() || (reach.get().contains(path.parent()) && !Ignored.scratch(path.name()));
        };
    }

    private Optional<DirectoryWatcher> start(Path folder, Predicate<Path> wanted, AtomicBoolean lost) {
        try {
            FileTreeVisitor visitor = (start, onFolder, onFile) -> visit(wanted, start, onFolder, null);
            DirectoryWatcher.Builder builder = DirectoryWatcher.builder()
                    .path(folder)
                    .fileHashing(false)
                    .fileTreeVisitor(visitor)
                    .listener(listener(folder, wanted, lost));
            if (System.getProperty("os.name").startsWith("Mac")) builder.watchService(MacEvents.service(wanted));
            DirectoryWatcher watcher = builder.build();
            CompletableFuture<Void> running = watcher.watchAsync(task -> Threads.start("watch", task));
            if (running.isCompletedExceptionally()) {
                watcher.close();
                running.join();
            }
            // The watch ends by itself when the folder is deleted. That must be noted, since a new folder may get the
            // same inode and look unchanged.
            CompletableFuture<Void> _ = running.whenComplete((done, error) -> lost.set(true));
            return Optional.of(watcher);
        } catch (IOException | CompletionException | LinkageError e) {
            Throwable cause = e;
            while (cause.getCause() != null) cause = cause.getCause();
            if (cause instanceof NoSuchFileException) lost.set(true);
            else failure = String.valueOf(cause.getMessage());
            return Optional.empty();
        }
    }

    private DirectoryChangeListener listener(Path folder, Predicate<Path> wanted, AtomicBoolean lost) {
        return new DirectoryChangeListener() {
            private int foldersGone;

            @Override
            public void onEvent(DirectoryChangeEvent event) {
                if (event.eventType() == DirectoryChangeEvent.EventType.OVERFLOW) {
                    // Folders made meanwhile are not watched, so the watch is made again.
                    lost.set(true);
                    hint(null);
                } else if (event.path().startsWith(folder) && wanted.test(event.path())) {
                    // A folder that was moved away stays watched until the watch is made again.
                    boolean gone = event.isDirectory() && event.eventType() == DirectoryChangeEvent.EventType.DELETE;
                    if (gone && ++foldersGone == MOST_FOLDERS_GONE) lost.set(true);
                    hint(event.path());
                }
            }

            @Override
            public void onException(Exception e) {
                if (String.valueOf(e.getMessage()).contains("inotify")) failure = String.valueOf(e.getMessage());
                // The library throws while handling its own overflow event, so an overflow arrives here.
                else lost.set(true);
                hint(null);
            }
        };
    }

    /**
     * Walks a tree, calling {@code onFolder} for each folder before listing it. Files are skipped if {@code onFile} is
     * null, since a hint for a new folder covers all that is in it.
     */
    static void visit(
            Predicate<Path> wanted,
            Path folder,
            FileTreeVisitor.Callback onFolder,
            FileTreeVisitor.@Nullable Callback onFile)
            throws IOException {

        try {
            if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
                if (onFile != null && wanted.test(folder)) onFile.call(folder);
                return;
            }
            // A folder matters if a file in it would.
            if (!wanted.test(folder.resolve("file"))) return;
            onFolder.call(folder);
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                for (Path entry : entries) visit(wanted, entry, onFolder, onFile);
            }
        } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException e) {
            // Gone already, or closed to us: the scan will say which.
        }
    }

    private static void stop(Watch watch) {
        try {
            if (watch.watcher.isPresent()) watch.watcher.get().close();
        } catch (IOException e) {
            // Nothing more can be done with a watch that will not close, and nothing listens to it.
        }
    }

    @Override
    public void close() {
        closed = true;
        watches.values().forEach(Watcher::stop);
    }
}
