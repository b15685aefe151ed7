package dev.galley.blog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DeflaterInputStream;
import javax.imageio.ImageIO;

/** Pictures for tests: red on the left and blue on the right as they are stored, with what a camera would add. */
public final class TestPhotos {
    static final String XMP =
            "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description xmlns:exif='http://ns.adobe.com/exif/1.0/'"
                    + " xmlns:xmp='http://ns.adobe.com/xap/1.0/' xmp:Rating='5' exif:GPSLatitude='51,28.6N'><exif:GPSLongitude>0,0.1W</exif:GPSLongitude></rdf:Description></rdf:RDF></x:xmpmeta>";

    private TestPhotos() {}

    static BufferedImage pixels(int width, int height, boolean transparent) {
        BufferedImage image = new BufferedImage(
                width, height, transparent ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.RED);
        pen.fillRect(0, 0, width / 2, height);
        pen.setColor(transparent ? new Color(0, true) : Color.BLUE);
        pen.fillRect(width / 2, 0, width, height);
        return image;
    }

    public static byte[] encode(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        return out.toByteArray();
    }

    /** An orientation, and a position of 51° 28' north and 51° 28' east. */
    static byte[] exif(int orientation) {
        ByteBuffer exif = ByteBuffer.allocate(140)
                .put("MM\0*".getBytes(ISO_8859_1))
                .putInt(8)
                .putShort((short) 2);
        exif.putInt(0x01120003)
                .putInt(1)
                .putInt(orientation << 16)
                .putInt(0x88250004)
                .putInt(1)
                .putInt(38)
                .putInt(0)
                .putShort((short) 4);
        exif.putInt(0x00010002)
                .putInt(2)
                .putInt('N' << 24)
                .putInt(0x00020005)
                .putInt(3)
                .putInt(92);
        exif.putInt(0x00030002)
                .putInt(2)
                .putInt('E' << 24)
                .putInt(0x00040005)
                .putInt(3)
                .putInt(116)
                .putInt(0);
        for (int i = 0; i < 2; i++)
            exif.putInt(51).putInt(1).putInt(28).putInt(1).putInt(0).putInt(1);
        return exif.array();
    }

    static byte[] jpeg(int width, int height, int orientation) throws IOException {
        return withSegment(
                withSegment(encode(pixels(width, height, false), "jpeg"), 0xE1, "Exif\0\0", exif(orientation)),
                0xE1,
                "http://ns.adobe.com/xap/1.0/\0",
                XMP.getBytes(UTF_8));
    }

    static byte[] withSegment(byte[] jpeg, int marker, String name, byte[] data) {
        int length = 2 + name.length() + data.length;
        return inserted(
                jpeg,
                20,
                ByteBuffer.allocate(2 + length)
                        .putShort((short) (0xFF00 | marker))
                        .putShort((short) length)
                        .put(name.getBytes(ISO_8859_1))
                        .put(data)
                        .array());
    }

    static byte[] withChunk(byte[] png, String start, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(8 + start.length() + data.length)
                .putInt(start.length() - 4 + data.length)
                .put(start.getBytes(ISO_8859_1))
                .put(data);
        CRC32 sum = new CRC32();
        sum.update(chunk.array(), 4, chunk.position() - 4);
        return inserted(png, 33, chunk.putInt((int) sum.getValue()).array());
    }

    static byte[] deflated(byte[] bytes) throws IOException {
        return new DeflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
    }

    private static byte[] inserted(byte[] file, int at, byte[] part) {
        return ByteBuffer.allocate(file.length + part.length)
                .put(file, 0, at)
                .put(part)
                .put(file, at, file.length - at)
                .array();
    }
}
