package dev.galley.image;

/** Wipes the tags that tell a place in a WebM or Matroska video. A converter copies them from a phone's video. */
final class MatroskaLocations {
    static final String START = "\u001AE\u00DF\u00A3";

    private static final long SEGMENT = 0x18538067;
    private static final long TAGS = 0x1254C367;
    private static final long TAG = 0x7373;
    private static final long SIMPLE_TAG = 0x67C8;
    private static final long TAG_NAME = 0x45A3;
    private static final long CHECKSUM = 0xBF;
    private static final int VOID = 0xEC;
    private static final int DEEPEST = 8;

    /** An element. One whose size is not stated counts as empty, so that what it holds seems to follow it. */
    private record Element(long id, long at, long start, long end) {
        static Element at(MediaBytes file, long at) {
            int idBytes = width(file, at);
            int sizeBytes = width(file, at + idBytes);
            long unknown = (1L << (7 * sizeBytes)) - 1;
            long size = file.number(at + idBytes, sizeBytes) & unknown;
            long start = at + idBytes + sizeBytes;
            return new Element(file.number(at, idBytes), at, start, size == unknown ? start : start + size);
        }

        /** The leading zeros of a number say how many more bytes it has. */
        private static int width(MediaBytes file, long at) {
            return Integer.numberOfLeadingZeros((int) file.number(at, 1) | 1) - 23;
        }
    }

    private MatroskaLocations() {}

    static void wipe(MediaBytes file, LocationSearch search) {
        for (long at = 0; at < file.size(); ) {
            Element element = Element.at(file, at);
            if (element.id == TAGS) wipeTags(file, element, search, 0);
            at = element.id == SEGMENT ? element.start : element.end;
        }
    }

    /** Returns whether anything was wiped. */
    private static boolean wipeTags(MediaBytes file, Element parent, LocationSearch search, int depth) {
        boolean wiped = false;
        for (long at = parent.start; at < Math.min(parent.end, file.size()); ) {
            Element child = Element.at(file, at);
            if (child.id == TAG_NAME
                    && MovieLocations.namesPlace(
                            file.text(child.start, (int) Math.min(256, child.end - child.start)))) {
                search.notePosition();
                makeVoid(file, parent);
                return true;
            }
            if ((child.id == TAG || child.id == SIMPLE_TAG) && depth < DEEPEST)
                wiped |= wipeTags(file, child, search, depth + 1);
            at = child.end;
        }
        Element first = Element.at(file, parent.start);
        if (wiped && first.id == CHECKSUM) makeVoid(file, first);
        return wiped;
    }

    private static void makeVoid(MediaBytes file, Element element) {
        long length = element.end - element.at;
        int sizeBytes = length > 8 ? 8 : 1;
        file.fill(element.at, length, '\0');
        file.writeNumber(element.at, 1, false, VOID);
        file.writeNumber(element.at + 1, sizeBytes, false, (1L << (7 * sizeBytes)) | (length - 1 - sizeBytes));
    }
}
