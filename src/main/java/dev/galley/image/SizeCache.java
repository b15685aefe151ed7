package dev.galley.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.platform.Digests;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Keeps resized pictures in the user's cache folder. Each file starts with a checksum of its key and its bytes, so a
 * damaged one is made again. A failure to read or write counts only as a miss.
 */
public final class SizeCache {
    private final Path folder;
    private final long mostBytes;
    private final AtomicLong room = new AtomicLong();

    public SizeCache(Path folder, long mostBytes) {
        this.folder = folder;
        this.mostBytes = mostBytes;
    }

    public Optional<byte[]> get(String key) {
        try {
            Path file = fileOf(key);
            if (!Files.isRegularFile(file) || Files.size(file) < Long.BYTES || Files.size(file) > mostBytes)
                return Optional.empty();
            byte[] stored = Files.readAllBytes(file);
            byte[] bytes = Arrays.copyOfRange(stored, Long.BYTES, Math.max(Long.BYTES, stored.length));
            if (stored.length < Long.BYTES || ByteBuffer.wrap(stored).getLong() != checksum(key, bytes))
                return Optional.empty();
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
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
