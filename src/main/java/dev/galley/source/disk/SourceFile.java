package dev.galley.source.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.site.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One version of a file. Its identity stands for its contents: a change on disk makes another. */
public final class SourceFile {
    /** File times are coarse, so a time this close to a look proves nothing. */
    private static final long SLACK_MILLIS = 2000;

    /** What the file system says of a file. The change time is 0 where it was not asked for, or is not kept. */
    record Stamp(long size, FileTime modified, @Nullable Object key, long changed, long seenAt) {
        boolean looksLike(Stamp other) {
            return size == other.size && modified.equals(other.modified) && Objects.equals(key, other.key);
        }

        /** Whether a later stamp proves that the file was not touched in between. */
        boolean vouchesFor(Stamp later) {
            long touched = later.changed != 0 ? later.changed : later.modified.toMillis();
            boolean settled = (changed == 0 && later.changed != 0)
                    ? touched < seenAt - SLACK_MILLIS
                    : (changed == later.changed && Math.abs(touched - seenAt) > SLACK_MILLIS);
            return looksLike(later) && settled;
        }
    }

    private final Path file;
    private volatile Stamp stamp;
    private volatile boolean failed;
    private volatile byte @Nullable [] contents;

    SourceFile(Path file, Stamp stamp) {
        this.file = file;
        this.stamp = stamp;
    }

    public long size() {
        return stamp.size;
    }

    /** Links were resolved and judged when the file was listed, so one that has appeared since is refused. */
    public SeekableByteChannel open() throws IOException {
        try {
            return Files.newByteChannel(file, StandardOpenOption.READ, NOFOLLOW_LINKS);
        } catch (IOException e) {
            failed = true;
            throw e;
        }
    }

    /** False while the file is being written, or until a change to it has been noticed. */
    public boolean isAsListed() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
            return now.size() == stamp.size && now.lastModifiedTime().equals(stamp.modified);
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether it could not be opened once, and can be now. What was made of it meanwhile is wrong. */
    boolean hasRecovered() {
        return failed && Files.isReadable(file);
    }

    /** Changes whenever the file is written, for files too large to hash. */
    public String fingerprint() {
        return stamp.size + "-" + stamp.modified.toMillis() + "-" + changeTime(file);
    }

    /** At most one byte more than the limit for a source file. */
    byte[] read(boolean keep) throws IOException {
        byte[] known = contents;
        if (known != null) return known;
        try (SeekableByteChannel channel = open()) {
            ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(channel.size(), Limits.FILE_BYTES + 1));
            while (buffer.hasRemaining()) {
                if (channel.read(buffer) < 0) break;
            }
            byte[] bytes = buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), buffer.position()) : buffer.array();
            return keep ? remember(bytes) : bytes;
        }
    }

    private synchronized byte[] remember(byte[] bytes) {
        if (contents == null) contents = bytes;
        return contents;
    }

    byte @Nullable [] contents() {
        return contents;
    }

    Stamp stamp() {
        return stamp;
    }

    boolean isSameFile(SourceFile other) {
        return file.equals(other.file);
    }

    void restamp(Stamp later) {
        stamp = later;
    }

    /** The time that no program can set back. */
    static long changeTime(Path file) {
        try {
            return ((FileTime) Files.getAttribute(file, "unix:ctime")).toMillis();
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            return 0;
        }
    }
}
