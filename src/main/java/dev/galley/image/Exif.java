package dev.galley.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads and edits a block of EXIF data inside a file's bytes. An offset that points outside the block is ignored. */
final class Exif {
    private static final int ENTRY = 12;
    private static final int ORIENTATION = 0x0112;
    private static final int GPS = 0x8825;
    private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};

    private final ByteBuffer block;

    private Exif(ByteBuffer block) {
        this.block = block;
    }

    /** The block whose TIFF header is at an offset, or follows the name "Exif" there. */
    static Optional<Exif> at(ByteBuffer file, int offset, int length) {
        int start = Chunks.has(file, offset, "Exif\0") ? offset + 6 : offset;
        int size = Math.min(file.limit() - start, length - (start - offset));
        boolean little = Chunks.has(file, start, "II*\0");
        return size >= 8 && (little || Chunks.has(file, start, "MM\0*"))
                ? Optional.of(new Exif(
                        file.slice(start, size).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)))
                : Optional.empty();
    }

    /** Returns the EXIF orientation, from 1 to 8. It is 1, meaning upright, if the block gives no valid one. */
    int orientation() {
        int entry = find(block.getInt(4), ORIENTATION);
        int value = entry < 0 ? 1 : block.getShort(entry + 8);
        return value >= 1 && value <= 8 ? value : 1;
    }

    /**
     * Wipes all GPS data, and returns whether that held a position. The directory's later entries move up to replace
     * the pointer to that data, and no other byte moves.
     */
    boolean wipeGps() {
        int first = block.getInt(4);
        int pointer = find(first, GPS);
        if (pointer < 0) return false;
        int gps = block.getInt(pointer + 8);
        boolean position = false;
        int count = count(gps);
        for (int i = 0; i < count; i++) {
            int entry = gps + 2 + i * ENTRY;
            int type = block.getShort(entry + 2);
            long size = Integer.toUnsignedLong(block.getInt(entry + 4))
                    * (type > 0 && type < TYPE_SIZES.length ? TYPE_SIZES[type] : 0);
            int tag = block.getShort(entry);
            // Tags 2 and 4 are the latitude and the longitude. A phone that does not know its position writes zeros
            // there.
            if (size > 4) position |= wipe(block.getInt(entry + 8), size) && (tag == 2 || tag == 4);
        }
        if (count > 0) wipe(gps, 2 + (long) count * ENTRY);
        int end = Math.min(block.limit(), first + 2 + count(first) * ENTRY + 4);
        for (int at = pointer; at < end; at++) block.put(at, at + ENTRY < end ? block.get(at + ENTRY) : 0);
        block.putShort(first, (short) (block.getShort(first) - 1));
        return position;
    }

    /**
     * Overwrites a range with zeros. Returns whether the range, read as EXIF fractions, had a numerator other than
     * zero.
     */
    private boolean wipe(int start, long size) {
        boolean held = false;
        for (int at = start; start >= 8 && at < Math.min(block.limit(), start + size); at++) {
            held |= (at - start) % 8 < 4 && block.get(at) != 0;
            block.put(at, (byte) 0);
        }
        return held;
    }

    private int count(int directory) {
        return directory < 8 || directory > block.limit() - 2
                ? 0
                : Math.min(block.getShort(directory) & 0xFFFF, (block.limit() - directory - 2) / ENTRY);
    }

    private int find(int directory, int tag) {
        return IntStream.range(0, count(directory))
                .map(i -> directory + 2 + i * ENTRY)
                .filter(entry -> (block.getShort(entry) & 0xFFFF) == tag)
                .findFirst()
                .orElse(-1);
    }
}
