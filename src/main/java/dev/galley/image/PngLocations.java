package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Wipes the chunks of a PNG. A chunk that cannot be edited in place, since it is encoded, is emptied. */
final class PngLocations {
    /** The name that an emptied chunk gets. Its cases say that it is private, and that a reader may skip it. */
    private static final String EMPTIED = "frEe";

    private static final Set<String> PIXELS = Set.of("IDAT", "fdAT");
    private static final Set<String> TEXTS = Set.of("tEXt", "zTXt", "iTXt");

    /** Matches the lines before the hexadecimal digits in which ImageMagick keeps metadata: a name and a length. */
    private static final Pattern PROFILE_HEADER = Pattern.compile("\\n.*+\\n\\s*+\\d++\\n");

    private PngLocations() {}

    /** Returns the length of the chunks. */
    static long wipe(MediaBytes png, LocationSearch search) {
        long end = 0;
        for (Chunks.Chunk chunk : Chunks.ofPng(png)) {
            end = chunk.end() + 4;
            if (PIXELS.contains(chunk.name())) continue;
            byte[] data = png.read(chunk.start(), chunk.length());
            if (hasEncodedPlace(chunk.name(), data, search)) rewrite(png, chunk, EMPTIED, new byte[data.length]);
            else if (search.changes(data, search::wipeAnywhere)) rewrite(png, chunk, chunk.name(), data);
        }
        return end;
    }

    private static boolean hasEncodedPlace(String name, byte[] data, LocationSearch search) {
        // Compressed EXIF starts with a zero and its length.
        if (name.equalsIgnoreCase("zxIf")) return search.changes(Chunks.inflate(data, 5), search::wipeAnywhere);
        if (!TEXTS.contains(name)) return false;
        String text = new String(data, ISO_8859_1);
        String key = text.substring(0, Math.max(0, text.indexOf('\0')));
        if (Xmp.tellsPlace(key) || key.startsWith("GPS")) {
            if (Xmp.isCoordinate(key)) search.notePosition();
            return true;
        }
        boolean international = name.equals("iTXt");
        boolean packed = name.equals("zTXt") || (international && text.startsWith("\1", key.length() + 1));
        // International text has a language and a translated key before its value.
        int start = international
                ? text.indexOf('\0', text.indexOf('\0', key.length() + 3) + 1) + 1
                : Math.min(data.length, key.length() + (packed ? 2 : 1));
        byte[] value = packed ? Chunks.inflate(data, start) : Arrays.copyOfRange(data, start, data.length);
        if (!key.startsWith("Raw profile type")) return packed && search.changes(value, search::wipeAnywhere);
        return search.changes(fromHexadecimal(value), profile -> {
            Iptc.wipe(profile);
            search.wipeAnywhere(profile);
        });
    }

    private static byte[] fromHexadecimal(byte[] profile) {
        String text = new String(profile, ISO_8859_1);
        Matcher header = PROFILE_HEADER.matcher(text);
        String digits = text.substring(header.lookingAt() ? header.end() : 0).replaceAll("\\P{XDigit}", "");
        return HexFormat.of().parseHex(digits, 0, digits.length() / 2 * 2);
    }

    private static void rewrite(MediaBytes png, Chunks.Chunk chunk, String name, byte[] data) {
        CRC32 sum = new CRC32();
        sum.update(name.getBytes(ISO_8859_1));
        sum.update(data);
        png.write(chunk.start() - 4, name);
        png.write(chunk.start(), data);
        png.writeNumber(chunk.end(), 4, false, sum.getValue());
    }
}
