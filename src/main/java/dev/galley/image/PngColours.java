package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import net.coobird.thumbnailator.util.BufferedImages;

/**
 * The chunks that say which colours a PNG's numbers stand for. An ordinary profile is applied, so that a size is in
 * sRGB. Browsers weigh the other chunks in ways of their own, so a size keeps the numbers and gets the same chunks.
 */
final class PngColours {
    private static final Set<String> NAMES = Set.of("cICP", "iCCP", "sRGB", "gAMA", "cHRM", "mDCV", "cLLI");

    /** The gamma of sRGB, and its white, red, green and blue, in the units of a PNG. */
    private static final int USUAL_GAMMA = 45455;

    private static final int[] USUAL_PRIMARIES = {31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000};

    /** The numbers that {@code cICP} has for the two curves of HDR. */
    private static final Set<Integer> HDR_CURVES = Set.of(16, 18);

    /** Those for sRGB and Display P3. A browser clips wider colours before it mixes them, which a size cannot do. */
    private static final Set<Integer> SCREEN_GAMUTS = Set.of(1, 12);

    private static final int LINEAR_CURVE = 8;
    private static final int LINEAR_GAMMA = 100_000;

    /** The length of a PNG's signature and its first chunk. */
    private static final int HEADER = 33;

    private final MediaBytes png;
    private final Map<String, Chunks.Chunk> chunks = new LinkedHashMap<>();

    PngColours(MediaBytes png) {
        this.png = png;
        for (Chunks.Chunk chunk : Chunks.ofPng(png)) {
            if (chunk.name().equals("IDAT")) break;
            if (NAMES.contains(chunk.name())) chunks.putIfAbsent(chunk.name(), chunk);
        }
    }

    private boolean isGrey() {
        return (png.number(25, 1) & 2) == 0;
    }

    ImageHeader.Colours kind() {
        Chunks.Chunk code = chunks.get("cICP");
        if (code != null)
            return HDR_CURVES.contains((int) png.number(code.start() + 1, 1))
                            || !SCREEN_GAMUTS.contains((int) png.number(code.start(), 1))
                    ? ImageHeader.Colours.UNCERTAIN
                    : ImageHeader.Colours.TAGGED;
        boolean ordinary = chunks.containsKey("iCCP")
                ? !isGrey() && profile().startsWith("RGB ", 16)
                : chunks.containsKey("sRGB") || (isNear("gAMA", USUAL_GAMMA) && isNear("cHRM", USUAL_PRIMARIES));
        return ordinary ? ImageHeader.Colours.ORDINARY : ImageHeader.Colours.TAGGED;
    }

    /** Whether a chunk is missing, or has these numbers but for rounding. */
    private boolean isNear(String name, int... usual) {
        Chunks.Chunk chunk = chunks.get(name);
        for (int i = 0; chunk != null && i < usual.length; i++) {
            if (Math.abs(png.number(chunk.start() + 4L * i, 4) - usual[i]) > 100) return false;
        }
        return true;
    }

    /** Returns the ICC profile with a character for each byte. It is empty if it is missing or damaged. */
    private String profile() {
        Chunks.Chunk chunk = chunks.get("iCCP");
        if (chunk == null) return "";
        int afterName = png.text(chunk.start(), 80).indexOf('\0') + 2;
        return new String(Chunks.inflate(png.read(chunk.start(), chunk.length()), afterName), ISO_8859_1);
    }

    private boolean appliesProfile() {
        return chunks.containsKey("iCCP") && kind() == ImageHeader.Colours.ORDINARY;
    }

    /** Returns the power that takes the picture's numbers to a curve like that of sRGB. */
    private double power() {
        Chunks.Chunk code = chunks.get("cICP");
        if (code != null)
            return png.number(code.start() + 1, 1) == LINEAR_CURVE ? (double) USUAL_GAMMA / LINEAR_GAMMA : 1;
        Chunks.Chunk gamma = chunks.get("gAMA");
        if (gamma == null || chunks.containsKey("iCCP") || chunks.containsKey("sRGB") || isNear("gAMA", USUAL_GAMMA))
            return 1;
        long stated = png.number(gamma.start(), 4);
        return stated == 0 ? 1 : (double) USUAL_GAMMA / stated;
    }

    /**
     * Returns the pixels on the curve of sRGB. A browser mixes neighbours on that curve, so on another one fine detail
     * would come out lighter or darker. Java's reader heeds neither the profile nor the gamma.
     */
    BufferedImage readyToScale(BufferedImage stored) {
        if (!appliesProfile() && power() == 1) return stored;
        BufferedImage image = BufferedImages.copy(stored, BufferedImage.TYPE_INT_ARGB);
        if (appliesProfile()) applyProfile(image);
        else raise(image, power());
        return image;
    }

    private void applyProfile(BufferedImage image) {
        WritableRaster colours = colourBands(image);
        try {
            ICC_Profile own = ICC_Profile.getInstance(profile().getBytes(ISO_8859_1));
            new ColorConvertOp(new ICC_Profile[] {own, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null)
                    .filter(colours, colours);
        } catch (IllegalArgumentException | CMMException damaged) {
            // A browser shows such a picture as sRGB too.
        }
    }

    private static void raise(BufferedImage image, double power) {
        int[] raised = new int[256];
        Arrays.setAll(raised, value -> (int) Math.round(255 * Math.pow(value / 255.0, power)));
        WritableRaster colours = colourBands(image);
        int[] row = new int[3 * image.getWidth()];
        for (int y = 0; y < image.getHeight(); y++) {
            colours.getPixels(0, y, image.getWidth(), 1, row);
            for (int i = 0; i < row.length; i++) row[i] = raised[row[i]];
            colours.setPixels(0, y, image.getWidth(), 1, row);
        }
    }

    private static WritableRaster colourBands(BufferedImage image) {
        return image.getRaster()
                .createWritableChild(0, 0, image.getWidth(), image.getHeight(), 0, 0, new int[] {0, 1, 2});
    }

    /** Encodes scaled pixels, which may be changed, as a PNG with the colours of this one. */
    byte[] encodeAlike(BufferedImage scaled) throws IOException {
        if (power() != 1) raise(scaled, 1 / power());
        byte[] size = PixelEncoder.write(isGrey() ? PixelEncoder.grey(scaled) : scaled, ".png", 0);
        if (appliesProfile()) return size;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(size, 0, HEADER);
        for (Chunks.Chunk chunk : chunks.values()) out.writeBytes(png.read(chunk.start() - 8, chunk.length() + 12));
        out.write(size, HEADER, size.length - HEADER);
        return out.toByteArray();
    }
}
