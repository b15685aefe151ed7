package dev.galley.source.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.platform.Digests;
import dev.galley.site.problem.Limits;
import java.io.IOException;
import java.lang.ref.SoftReference;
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
    /** The bytes of a save, which must be rendered as they were when they were judged to be whole. */
    private volatile @Nullable SoftReference<byte[]> held;

    private byte @Nullable [] unsaved;
    private boolean wasRead;
    private long checksum;
    /** Whether two reads differed, the file having changed before that was noticed. */
    private boolean torn;

    SourceFile(Path file, Stamp stamp) {
        this.file = file;
        this.stamp = stamp;
    }

    static SourceFile of(Path file, BasicFileAttributes attributes, boolean withChangeTime, long seenAt) {
        return new SourceFile(
                file,
                new Stamp(
                        attributes.size(),
                        attributes.lastModifiedTime(),
                        attributes.fileKey(),
                        withChangeTime ? changeTime(file) : 0,
                        seenAt));
    }

    /** What an editor has of the file, and has not saved. */
    static SourceFile unsaved(byte[] bytes) {
        SourceFile file = new SourceFile(Path.of(""), new Stamp(bytes.length, FileTime.fromMillis(0), null, 0, 0));
        file.unsaved = bytes;
        return file;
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
    byte[] read(boolean watched) throws IOException {
        if (unsaved != null) return unsaved;
        SoftReference<byte[]> reference = held;
        byte[] known = reference == null ? null : reference.get();
        if (known != null) return known;
        try (SeekableByteChannel channel = open()) {
            ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(channel.size(), Limits.FILE_BYTES + 1));
            while (buffer.hasRemaining()) {
                if (channel.read(buffer) < 0) break;
            }
            byte[] bytes = buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), buffer.position()) : buffer.array();
            if (watched) noteChecksum(Digests.checksum(bytes));
            return bytes;
        }
    }

    /** Reads it now, and gives those bytes from then on, for as long as there is room for them. */
    byte[] hold() throws IOException {
        byte[] bytes = read(true);
        held = new SoftReference<>(bytes);
        return bytes;
    }

    private synchronized void noteChecksum(long sum) {
        torn |= wasRead && sum != checksum;
        checksum = sum;
        wasRead = true;
    }

    synchronized boolean wasRead() {
        return wasRead;
    }

    /** Whether every read of it gave these bytes. */
    synchronized boolean gave(byte[] bytes) {
        return !torn && checksum == Digests.checksum(bytes);
    }

    synchronized boolean isTorn() {
        return torn;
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
