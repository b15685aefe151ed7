package dev.galley.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The pages of a file that are published with other bytes, so that a large file need not be held in memory. */
public final class Patches {
    public static final Patches NONE = new Patches(new TreeMap<>());

    static final int PAGE = 1 << 12;

    /** Each page by its offset. */
    private final NavigableMap<Long, byte[]> pages;

    Patches(NavigableMap<Long, byte[]> pages) {
        this.pages = pages;
    }

    public boolean isEmpty() {
        return pages.isEmpty();
    }

    public long bytesInMemory() {
        return (long) PAGE * pages.size();
    }

    /** Patches a buffer whose first byte was read from the given offset of the file. */
    void apply(long at, ByteBuffer read) {
        long end = at + read.limit();
        pages.subMap(at - PAGE, false, end, false).forEach((start, page) -> {
            long from = Math.max(start, at);
            long to = Math.min(start + page.length, end);
            if (from < to) read.put((int) (from - at), page, (int) (from - start), (int) (to - from));
        });
    }

    /** Returns the file as it reads with the patches. */
    public SeekableByteChannel over(SeekableByteChannel file) {
        return new SeekableByteChannel() {
            @Override
            public int read(ByteBuffer into) throws IOException {
                long at = file.position();
                int start = into.position();
                int count = file.read(into);
                if (count > 0) apply(at, into.slice(start, count));
                return count;
            }

            @Override
            public long position() throws IOException {
                return file.position();
            }

            @Override
            public SeekableByteChannel position(long position) throws IOException {
                file.position(position);
                return this;
            }

            @Override
            public long size() throws IOException {
                return file.size();
            }

            @Override
            public int write(ByteBuffer from) {
                throw new NonWritableChannelException();
            }

            @Override
            public SeekableByteChannel truncate(long size) {
                throw new NonWritableChannelException();
            }

            @Override
            public boolean isOpen() {
                return file.isOpen();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Patches patches
                && pages.keySet().equals(patches.pages.keySet())
                && Arrays.deepEquals(
                        pages.values().toArray(), patches.pages.values().toArray());
    }

    @Override
    public int hashCode() {
        return 31 * pages.keySet().hashCode()
                + Arrays.deepHashCode(pages.values().toArray());
    }
}
