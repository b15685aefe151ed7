package dev.galley.image;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Wipes the segments of a JPEG. Data that is too long for one segment is searched as a whole. */
final class JpegLocations {
    /** Data that may be split: what each of its segments starts with, and the length of that segment's header. */
    private record Split(String name, int header) {}

    private static final Split EXTENDED_XMP = new Split("http://ns.adobe.com/xmp/extension/\0", 75);
    private static final List<Split> SPLITS =
            List.of(EXTENDED_XMP, new Split("Exif\0\0", 6), new Split("Photoshop 3.0\0", 14), new Split("FLIR\0", 8));

    private JpegLocations() {}

    /** Returns the length of the segments, which is 0 if the bytes only start like a JPEG. */
    static long wipe(MediaBytes jpeg, LocationSearch search) {
        if (jpeg.number(4 + jpeg.number(4, 2), 1) != 0xFF) return 0;
        Map<Split, List<MediaBytes.Extent>> pieces = new LinkedHashMap<>();
        long end = 2;
        for (Chunks.Chunk segment : Chunks.ofJpeg(jpeg)) {
            if (segment.start() - 4 > end) search.wipeAnywhere(jpeg.part(end, segment.start() - 4 - end));
            end = segment.end();
            Split split = SPLITS.stream()
                    .filter(kind -> segment.opensWith(jpeg, kind.name))
                    .findFirst()
                    .orElse(null);
            if (split == null) search.wipeAnywhere(segment.data(jpeg));
            else
                pieces.computeIfAbsent(split, first -> new ArrayList<>())
                        .add(new MediaBytes.Extent(segment.start() + split.header, segment.length() - split.header));
        }
        // Each piece of extended XMP ends its header with its offset in the whole.
        if (pieces.containsKey(EXTENDED_XMP))
            pieces.get(EXTENDED_XMP).sort(Comparator.comparingLong(piece -> jpeg.number(piece.start() - 4, 4)));
        for (List<MediaBytes.Extent> extents : pieces.values()) search.wipeAnywhere(jpeg.joined(extents));
        return end;
    }
}
