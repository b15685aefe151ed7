package dev.galley.image;

/** Wipes the GPS record of the data that FLIR's thermal cameras add to a JPEG. */
final class FlirLocations {
    static final String START = "FFF\0";

    private static final int GPS_RECORD = 0x2B;
    private static final int ENTRY = 32;
    private static final int MOST_ENTRIES = 256;

    private FlirLocations() {}

    static void wipe(MediaBytes data, LocationSearch search) {
        // The version, from 100 to 199, tells the byte order.
        boolean little = data.number(20, 4) / 100 != 1;
        if (data.number(20, 4, little) / 100 != 1) return;
        long entries = data.number(24, 4, little);
        for (int i = 0; i < Math.min(data.number(28, 4, little), MOST_ENTRIES); i++) {
            long entry = entries + (long) i * ENTRY;
            if (data.number(entry, 2, little) != GPS_RECORD) continue;
            MediaBytes gps = data.part(data.number(entry + 12, 4, little), data.number(entry + 16, 4, little));
            if (gps.number(16, 8) != 0 || gps.number(24, 8) != 0) search.notePosition();
            gps.fill(0, gps.size(), '\0');
            data.fill(entry, ENTRY, '\0');
        }
    }
}
