package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Removes from a photo the data that says where it was taken, and leaves its pixels as they are. The data is
 * overwritten in place, since other parts of the file hold offsets past it. The whole file is searched, because a phone
 * may append further pictures and a video to the first.
 */
public final class LocationData {
    /**
     * Matches the name of an XMP property that tells a place, such as {@code exif:GPSLatitude} or
     * {@code photoshop:City}.
     */
    private static final String PLACE =
            "(?:(?:[\\w-]++:)(?:\\w*?(?:GPS|Gps)\\w*+|\\w*?(?:Latitude|Longitude|Longtitude|Altitude))|photoshop:(?:City|State|Country)|Iptc4xmpCore:(?:Location|CountryCode)|Iptc4xmpExt:Location\\w++)";

    /** Matches such a property as an attribute, as an empty element, or as an element with its content. */
    private static final Pattern XMP_PLACE =
            Pattern.compile("(?<=\\s)" + PLACE + "\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+')|<" + PLACE
                    + "(?:\\s[^<>]*?)?/>|<(" + PLACE + ")[\\s>](?s:.{0,20000}?)</\\1>");

    private static final Pattern POSITION = Pattern.compile("(?i)latitude|longitude|coordinates");

    /**
     * Matches the key of a PNG text chunk in which ImageMagick keeps metadata, such as {@code Raw profile type exif}.
     */
    private static final Pattern RAW_PROFILE =
            Pattern.compile("Raw profile type (?:exif|APP1|xmp|iptc|8bim)|exif:GPS\\w*", Pattern.CASE_INSENSITIVE);

    /** The IPTC fields for the city, the place within it, the province, the country's code and its name. */
    private static final Set<Integer> IPTC_PLACES = Set.of(90, 92, 95, 100, 101);

    private static final int LONGEST_BLOCK = 1 << 20;

    private boolean position;

    private LocationData() {}

    /** Whether a photo holds coordinates. The start of a JPEG file is enough to tell. The array may be changed. */
    public static boolean tellsPosition(byte[] photo) {
        LocationData data = new LocationData();
        data.strip(photo);
        return data.position;
    }

    /** Returns the photo without its location data. The given array may be changed, and may be the one returned. */
    public static byte[] removeFrom(byte[] photo) {
        return new LocationData().strip(photo);
    }

    private byte[] strip(byte[] photo) {
        ByteBuffer file = ByteBuffer.wrap(photo);
        if (Chunks.isPng(file)) return png(photo);
        Exif.at(file, 0, photo.length).ifPresent(this::wipe);
        for (Chunks.Chunk chunk : Chunks.of(file)) {
            if (chunk.name().equals("EXIF"))
                Exif.at(file, chunk.start(), chunk.length()).ifPresent(this::wipe);
            if (chunk.name().equals("ed")) wipeIptc(photo, chunk);
        }
        for (int at = 4; at < photo.length - 16; at++) {
            byte first = photo[at];
            if (first == 'E' && photo[at + 1] == 'x' && Chunks.has(file, at, "Exif\0")) {
                Exif.at(file, at, photo[at - 4] == -1 ? (file.getShort(at - 2) & 0xFFFF) - 2 : LONGEST_BLOCK)
                        .ifPresent(this::wipe);
            } else if (first == '<' && photo[at + 1] == 'r' && Chunks.has(file, at, "<rdf:RDF")) {
                at = wipeXmp(photo, at);
            } else if (first == (byte) 0xA9
                    && photo[at + 1] == 'x'
                    && Chunks.has(file, at + 1, "xyz")
                    && file.getInt(at - 4) > 8
                    && file.getInt(at - 4) < 100) {
                // This box holds a video's position. It is emptied and renamed "free", which players skip.
                Arrays.fill(photo, at, Math.min(photo.length, at - 4 + file.getInt(at - 4)), (byte) 0);
                file.put(at, "free".getBytes(ISO_8859_1));
                position = true;
            }
        }
        return photo;
    }

    private void wipe(Exif exif) {
        position |= exif.wipeGps();
    }

