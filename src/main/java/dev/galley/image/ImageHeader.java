package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a picture's header says. The kind is told from the bytes, not the name.
 *
 * @param width the width as the picture is shown, after any rotation
 * @param orientation the EXIF orientation, from 1 to 8
 * @param plain whether it needs no rotation and no change of colours to be shown rightly
 */
public record ImageHeader(
        Kind kind, int width, int height, int orientation, boolean transparent, boolean plain, Colours colours) {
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

    /** Which resized copies have the colours that a browser gives the picture itself. */
    public enum Colours {
        /** Those of any format. */
        ORDINARY,
        /** Only a PNG, which gets the picture's own chunks for its gamma and colours. */
        TAGGED,
        /** None: the picture is in CMYK, has more colours than a screen, or contradicts itself about its alpha. */
        UNCERTAIN
    }

    /** Reads a picture's header, from the file or from a start of it that reaches the pixels. */
    public static ImageHeader read(ByteBuffer bytes) throws BadImage {
        MediaBytes file = MediaBytes.of(bytes);
        ImageHeader header;
        if (file.has(0, Chunks.JPEG)) header = jpeg(file);
        else if (file.has(0, Chunks.PNG)) header = png(file);
        else if (file.has(0, "RIFF") && file.has(8, "WEBP")) header = webp(file);
        else if (file.has(0, "GIF8")) header = kept(littleEndian(file, 6, 2), littleEndian(file, 8, 2));
        else header = svg(bytes);
        if (header.kind == Kind.KEPT) return header;
        if (header.width <= 0 || header.height <= 0) throw new BadImage("is damaged: its header gives no size");
        if ((long) header.width * header.height > MOST_PIXELS)
            throw new BadImage("has " + header.width + " by " + header.height
                    + " pixels, which is over the limit of 200 megapixels");
        return header;
    }

    private static ImageHeader jpeg(MediaBytes file) throws BadImage {
        List<Chunks.Chunk> chunks = Chunks.ofJpeg(file);
        // The markers C0 to CF, other than C4, C8 and CC, start a frame, whose header has the size.
        MediaBytes frame = chunks.stream()
                .filter(chunk -> chunk.name().matches("c[0-35-79abd-f]"))
                .findFirst()
                .orElseThrow(() -> new BadImage("is damaged: its header gives no size"))
                .data(file);
        boolean cmyk = frame.number(5, 1) == 4;
        boolean profiled = chunks.stream().anyMatch(chunk -> chunk.opensWith(file, "ICC_PROFILE"));
        return new ImageHeader(
                        Kind.JPEG,
                        (int) frame.number(3, 2),
                        (int) frame.number(1, 2),
                        1,
                        false,
                        !cmyk && !profiled,
                        cmyk ? Colours.UNCERTAIN : Colours.ORDINARY)
                .turned(orientation(chunks.stream()
                        .filter(chunk -> chunk.name().equals("e1") && chunk.opensWith(file, "Exif\0"))
                        .map(chunk -> chunk.data(file).from(6))));
    }

    private static ImageHeader png(MediaBytes file) throws BadImage {
        // Browsers heed only the chunks that come before the pixels.
        List<Chunks.Chunk> chunks = Chunks.ofPng(file).stream()
                .takeWhile(chunk -> !chunk.name().equals("IDAT"))
                .toList();
        if (chunks.isEmpty() || !file.has(chunks.get(chunks.size() - 1).end() + 8, "IDAT")) throw cutShort();
        Set<String> names = chunks.stream().map(Chunks.Chunk::name).collect(Collectors.toSet());
        int width = (int) file.number(16, 4);
        int height = (int) file.number(20, 4);
        if (names.contains("acTL")) return kept(width, height);
        boolean transparent = (file.number(25, 1) & 4) != 0 || names.contains("tRNS");
        return new ImageHeader(
                        Kind.PNG, width, height, 1, transparent, !names.contains("iCCP"), new PngColours(file).kind())
                .turned(orientation(chunks.stream()
                        .filter(chunk -> chunk.name().equals("eXIf"))
                        .map(chunk -> chunk.data(file))));
    }

    /** Browsers do not turn a WebP as its EXIF data says, so that is not read. */
    private static ImageHeader webp(MediaBytes file) throws BadImage {
        if (file.has(12, "VP8 "))
            return webp(littleEndian(file, 26, 2) & 0x3FFF, littleEndian(file, 28, 2) & 0x3FFF, false);
        if (file.has(12, "VP8L")) {
            int bits = littleEndian(file, 21, 4);
            return webp((bits & 0x3FFF) + 1, (bits >> 14 & 0x3FFF) + 1, (bits >> 28 & 1) != 0);
        }
        int flags = littleEndian(file, 20, 1);
        int width = littleEndian(file, 24, 3) + 1;
        int height = littleEndian(file, 27, 3) + 1;
        if ((flags & 2) != 0) return kept(width, height);
        boolean transparent = (flags & 0x10) != 0;
        if (!transparent && hasLosslessAlpha(file))
            return new ImageHeader(Kind.WEBP, width, height, 1, false, true, Colours.UNCERTAIN);
        return webp(width, height, transparent);
    }

    /** Lossless pixels say for themselves whether they have alpha, and tools that add metadata may not repeat it. */
    private static boolean hasLosslessAlpha(MediaBytes file) throws BadImage {
        long at = 12;
        while (!file.has(at, "VP8L") && !file.has(at, "VP8 ")) {
            long length = Integer.toUnsignedLong(littleEndian(file, at + 4, 4));
            at += 8 + length + length % 2;
        }
        return file.has(at, "VP8L") && (littleEndian(file, at + 9, 4) >> 28 & 1) != 0;
    }

    private static ImageHeader webp(int width, int height, boolean transparent) {
        return new ImageHeader(Kind.WEBP, width, height, 1, transparent, true, Colours.ORDINARY);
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

    private static int orientation(Stream<MediaBytes> blocks) {
        return blocks.flatMap(block -> Exif.of(block).stream())
                .map(Exif::orientation)
                .findFirst()
                .orElse(1);
    }

    private ImageHeader turned(int to) {
        return new ImageHeader(
                kind, to > 4 ? height : width, to > 4 ? width : height, to, transparent, plain && to == 1, colours);
    }

    private static ImageHeader kept(int width, int height) {
        boolean known = width > 0 && height > 0;
        return new ImageHeader(Kind.KEPT, known ? width : 0, known ? height : 0, 1, true, true, Colours.UNCERTAIN);
    }

    private static int littleEndian(MediaBytes file, long at, int bytes) throws BadImage {
        if (at + bytes > file.size()) throw cutShort();
        return (int) file.number(at, bytes, true);
    }

    private static BadImage cutShort() {
        return new BadImage("is damaged: it ends within its header");
    }

    /** Returns the extension that resized copies get, unless they are asked for as WebP. */
    public String extension() {
        return kind == Kind.PNG || transparent ? ".png" : ".jpg";
    }

    public int heightAt(int otherWidth) {
        return (int) Math.max(1, Math.round((double) height * otherWidth / width));
    }
}
