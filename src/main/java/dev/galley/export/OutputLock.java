package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;

/** Keeps two builds out of one folder. The system drops the lock if its holder dies, and the holder removes the file. */
final class OutputLock implements Closeable {
    private static final String NAME = ".galley-lock";

    private final Path file;
    private final FileChannel channel;

    private OutputLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static OutputLock acquire(Path folder, Runnable onWait) throws IOException {
        Path file = folder.resolve(NAME);
        while (true) {
            try {
                Files.createDirectories(folder);
                Object before = identity(file);
                FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, NOFOLLOW_LINKS);
                try {
                    if (channel.tryLock() == null) {
                        onWait.run();
                        channel.lock();
                    }
                    // The lock counts only if the file is still the one that was opened. The last holder removes it,
                    // and a third build may have made another.
                    if (before.equals(identity(file))) return new OutputLock(file, channel);
                    channel.close();
                } catch (IOException e) {
                    channel.close();
                    throw e;
                }
            } catch (NoSuchFileException removedMeanwhile) {
                if (Files.isSymbolicLink(folder)) throw removedMeanwhile;
            }
        }
    }

    private static Object identity(Path file) throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            // Another build holds it, or was killed while it did.
        }
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
        return requireNonNullElse(attributes.fileKey(), attributes.creationTime());
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        }
    }
}
