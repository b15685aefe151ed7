package dev.galley.image;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads and edits EXIF data, or a TIFF file, which has the same form: directories of tagged entries. */
final class Exif {
    private static final int ORIENTATION = 0x0112;
    private static final int IPTC = 0x83BB;
    private static final int GPS = 0x8825;

    /** The tags that point to further directories: a TIFF's other pictures, and the camera's settings. */
    private static final Set<Integer> POINTERS = Set.of(0x014A, 0x8769);

    /** The GPS tags of the latitude and the longitude, of the camera and of its subject. */
    private static final Set<Integer> COORDINATES = Set.of(2, 4, 20, 22);

    private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};
    private static final int MOST_ENTRIES = 4096;
    private static final int LONGEST_GPS_VALUE = 1 << 16;

    /** The headers of TIFF and BigTIFF, and those that Panasonic, Olympus and JPEG XR put on the same form. */
    static final List<String> HEADERS =
            List.of("II*\0", "MM\0*", "II+\0", "MM\0+", "IIU\0", "IIRO", "IIRS", "MMOR", "II\u00BC\1");

    /** @param value the offset of its value, which is inside the entry if it fits there */
    private record Entry(long at, int tag, int unit, long value, long length) {}

    private final MediaBytes block;
    private final boolean little;

    /** The bytes of an offset, and those of a directory's count. BigTIFF has wider ones. */
    private final int offsetBytes;

    private final int countBytes;
    private final int entryBytes;

    private Exif(MediaBytes block) {
        this.block = block;
        little = block.has(0, "II");
        boolean big = number(2, 2) == '+';
        offsetBytes = big ? 8 : 4;
        countBytes = big ? 8 : 2;
        entryBytes = 4 + 2 * offsetBytes;
    }

    /** Returns empty unless the block starts with a TIFF header. */
    static Optional<Exif> of(MediaBytes block) {
        return HEADERS.contains(block.text(0, 4)) ? Optional.of(new Exif(block)) : Optional.empty();
    }

    /** Returns the EXIF orientation, from 1 to 8. It is 1, meaning upright, if the block gives no valid one. */
    int orientation() {
        for (Entry entry : entries(firstDirectory())) {
            long value = entry.tag == ORIENTATION ? number(entry.value, 2) : 0;
            if (value >= 1 && value <= 8) return (int) value;
        }
        return 1;
    }

    /** Wipes the GPS data and the IPTC places of every directory. */
    void wipe(LocationSearch search) {
        Set<Long> seen = new HashSet<>();
        Deque<Long> waiting = new ArrayDeque<>(List.of(firstDirectory()));
        while (!waiting.isEmpty()) {
            long directory = waiting.remove();
            List<Entry> entries = seen.add(directory) ? entries(directory) : List.of();
            if (entries.isEmpty()) continue;
            waiting.add(number(directory + countBytes + (long) entries.size() * entryBytes, offsetBytes));
            // The last goes first, since removing an entry moves those after it.
            for (int i = entries.size() - 1; i >= 0; i--) {
                Entry entry = entries.get(i);
                if (POINTERS.contains(entry.tag)) waiting.addAll(pointers(entry));
                if (entry.tag == IPTC) Iptc.wipe(block.part(entry.value, entry.length));
                if (entry.tag == GPS && pointers(entry).size() == 1) {
                    wipeGps(pointers(entry).get(0), search);
                    remove(entry, directory);
                }
            }
        }
    }

    /** Wipes a block that holds nothing but GPS data, as Canon's CR3 has one. */
    void wipeAsGps(LocationSearch search) {
        wipeGps(firstDirectory(), search);
    }

    private void wipeGps(long directory, LocationSearch search) {
        List<Entry> entries = entries(directory);
        for (Entry entry : entries) {
            // GPS tags are small numbers. Any other entry is damage, and may point at pixels.
            if (entry.tag > 0xFF || entry.length > LONGEST_GPS_VALUE || entry.value < 8) continue;
            if (COORDINATES.contains(entry.tag) && hasNumerator(entry)) search.notePosition();
            block.fill(entry.value, entry.length, '\0');
        }
        if (entries.stream().anyMatch(entry -> entry.tag <= 0xFF))
            block.fill(directory, countBytes + (long) entries.size() * entryBytes, '\0');
    }

    /** Whether any fraction is other than zero. A phone that does not know its position writes zeros. */
    private boolean hasNumerator(Entry entry) {
        for (long at = 0; at < entry.length; at += 8) {
            if (number(entry.value + at, (int) Math.min(4, entry.length - at)) != 0) return true;
        }
        return false;
    }

    /** The directory's later entries move up to replace the entry, and no other byte moves. */
    private void remove(Entry entry, long directory) {
        long count = number(directory, countBytes);
        long end = directory + countBytes + count * entryBytes + offsetBytes;
        block.write(entry.at, block.read(entry.at + entryBytes, (int) (end - entry.at - entryBytes)));
        block.fill(end - entryBytes, entryBytes, '\0');
        block.writeNumber(directory, countBytes, little, count - 1);
    }

    private List<Long> pointers(Entry entry) {
        List<Long> pointers = new ArrayList<>();
        for (long at = 0; entry.unit >= 4 && at < entry.length && pointers.size() < MOST_ENTRIES; at += entry.unit)
            pointers.add(number(entry.value + at, entry.unit));
        return pointers;
    }

    private List<Entry> entries(long directory) {
        long count = directory < 8 ? 0 : number(directory, countBytes);
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < count && count <= MOST_ENTRIES; i++) {
            long at = directory + countBytes + (long) i * entryBytes;
            if (at + entryBytes > block.size()) break;
            int type = (int) number(at + 2, 2);
            int unit = type < TYPE_SIZES.length ? TYPE_SIZES[type] : 0;
            long length = unit * (number(at + 4, offsetBytes) & 0xFFFFFFFFL);
            long field = at + 4 + offsetBytes;
            long value = length <= offsetBytes ? field : number(field, offsetBytes);
            entries.add(new Entry(at, (int) number(at, 2), unit, value, length));
        }
        return entries;
    }

    private long firstDirectory() {
        return number(offsetBytes, offsetBytes);
    }

    private long number(long at, int bytes) {
        return block.number(at, bytes, little);
    }
}
