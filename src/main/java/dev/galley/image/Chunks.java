package dev.galley.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.galley.site.problem.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** The segments of a JPEG file, or the chunks of a PNG or WebP file. */
final class Chunks {
    /**
     * One segment or chunk.
     *
     * @param name a chunk's four letters, or a JPEG segment's marker in hexadecimal
     * @param start the offset of its data
     */
    record Chunk(String name, int start, int length) {
        boolean opensWith(ByteBuffer file, String text) {
            return length >= text.length() && Chunks.has(file, start, text);
        }

        byte[] data(ByteBuffer file, int skipped) {
            byte[] data = new byte[Math.max(0, length - skipped)];
            file.get(start + Math.min(length, skipped), data);
            return data;
        }
    }

    private Chunks() {}

    static boolean has(ByteBuffer file, int at, String text) {
        if (at < 0 || at + text.length() > file.limit()) return false;
        for (int i = 0; i < text.length(); i++) {
            if ((char) (file.get(at + i) & 0xFF) != text.charAt(i)) return false;
        }
        return true;
    }

    static boolean isJpeg(ByteBuffer file) {
        return has(file, 0, "\u00FF\u00D8\u00FF");
    }

    static boolean isPng(ByteBuffer file) {
        return has(file, 0, "\u0089PNG\r\n");
    }

    static boolean isWebp(ByteBuffer file) {
        return has(file, 0, "RIFF") && has(file, 8, "WEBP");
    }

    /** Lists a file's chunks, up to the first that is cut short. For a JPEG the list ends where the pixels start. */
    static List<Chunk> of(ByteBuffer file) {
        List<Chunk> chunks = new ArrayList<>();
        if (isJpeg(file)) {
            int at = 2;
            while (at + 4 <= file.limit()) {
                int marker = file.get(at + 1) & 0xFF;
                if (file.get(at) != -1 || marker == 0xFF || marker == 0) {
                    at++;
                    continue;
                }
                int length = file.getShort(at + 2) & 0xFFFF;
                if (marker == 0xDA || length < 2 || at + 2 + length > file.limit()) break;
                chunks.add(new Chunk(Integer.toHexString(marker), at + 4, length - 2));
                at += 2 + length;
            }
        } else if (isPng(file) || isWebp(file)) {
            boolean png = isPng(file);
            for (int at = png ? 8 : 12; at + 8 <= file.limit(); ) {
                int length = png ? file.getInt(at) : Integer.reverseBytes(file.getInt(at + 4));
                if (length < 0 || length > file.limit() - at - (png ? 12 : 8)) break;
                chunks.add(new Chunk(
                        new String(new Chunk("", png ? at + 4 : at, 4).data(file, 0), ISO_8859_1), at + 8, length));
                at += 8 + length + (png ? 4 : length % 2);
            }
        }
        return chunks;
    }

    /** Decompresses the data of a PNG chunk from an offset on. Returns no bytes if the data is damaged. */
    static byte[] inflate(byte[] data, int from) {
        try (InputStream in =
                new InflaterInputStream(new ByteArrayInputStream(data, from, Math.max(0, data.length - from)))) {
            return in.readNBytes(Limits.FILE_BYTES);
        } catch (IOException damaged) {
            return new byte[0];
        }
    }
}
