package dev.galley.blog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/** HEIC, AVIF, MP4 and WebM files for tests, with a true structure and no real pixels. Each character is a byte. */
final class TestMedia {
    static final String FRAMES = "frames".repeat(20);

    private TestMedia() {}

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    static String number(int value) {
        return text(ByteBuffer.allocate(4).putInt(value).array());
    }

    static String box(String name, String data) {
        return number(8 + data.length()) + name + data;
    }

    /** A still picture whose EXIF and XMP follow its pixels. Each is cut in two, and the halves lie in reverse order. */
    static String heif(String brand, String pixels, int cut) {
        String exif = number(0) + text(TestPhotos.exif(1));
        String xmp = TestPhotos.XMP;
        String data =
                pixels + exif.substring(cut) + xmp.substring(cut) + exif.substring(0, cut) + xmp.substring(0, cut);
        String type = box("ftyp", brand + number(0) + "mif1" + brand);
        IntFunction<String> meta = start -> {
            int exifEnd = start + pixels.length();
            int xmpEnd = exifEnd + exif.length() - cut;
            int exifStart = xmpEnd + xmp.length() - cut;
            String locations = number(0) + "\104\0\0\3"
                    + "\0\1\0\0\0\1" + number(start) + number(pixels.length())
                    + "\0\2\0\0\0\2" + number(exifStart) + number(cut) + number(exifEnd) + number(exif.length() - cut)
                    + "\0\3\0\0\0\2" + number(exifStart + cut) + number(cut) + number(xmpEnd)
                    + number(xmp.length() - cut);
            String infos = box("infe", "\2\0\0\0\0\1\0\0hvc1\0")
                    + box("infe", "\2\0\0\0\0\2\0\0Exif\0")
                    + box("infe", "\2\0\0\0\0\3\0\0mime\0application/rdf+xml\0");
            return box(
                    "meta",
                    number(0)
                            + handler("pict")
                            + box("pitm", number(0) + "\0\1")
                            + box("iinf", number(0) + "\0\3" + infos)
                            + box("iloc", locations));
        };
        return type + meta.apply(type.length() + meta.apply(0).length() + 8) + box("mdat", data);
    }

    static String movie(String more) {
        return box("ftyp", "mp42" + number(0) + "mp42") + box("mdat", FRAMES) + description(more);
    }

    static String description(String more) {
        return box("moov", box("mvhd", "\0".repeat(100)) + more);
    }

    static String track(String format) {
        String formats = box("stsd", number(0) + number(1) + box(format, "\0".repeat(8)));
        return box("trak", box("mdia", handler("meta") + box("minf", box("stbl", formats))));
    }

    private static String handler(String type) {
        return box("hdlr", number(0) + number(0) + type + "\0".repeat(13));
    }

    /** A video whose tags come before its frames, and give a title and a position. */
    static String webm() {
        String tags =
                element("\u0012T\u00C3g", element("ss", tag("LOCATION", "+12.3456+065.4321/") + tag("TITLE", "Ferns")));
        return element("\u001AE\u00DF\u00A3", element("B\u0082", "webm"))
                + element("\u0018S\u0080g", tags + element("\u001FC\u00B6u", FRAMES));
    }

    private static String tag(String name, String value) {
        return element("g\u00C8", element("E\u00A3", name) + element("D\u0087", value));
    }

    private static String element(String id, String data) {
        return id + number(0x10000000 | data.length()) + data;
    }
}
