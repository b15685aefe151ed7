package dev.galley.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Keeps what is slow to make in a folder of bounded size. Each file starts with a checksum of its key and its bytes, so a
 * damaged one is made again. A failure to read or write counts only as a miss.
 */
public final class FileCache {
    /** Noting each use of a small file would take as long as reading it. */
    private static final Duration SAME_USE = Duration.ofHours(1);

    private final Path folder;
    private final long mostBytes;
    private final AtomicLong room = new AtomicLong();

    public FileCache(Path folder, long mostBytes) {
        this.folder = folder;
        this.mostBytes = mostBytes;
    }

    public Optional<byte[]> get(String key) {
        try {
            Path file = fileOf(key);
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            if (!found.isRegularFile() || found.size() < Long.BYTES || found.size() > mostBytes)
                return Optional.empty();
            byte[] stored = Files.readAllBytes(file);
            byte[] bytes = Arrays.copyOfRange(stored, Long.BYTES, Math.max(Long.BYTES, stored.length));
            if (stored.length < Long.BYTES || ByteBuffer.wrap(stored).getLong() != checksum(key, bytes))
                return Optional.empty();
            Instant now = Instant.now();
            if (found.lastModifiedTime().toInstant().isBefore(now.minus(SAME_USE)))
                Files.setLastModifiedTime(file, FileTime.from(now));
            return Optional.of(bytes);
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    public void put(String key, byte[] bytes) {
        try {
            Files.createDirectories(folder);
            Files.write(
                    fileOf(key),
                    ByteBuffer.allocate(Long.BYTES + bytes.length)
                            .putLong(checksum(key, bytes))
                            .put(bytes)
                            .array());
            if (room.addAndGet(-Long.BYTES - bytes.length) < 0) prune();
        } catch (IOException | UncheckedIOException notKept) {
            // It is made again next time.
        }
    }

    /** Deletes the files that were used longest ago, until a tenth of the allowed space is free. */
    private synchronized void prune() throws IOException {
        record Stored(File file, long used, long size) {}
        long kept = 0;
        try (Stream<Path> all = Files.list(folder)) {
            for (Stored stored : all.map(Path::toFile)
                    .map(file -> new Stored(file, file.lastModified(), file.length()))
                    .sorted(Comparator.comparingLong(Stored::used).reversed())
                    .toList()) {
                if (kept + stored.size > mostBytes * 0.9) Files.deleteIfExists(stored.file.toPath());
                else kept += stored.size;
            }
        }
        room.set(mostBytes - kept);
    }

    private Path fileOf(String key) {
        return folder.resolve(HexFormat.of().formatHex(Digests.of(256, key.getBytes(UTF_8)), 0, 20));
    }

    private static long checksum(String key, byte[] bytes) {
        return Digests.checksum(bytes) + key.hashCode();
    }
}
