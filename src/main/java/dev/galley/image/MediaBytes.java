package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The bytes of a picture or a video, or of a part of one, which can be read and overwritten at any offset. Offsets come
 * from the file and cannot be trusted, so what lies outside reads as zeros and cannot be written.
 */
abstract class MediaBytes {
    private static final int BLOCK = 1 << 16;

    record Extent(long start, long length) {}

    abstract long size();

    /** Copies a range that lies wholly inside. */
    abstract void copyOut(long at, byte[] into, int offset, int length);

    /** Overwrites a range that lies wholly inside. */
    abstract void copyIn(long at, byte[] from, int offset, int length);

    /** Returns a view of a buffer, to which all writes go. */
    static MediaBytes of(ByteBuffer buffer) {
        return new MediaBytes() {
            @Override
            long size() {
                return buffer.limit();
            }

            @Override
            void copyOut(long at, byte[] into, int offset, int length) {
                buffer.get((int) at, into, offset, length);
            }

            @Override
            void copyIn(long at, byte[] from, int offset, int length) {
                buffer.put((int) at, from, offset, length);
            }
        };
    }

    static MediaBytes of(byte[] bytes) {
        return of(ByteBuffer.wrap(bytes));
    }

    final MediaBytes part(long start, long length) {
        return joined(List.of(new Extent(start, length)));
    }

    final MediaBytes from(long start) {
        return part(start, size() - start);
    }

    /** Returns a view of several ranges, one after the other. */
    final MediaBytes joined(List<Extent> extents) {
        return new JoinedBytes(this, extents);
    }

    /** Returns how much of a range lies inside. */
    final long inside(long at, long length) {
        return at < 0 || at >= size() || length < 0 ? 0 : Math.min(length, size() - at);
    }

    /** Returns as much of a range as lies inside. */
    final byte[] read(long at, int length) {
        byte[] bytes = new byte[(int) inside(at, length)];
        if (bytes.length > 0) copyOut(at, bytes, 0, bytes.length);
        return bytes;
    }

    /** Returns a range with a character for each byte. */
    final String text(long at, int length) {
        return new String(read(at, length), ISO_8859_1);
    }

    final boolean has(long at, String text) {
        return text(at, text.length()).equals(text);
    }

    /** Reads an unsigned number whose most significant byte comes first. */
    final long number(long at, int bytes) {
        return number(at, bytes, false);
    }

    final long number(long at, int bytes, boolean littleEndian) {
        byte[] digits = Arrays.copyOf(read(at, bytes), bytes);
        long value = 0;
        for (int i = 0; i < bytes; i++) value = value << 8 | (digits[littleEndian ? bytes - 1 - i : i] & 0xFF);
        return value;
    }

    final void write(long at, byte[] bytes) {
        int length = (int) inside(at, bytes.length);
        if (length > 0) copyIn(at, bytes, 0, length);
    }

    final void write(long at, String text) {
        write(at, text.getBytes(ISO_8859_1));
    }

    final void writeNumber(long at, int bytes, boolean littleEndian, long value) {
        byte[] digits = new byte[bytes];
        for (int i = 0; i < bytes; i++) digits[littleEndian ? i : bytes - 1 - i] = (byte) (value >> (8 * i));
        write(at, digits);
    }

    final void fill(long at, long length, char filler) {
        long total = inside(at, length);
        for (long done = 0; done < total; done += BLOCK) {
            byte[] block = new byte[(int) Math.min(BLOCK, total - done)];
            Arrays.fill(block, (byte) filler);
            write(at + done, block);
        }
    }
}
