package dev.galley.image;

import dev.galley.site.problem.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Wipes the EXIF and XMP items of a HEIC or AVIF file, where its {@code iinf} and {@code iloc} boxes say they are. */
final class HeifLocations {
    private final MediaBytes locations;
    private long at;

    private HeifLocations(MediaBytes locations) {
        this.locations = locations;
    }

    /** Returns whether the box lists items, as that of a still picture does. */
    static boolean wipe(MediaBytes file, Box meta, LocationSearch search) {
        List<Box> boxes = meta.children();
        Optional<Box> infos = Box.first(boxes, "iinf");
        Optional<Box> locations = Box.first(boxes, "iloc");
        if (infos.isEmpty() || locations.isEmpty()) return false;
        MediaBytes ownData = Box.first(boxes, "idat").map(Box::data).orElse(file.part(0, 0));
        Map<Long, MediaBytes> items = new HeifLocations(locations.get().data()).items(file, ownData);
        MediaBytes list = infos.get().data();
        for (Box info : Box.in(list.from(list.number(0, 1) == 0 ? 6 : 8))) {
            int idBytes = info.data().number(0, 1) < 3 ? 2 : 4;
            MediaBytes item = items.get(info.data().number(4, idBytes));
            // After the type come the item's name, its media type and its encoding, each ended by a zero.
            String description = info.data().text(6L + idBytes, 1024);
            if (item == null || !(description.startsWith("Exif") || description.startsWith("mime"))) continue;
            if (description.contains("\0deflate")) wipeCompressed(item, search);
            else search.wipeAnywhere(item);
        }
        return true;
    }

    private static void wipeCompressed(MediaBytes item, LocationSearch search) {
        byte[] inflated = Chunks.inflate(item.read(0, Limits.FILE_BYTES), 0);
        if (!search.changes(inflated, search::wipeAnywhere)) return;
        item.fill(0, item.size(), '\0');
        // This is an empty text in zlib's format.
        item.write(0, "x\u009C\3\0\0\0\0\1");
    }

    /** Reads the {@code iloc} box, and returns each item by its id. */
    private Map<Long, MediaBytes> items(MediaBytes file, MediaBytes ownData) {
        long version = next(4) >> 24;
        int widths = (int) next(2);
        int offsetBytes = widths >> 12;
        int lengthBytes = widths >> 8 & 15;
        int baseBytes = widths >> 4 & 15;
        int indexBytes = version == 0 ? 0 : widths & 15;
        int idBytes = version < 2 ? 2 : 4;
        Map<Long, MediaBytes> items = new HashMap<>();
        for (long left = next(idBytes); left > 0 && at < locations.size(); left--) {
            long id = next(idBytes);
            MediaBytes holder = version > 0 && (next(2) & 15) == 1 ? ownData : file;
            boolean inOtherFile = next(2) != 0;
            long base = next(baseBytes);
            List<MediaBytes.Extent> extents = new ArrayList<>();
            for (long count = next(2); count > 0 && at <= locations.size(); count--) {
                at += indexBytes;
                long start = base + next(offsetBytes);
                long length = next(lengthBytes);
                extents.add(new MediaBytes.Extent(start, length == 0 ? holder.size() : length));
                if (length == 0) break;
            }
            if (!inOtherFile) items.put(id, holder.joined(extents));
        }
        return items;
    }

    private long next(int bytes) {
        at += bytes;
        return locations.number(at - bytes, bytes);
    }
}
