package dev.galley.image;

import java.util.Set;

/** Overwrites the names of places in IPTC data with spaces. That data has no coordinates. */
final class Iptc {
    /** The start of the Photoshop resource that holds IPTC data. */
    static final String RESOURCE = "8BIM\4\4";

    /** The start of the id of the box that holds IPTC data in JPEG 2000. */
    static final String BOX_ID = "3\u00C7\u00A4\u00D2";

    /** The fields for what is shown, the city, the place within it, the province and the country, by code or name. */
    private static final Set<Integer> PLACES = Set.of(26, 27, 90, 92, 95, 100, 101);

    private static final int FIELD_MARK = 0x1C;

    private Iptc() {}

    static void wipeResource(MediaBytes resource) {
        // The resource's name comes after a byte for its length, and the two are padded to an even length.
        long size = RESOURCE.length() + ((resource.number(RESOURCE.length(), 1) + 2) & ~1L);
        wipe(resource.part(size + 4, resource.number(size, 4)));
    }

    static void wipe(MediaBytes fields) {
        long at = 0;
        while (fields.number(at, 1) == FIELD_MARK) {
            long start = at + 5;
            long length = fields.number(at + 3, 2);
            // With its top bit set, this number says how many bytes the real length has.
            if (length >= 0x8000) {
                int digits = (int) Math.min(4, length - 0x8000);
                length = fields.number(start, digits);
                start += digits;
            }
            if (fields.number(at + 1, 1) == 2 && PLACES.contains((int) fields.number(at + 2, 1)))
                fields.fill(start, length, ' ');
            at = start + length;
        }
    }
}
