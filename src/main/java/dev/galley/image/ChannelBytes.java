package dev.galley.image;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A file on disk, read only where it is asked for. What is written is kept in memory as {@link Patches}. */
final class ChannelBytes extends MediaBytes {
    private final SeekableByteChannel channel;
    private final long size;
    private final NavigableMap<Long, byte[]> changedPages = new TreeMap<>();
    private long lastStart = -1;
    private byte[] lastPage = new byte[0];

    ChannelBytes(SeekableByteChannel channel) throws IOException {
        this.channel = channel;
        size = channel.size();
    }

    Patches patches() {
        return new Patches(changedPages);
    }

    @Override
    long size() {
        return size;
    }

    @Override
    void copyOut(long at, byte[] into, int offset, int length) {
        int within = (int) (at % Patches.PAGE);
        if (within + length <= Patches.PAGE) {
            System.arraycopy(page(at - within), within, into, offset, length);
        } else {
            ByteBuffer wanted = ByteBuffer.wrap(into, offset, length).slice();
            readFromDisk(at, wanted);
            patches().apply(at, wanted.clear());
        }
    }

    @Override
    void copyIn(long at, byte[] from, int offset, int length) {
        for (int done = 0; done < length; ) {
            int within = (int) ((at + done) % Patches.PAGE);
            int count = Math.min(length - done, Patches.PAGE - within);
            byte[] page = page(at + done - within);
            if (!Arrays.equals(page, within, within + count, from, offset + done, offset + done + count)) {
                System.arraycopy(from, offset + done, page, within, count);
                changedPages.put(at + done - within, page);
            }
            done += count;
        }
    }

    private byte[] page(long start) {
        if (start == lastStart) return lastPage;
        byte[] page = changedPages.get(start);
        if (page == null) {
            page = new byte[(int) Math.min(Patches.PAGE, size - start)];
            readFromDisk(start, ByteBuffer.wrap(page));
        }
        lastStart = start;
        lastPage = page;
        return page;
    }

    private void readFromDisk(long at, ByteBuffer into) {
        try {
            channel.position(at);
            while (into.hasRemaining()) {
                if (channel.read(into) < 0) throw new EOFException("it was cut short while it was being read");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
