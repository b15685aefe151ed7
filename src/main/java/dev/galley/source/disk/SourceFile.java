package dev.galley.source.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.platform.Digests;
import dev.galley.site.path.FileNames;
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

/** One version of a file. A change on disk makes a new instance, so the same instance means the same contents. */
public final class SourceFile {
    /** File times are coarse, so a time within this distance of a look cannot prove that the file is unchanged. */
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
    /**
     * The bytes that were checked for a half-finished save. Later reads return these, so the same bytes are rendered.
     */
    private volatile @Nullable SoftReference<byte[]> held;

    private byte @Nullable [] unsaved;
    private boolean wasRead;
    private long checksum;
    /** Whether two reads gave different bytes, because the file changed before the change was noticed. */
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

    /** Makes a version from text that an editor has not saved yet. */
    static SourceFile unsaved(byte[] bytes) {
        SourceFile file = new SourceFile(Path.of(""), new Stamp(bytes.length, FileTime.fromMillis(0), null, 0, 0));
        file.unsaved = bytes;
        return file;
    }

    /** Where it is on the disk, with symbolic links followed. */
    public Path real() {
        return FileNames.real(file);
    }

    /** Whether it is held in memory only, and so cannot be {@linkplain #open opened}. */
    public boolean isUnsaved() {
        return unsaved != null;
    }

    public long size() {
        return stamp.size;
    }

    /**
     * Opens the file without following a link. Links were resolved and checked when the file was listed, so a link at
     * this path must have appeared since.
     */
    public SeekableByteChannel open() throws IOException {
        try {
            return Files.newByteChannel(file, StandardOpenOption.READ, NOFOLLOW_LINKS);
        } catch (IOException e) {
            failed = true;
            throw e;
        }
    }

    /**
     * Whether the file still has the size and time that it was listed with. It does not while it is being written, or
     * after a change that has not been noticed yet.
     */
    public boolean isAsListed() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
            return now.size() == stamp.size && now.lastModifiedTime().equals(stamp.modified);
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * Whether the file once failed to open and is readable now. Results made in the meantime must then be made again.
     */
    boolean hasRecovered() {
        return failed && Files.isReadable(file);
    }

    /** Returns a text that changes whenever the file is written. It replaces a hash for very large files. */
    public String fingerprint() {
        return stamp.size + "-" + stamp.modified.toMillis() + "-" + changeTime(file);
    }

    /** Reads the file, stopping one byte past the size limit so that the caller can tell that it is too large. */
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

    /** Reads the file now and keeps the bytes for later reads, for as long as memory allows. */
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

    /** Returns the Unix change time, which unlike the modification time cannot be set back, or 0 if there is none. */
    static long changeTime(Path file) {
        try {
            return ((FileTime) Files.getAttribute(file, "unix:ctime")).toMillis();
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            return 0;
        }
    }
}
