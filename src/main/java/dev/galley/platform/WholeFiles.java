package dev.galley.platform;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Writes a file so that a reader, or a crash, finds all of the old one or all of the new. */
public final class WholeFiles {
    private static final int MOST_TRIES = 8;
    private static final Duration FIRST_WAIT = Duration.ofMillis(10);

    public interface Change {
        void make() throws IOException;
    }

    private WholeFiles() {}

    /** Puts a file or folder in place in one step. */
    public static void move(Path from, Path to) throws IOException {
        patiently(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    /**
     * Makes a change, and tries again a few times if it is refused. Windows refuses to replace or delete a file while a
     * virus scanner or another server has it open, which is seldom for long.
     */
    public static void patiently(Change change) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                change.make();
                return;
            } catch (FileSystemException e) {
                // Java reports Windows's "file is in use" as a plain FileSystemException.
                boolean mayPass = e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
                if (!mayPass || attempt == MOST_TRIES) throw e;
                LockSupport.parkNanos(FIRST_WAIT.toNanos() << attempt);
            }
        }
    }

    /** Writes a file. If it replaces one, it keeps that file's permissions. */
    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, bytes, false);
    }

    /** Writes a file that only its owner can read, even while it is being written. */
    public static void writePrivate(Path file, byte[] bytes) throws IOException {
        write(file, bytes, true);
    }

    private static void write(Path file, byte[] bytes, boolean secret) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Files.createDirectories(folder);
        // The name starts with a dot, so no site publishes it. Where there are POSIX permissions, Java lets only the
        // owner read it.
        Path temporary = Files.createTempFile(folder, ".galley-", ".tmp");
        try {
            if (!secret && Files.getFileAttributeView(temporary, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(
                        temporary,
                        Files.exists(file)
                                ? Files.getPosixFilePermissions(file)
                                : PosixFilePermissions.fromString("rw-r--r--"));
            }
            Files.write(temporary, bytes, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            move(temporary, file);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }
}