    /** Overwrites the places in an XMP packet with spaces, and returns the offset of the last byte that it searched. */
    private int wipeXmp(byte[] bytes, int start) {
        String text = new String(bytes, start, Math.min(LONGEST_BLOCK, bytes.length - start), ISO_8859_1);
        int end = text.contains("</rdf:RDF>") ? text.indexOf("</rdf:RDF>") : text.length();
        for (Matcher place = XMP_PLACE.matcher(text).region(0, end); place.find(); ) {
            position |= POSITION.matcher(place.group()).find();
            Arrays.fill(bytes, start + place.start(), start + place.end(), (byte) ' ');
        }
        return start + end - 1;
    }

    private static void wipeIptc(byte[] photo, Chunks.Chunk chunk) {
        ByteBuffer file = ByteBuffer.wrap(photo);
        int end = chunk.start() + chunk.length();
        for (int at = chunk.start(); at + 5 < end; at++) {
            if (file.getShort(at) != 0x1C02) continue;
            int next = Math.min(end, at + 5 + (file.getShort(at + 3) & 0xFFFF));
            if (IPTC_PLACES.contains(file.get(at + 2) & 0xFF)) Arrays.fill(photo, at + 5, next, (byte) ' ');
            at = next - 1;
        }
    }

    /**
     * Removes location data from a PNG. A chunk that is changed gets a new checksum. Compressed text is dropped if it
     * names a place, and a profile in hexadecimal is always dropped.
     */
    private byte[] png(byte[] photo) {
        ByteBuffer file = ByteBuffer.wrap(photo);
        ByteArrayOutputStream out = new ByteArrayOutputStream(file.limit());
        int copied = 0;
        for (Chunks.Chunk chunk : Chunks.of(file)) {
            if (!chunk.name().matches("eXIf|[tzi]..t")) continue;
            byte[] data = chunk.data(file, 0);
            boolean kept = chunk.name().equals("eXIf") ? exifChunk(data) : textChunk(chunk.name(), data);
            out.write(photo, copied, chunk.start() - 8 - copied);
            copied = chunk.start() + chunk.length() + 4;
            if (!kept) continue;
            byte[] whole = ByteBuffer.allocate(data.length + 12)
                    .putInt(data.length)
                    .put(chunk.name().getBytes(ISO_8859_1))
                    .put(data)
                    .array();
            CRC32 sum = new CRC32();
            sum.update(whole, 4, data.length + 4);
            out.writeBytes(ByteBuffer.wrap(whole)
                    .putInt(data.length + 8, (int) sum.getValue())
                    .array());
        }
        out.write(photo, copied, file.limit() - copied);
        return out.toByteArray();
    }

    private boolean exifChunk(byte[] data) {
        Exif.at(ByteBuffer.wrap(data), 0, data.length).ifPresent(this::wipe);
        return true;
    }

    private boolean textChunk(String name, byte[] data) {
        String text = new String(data, ISO_8859_1);
        int key = Math.max(0, text.indexOf('\0'));
        boolean packed = name.equals("zTXt") || (name.equals("iTXt") && text.startsWith("\1", key + 1));
        byte[] held = !packed
                ? data
                : Chunks.inflate(
                        data, name.equals("zTXt") ? key + 2 : text.indexOf('\0', text.indexOf('\0', key + 3) + 1) + 1);
        if (text.startsWith("exif:GPS")) {
            position |= POSITION.matcher(text).find();
            return false;
        }
        if (RAW_PROFILE.matcher(text.substring(0, key)).matches()) {
            String digits = new String(held, ISO_8859_1)
                    .replaceFirst("(?s).*?\\n\\s*+\\d++\\n", "")
                    .replaceAll("\\P{XDigit}", "");
            strip(HexFormat.of().parseHex(digits, 0, digits.length() / 2 * 2));
            return false;
        }
        byte[] before = held.clone();
        if (text.startsWith("XML:com.adobe.xmp") && held.length > 0) wipeXmp(held, 0);
        return !packed || Arrays.equals(before, held);
    }
}
