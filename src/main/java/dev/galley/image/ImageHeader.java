package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a picture's header says. The kind is told from the bytes, not the name.
 *
 * @param width the width as the picture is shown, after any rotation
 * @param orientation the EXIF orientation, from 1 to 8
 * @param plain whether it needs no rotation and no change of colours to be shown rightly
 */
public record ImageHeader(Kind kind, int width, int height, int orientation, boolean transparent, boolean plain) {
    public static final long MOST_PIXELS = 200_000_000;

    private static final Pattern SVG = Pattern.compile("<svg\\b[^>]*+>");

    /** Captures the width and the height in {@code viewBox="0 0 640 480"}. */
    private static final Pattern VIEW_BOX = Pattern.compile(
            "\\sviewBox\\s*+=\\s*+[\"']\\s*+(?:[-\\d.e]++[\\s,]++){2}(\\d++(?:\\.\\d++)?)[\\s,]++(\\d++(?:\\.\\d++)?)");

    public enum Kind {
        JPEG,
        PNG,
        WEBP,
        /**
         * A picture that is never resized: an SVG, a GIF, or an animated PNG or WebP. An SVG that states no size has a
         * width of 0.
         */
        KEPT
    }

    /** Reads a picture's header. For a JPEG, GIF or SVG, the start of the file is enough. */
    public static ImageHeader read(ByteBuffer file) throws BadImage {
        ImageHeader header;
        try {
            header = Chunks.isJpeg(file)
                    ? jpeg(file)
                    : Chunks.isPng(file)
                            ? png(file)
                            : Chunks.isWebp(file)
                                    ? webp(file)
                                    : Chunks.has(file, 0, "GIF8")
                                            ? kept(littleEndian(file, 6, 2), littleEndian(file, 8, 2))
                                            : svg(file);
        } catch (IndexOutOfBoundsException cutShort) {
            throw new BadImage("is damaged: it ends within its header");
        }
        if (header.kind == Kind.KEPT) return header;
        if (header.width <= 0 || header.height <= 0) throw new BadImage("is damaged: its header gives no size");
        if ((long) header.width * header.height > MOST_PIXELS)
            throw new BadImage("has " + header.width + " by " + header.height
                    + " pixels, which is over the limit of 200 megapixels");
        return header;
    }

    private static ImageHeader jpeg(ByteBuffer file) throws BadImage {
        List<Chunks.Chunk> chunks = Chunks.of(file);
        // The markers C0 to CF, other than C4, C8 and CC, start a frame, whose header has the size.
        Chunks.Chunk frame = chunks.stream()
                .filter(chunk -> chunk.name().matches("c[0-35-79abd-f]"))
                .findFirst()
                .orElseThrow(() -> new BadImage("is damaged: its header gives no size"));
        boolean plain = file.get(frame.start() + 5) < 4
                && chunks.stream().noneMatch(chunk -> chunk.opensWith(file, "ICC_PROFILE"));
        return oriented(
                Kind.JPEG,
                file.getShort(frame.start() + 3) & 0xFFFF,
                file.getShort(frame.start() + 1) & 0xFFFF,
                orientation(file, chunks, "e1"),
                false,
                plain);
    }

    private static ImageHeader png(ByteBuffer file) {
        List<Chunks.Chunk> chunks = Chunks.of(file);
        Set<String> names = chunks.stream().map(Chunks.Chunk::name).collect(Collectors.toSet());
        if (names.contains("acTL")) return kept(file.getInt(16), file.getInt(20));
        return oriented(
                Kind.PNG,
                file.getInt(16),
                file.getInt(20),
                orientation(file, chunks, "eXIf"),
                (file.get(25) & 4) != 0 || names.contains("tRNS"),
                !names.contains("iCCP"));
    }

    private static ImageHeader webp(ByteBuffer file) {
        if (Chunks.has(file, 12, "VP8 "))
            return oriented(
                    Kind.WEBP, littleEndian(file, 26, 2) & 0x3FFF, littleEndian(file, 28, 2) & 0x3FFF, 1, false, true);
        if (Chunks.has(file, 12, "VP8L")) {
            int bits = littleEndian(file, 21, 4);
            return oriented(Kind.WEBP, (bits & 0x3FFF) + 1, (bits >> 14 & 0x3FFF) + 1, 1, (bits >> 28 & 1) != 0, true);
        }
        int width = littleEndian(file, 24, 3) + 1;
        int height = littleEndian(file, 27, 3) + 1;
        return (file.get(20) & 2) != 0
                ? kept(width, height)
                : oriented(
                        Kind.WEBP,
                        width,
                        height,
                        orientation(file, Chunks.of(file), "EXIF"),
                        (file.get(20) & 0x10) != 0,
                        true);
    }

    private static ImageHeader svg(ByteBuffer file) throws BadImage {
        Matcher tag = SVG.matcher(ISO_8859_1.decode(file.duplicate()).toString().replace("\0", ""));
        if (!tag.find()) throw new BadImage("is damaged, or is no JPEG, PNG, WebP, GIF or SVG picture");
        Matcher box = VIEW_BOX.matcher(tag.group());
        double ratio = box.find() ? Double.parseDouble(box.group(1)) / Double.parseDouble(box.group(2)) : Double.NaN;
        double width = length(tag.group(), "width");
        double height = length(tag.group(), "height");
        if (width == 0 && height == 0 && ratio > 0) width = Double.parseDouble(box.group(1));
        return kept((int) Math.round(width > 0 ? width : height * ratio), (int)
                Math.round(height > 0 ? height : width / ratio));
    }

    private static double length(String tag, String attribute) {
        Matcher value = Pattern.compile(
                        "\\s" + attribute + "\\s*+=\\s*+[\"'](\\d++(?:\\.\\d++)?)(px|pt|mm|cm|in|)[\"']")
                .matcher(tag);
        return value.find()
                ? Double.parseDouble(value.group(1))
                        * Map.of("pt", 96 / 72.0, "mm", 96 / 25.4, "cm", 96 / 2.54, "in", 96.0)
                                .getOrDefault(value.group(2), 1.0)
                : 0;
    }

    private static int orientation(ByteBuffer file, List<Chunks.Chunk> chunks, String name) {
        return chunks.stream()
                .filter(chunk -> chunk.name().equals(name))
                .flatMap(chunk -> Exif.at(file, chunk.start(), chunk.length()).stream())
                .map(Exif::orientation)
                .findFirst()
                .orElse(1);
    }

    private static ImageHeader oriented(
            Kind kind, int width, int height, int orientation, boolean transparent, boolean plain) {
        return new ImageHeader(
                kind,
                orientation > 4 ? height : width,
                orientation > 4 ? width : height,
                orientation,
                transparent,
                plain && orientation == 1);
    }

    private static ImageHeader kept(int width, int height) {
        boolean known = width > 0 && height > 0;
        return new ImageHeader(Kind.KEPT, known ? width : 0, known ? height : 0, 1, true, true);
    }

    private static int littleEndian(ByteBuffer file, int at, int bytes) {
        int value = 0;
        for (int i = bytes - 1; i >= 0; i--) value = value << 8 | (file.get(at + i) & 0xFF);
        return value;
    }

    /** Returns the extension that resized copies get, unless they are asked for as WebP. */
    public String extension() {
        return kind == Kind.PNG || transparent ? ".png" : ".jpg";
    }

    public int heightAt(int otherWidth) {
        return (int) Math.max(1, Math.round((double) height * otherWidth / width));
    }
}
