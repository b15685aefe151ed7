package dev.galley.image;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * One search of a file for location data, which wipes what it finds. Parts that the file's structure points to are
 * followed. A still picture is also searched from end to end for the starts of such parts, because cameras add further
 * pictures and videos to a photo in ways of their own, and editors leave old metadata behind.
 */
final class LocationSearch {
    private static final int BLOCK = 1 << 16;
    private static final int HEAD = 1 << 12;
    private static final int DEEPEST = 12;
    private static final int LARGEST_TEXT = 64 << 20;

    /** What other still pictures start with: GIF, Photoshop and Fujifilm's raw files. */
    private static final List<String> STILLS = List.of(Chunks.JPEG, Chunks.PNG, "GIF8", "8BPS", "FUJIFILM");

    /** The boxes that a file of boxes can start with. */
    private static final Set<String> FIRST_BOXES =
            Set.of("ftyp", "styp", "moov", "mdat", "wide", "free", "skip", "pnot", "JXL ", "jP  ");

    /** Matches the start of an SVG picture, or of the XMP file that an editor keeps beside a photo. */
    private static final Pattern XML_PICTURE =
            Pattern.compile("(?s)(?:\u00EF\u00BB\u00BF)?\\s*+(?:<(?:\\?|!--|!DOCTYPE svg).*?)?<(?:svg|x:xmpmeta)\\b");

    private static final String CANON_GPS = "CMT4";
    private static final String MOVIE = "moov";

    /** For each pair of bytes, whether a part that {@link #wipeAt} knows can start with it. */
    private static final boolean[] STARTS = new boolean[1 << 16];

    static {
        for (String start : List.of(
                "II",
                "MM",
                Chunks.JPEG,
                Chunks.PNG,
                Xmp.START,
                Iptc.RESOURCE,
                FlirLocations.START,
                CANON_GPS,
                MOVIE,
                MovieLocations.POSITION)) STARTS[start.charAt(0) << 8 | start.charAt(1)] = true;
    }

    private boolean position;
    private boolean route;
    private boolean video;
    private int depth;

    LocationData.Findings findings() {
        return new LocationData.Findings(position, route, video);
    }

    void notePosition() {
        position = true;
    }

    void noteRoute() {
        route = true;
    }

    /** Wipes a file if its bytes say that it is a picture or a video. */
    void wipeFile(MediaBytes file) {
        String head = file.text(0, HEAD);
        if (STILLS.stream().anyMatch(head::startsWith)
                || Exif.HEADERS.stream().anyMatch(head::startsWith)
                || (head.startsWith("RIFF") && head.startsWith("WEBP", 8))) {
            wipeAnywhere(file);
        } else if (head.startsWith(MatroskaLocations.START)) {
            video |= depth == 0;
            MatroskaLocations.wipe(file, this);
        } else if (FIRST_BOXES.contains(file.text(4, 4)) && file.number(0, 4) <= file.size()) {
            wipeBoxes(file);
        } else if (depth < DEEPEST
                && file.size() <= LARGEST_TEXT
                && XML_PICTURE.matcher(head).lookingAt()) {
            wipeAnywhere(file);
            depth++;
            Base64Pictures.wipe(file, this);
            depth--;
        }
    }

    private void wipeBoxes(MediaBytes file) {
        List<Box> boxes = Box.in(file);
        boolean still = file.has(4, "JXL ") || file.has(4, "jP  ") || file.has(8, "crx ");
        for (Box box : boxes) {
            if (box.name().equals("meta")) still |= HeifLocations.wipe(file, box, this);
            if (box.name().equals("uuid") && box.data().has(0, Iptc.BOX_ID))
                Iptc.wipe(box.data().from(16));
            // JPEG XL may compress its metadata with Brotli. That cannot be searched, so all of it goes.
            if (box.name().equals("brob")) box.free();
        }
        MovieLocations.wipe(boxes, this);
        if (still) {
            wipeAnywhere(file);
            return;
        }
        video |= depth == 0;
        // The frames, which are nearly all of a video, are not read.
        for (Box box : boxes) {
            if (!box.name().equals("mdat")) wipeAnywhere(box.data());
        }
    }

    /** Wipes every part that can be told by its first bytes. */
    void wipeAnywhere(MediaBytes bytes) {
        if (depth >= DEEPEST) return;
        depth++;
        for (long start = 0; start < bytes.size() - 1; ) {
            byte[] block = bytes.read(start, BLOCK);
            long at = 0;
            while (at < block.length - 1) {
                boolean likely = STARTS[(block[(int) at] & 0xFF) << 8 | (block[(int) at + 1] & 0xFF)];
                at += likely ? Math.max(1, wipeAt(bytes, start + at)) : 1;
            }
            start += at;
        }
        depth--;
    }

    /** Wipes the part that starts at an offset, if one does, and returns how many bytes need no further search. */
    private long wipeAt(MediaBytes bytes, long at) {
        String head = bytes.text(at, 8);
        if (head.startsWith(Chunks.JPEG)) return JpegLocations.wipe(bytes.from(at), this);
        if (head.startsWith(Chunks.PNG)) return PngLocations.wipe(bytes.from(at), this);
        if (head.startsWith(Xmp.START)) return Xmp.wipe(bytes.from(at), this);
        if (head.length() < 8) return 0;
        if (head.startsWith(Iptc.RESOURCE)) Iptc.wipeResource(bytes.from(at));
        else if (head.startsWith(FlirLocations.START)) FlirLocations.wipe(bytes.from(at), this);
        else if (head.startsWith(CANON_GPS)) Exif.of(bytes.from(at + 4)).ifPresent(gps -> gps.wipeAsGps(this));
        else if (Exif.HEADERS.contains(head.substring(0, 4)))
            Exif.of(bytes.from(at)).ifPresent(exif -> exif.wipe(this));
        else if (head.startsWith(MOVIE) || head.startsWith(MovieLocations.POSITION)) {
            // A box's size comes before its name. Chance can spell a name, but hardly with a fitting size too.
            long size = bytes.number(at - 4, 4);
            if (size <= (head.startsWith(MOVIE) ? bytes.size() - at + 4 : 100))
                MovieLocations.wipe(Box.in(bytes.part(at - 4, size)), this);
        }
        return 0;
    }

    /** Wipes bytes that have been decoded, and returns whether that changed them. */
    boolean changes(byte[] decoded, Consumer<MediaBytes> wipe) {
        byte[] before = decoded.clone();
        wipe.accept(MediaBytes.of(decoded));
        return !Arrays.equals(before, decoded);
    }
}
