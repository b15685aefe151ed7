package dev.galley.image;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Several ranges of a file as one, such as metadata that is split over the segments of a JPEG. */
final class JoinedBytes extends MediaBytes {
    private final MediaBytes whole;

    /** Each range by its offset in this view. */
    private final NavigableMap<Long, Extent> extents = new TreeMap<>();

    private final long size;

    JoinedBytes(MediaBytes whole, List<Extent> ranges) {
        this.whole = whole;
        long total = 0;
        for (Extent range : ranges) {
            // Ranges that overlap cannot make a view that is larger than the file.
            long length = Math.min(whole.inside(range.start(), range.length()), whole.size() - total);
            if (length > 0) extents.put(total, new Extent(range.start(), length));
            total += length;
        }
        size = total;
    }

    @Override
    long size() {
        return size;
    }

    @Override
    void copyOut(long at, byte[] into, int offset, int length) {
        for (int done = 0; done < length; ) {
            Extent piece = pieceAt(at + done, length - done);
            whole.copyOut(piece.start(), into, offset + done, (int) piece.length());
            done += (int) piece.length();
        }
    }

    @Override
    void copyIn(long at, byte[] from, int offset, int length) {
        for (int done = 0; done < length; ) {
            Extent piece = pieceAt(at + done, length - done);
            whole.copyIn(piece.start(), from, offset + done, (int) piece.length());
            done += (int) piece.length();
        }
    }

    private Extent pieceAt(long at, int most) {
        Map.Entry<Long, Extent> entry = Objects.requireNonNull(extents.floorEntry(at));
        long skipped = at - entry.getKey();
        return new Extent(
                entry.getValue().start() + skipped,
                Math.min(most, entry.getValue().length() - skipped));
    }
}
