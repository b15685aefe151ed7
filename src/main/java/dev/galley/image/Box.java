package dev.galley.image;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One box of an MP4, QuickTime, HEIC, AVIF or JPEG XL file.
 *
 * @param at the offset of its header in its parent
 * @param header the length of that header
 */
record Box(MediaBytes parent, String name, long at, int header, MediaBytes data) {
    private static final int MOST = 1 << 20;

    /** Lists the boxes that fill a range. The last may be cut short. */
    static List<Box> in(MediaBytes parent) {
        List<Box> boxes = new ArrayList<>();
        long at = 0;
        while (at + 8 <= parent.size() && boxes.size() < MOST) {
            // A size of 1 means that a wider one follows the name, and 0 that the box goes on to the end.
            long stated = parent.number(at, 4);
            int header = stated == 1 ? 16 : 8;
            long size = stated == 1 ? parent.number(at + 8, 8) : stated == 0 ? parent.size() - at : stated;
            if (size < header) break;
            boxes.add(new Box(parent, parent.text(at + 4, 4), at, header, parent.part(at + header, size - header)));
            at += parent.inside(at, size);
        }
        return boxes;
    }

    static Optional<Box> first(List<Box> boxes, String name) {
        return boxes.stream().filter(box -> box.name.equals(name)).findFirst();
    }

    /** Lists the boxes inside. Those of {@code meta} follow a version of zeros, except in QuickTime. */
    List<Box> children() {
        return in(name.equals("meta") && data.number(0, 4) == 0 ? data.from(4) : data);
    }

    long end() {
        return at + header + data.size();
    }

    /** Empties the box and renames it "free", which readers skip. */
    void free() {
        parent.write(at + 4, "free");
        data.fill(0, data.size(), '\0');
    }
}
