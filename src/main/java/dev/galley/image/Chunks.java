package dev.galley.image;

import dev.galley.site.problem.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** The segments of a JPEG file, or the chunks of a PNG file. */
final class Chunks {
    static final String JPEG = "\u00FF\u00D8\u00FF";
    static final String PNG = "\u0089PNG\r\n";

    /**
     * One segment or chunk.
     *
     * @param name a chunk's four letters, or a JPEG segment's marker in hexadecimal
     * @param start the offset of its data
     */
    record Chunk(String name, long start, int length) {
        boolean opensWith(MediaBytes file, String text) {
            return length >= text.length() && file.has(start, text);
        }

        MediaBytes data(MediaBytes file) {
            return file.part(start, length);
        }

        long end() {
            return start + length;
        }
    }

    private Chunks() {}

    /** Lists a JPEG's segments, up to where the pixels start or the first that is cut short. */
    static List<Chunk> ofJpeg(MediaBytes file) {
        List<Chunk> chunks = new ArrayList<>();
        long at = 2;
        while (at + 4 <= file.size()) {
            int marker = (int) file.number(at + 1, 1);
            if (file.number(at, 1) != 0xFF || marker == 0xFF || marker == 0) {
                at++;
                continue;
            }
            int length = (int) file.number(at + 2, 2);
            if (marker == 0xDA || length < 2 || at + 2 + length > file.size()) break;
            chunks.add(new Chunk(Integer.toHexString(marker), at + 4, length - 2));
            at += 2 + length;
        }
        return chunks;
    }

    /** Lists a PNG's chunks, up to the first that is cut short or has no proper name. */
    static List<Chunk> ofPng(MediaBytes file) {
        List<Chunk> chunks = new ArrayList<>();
        long at = 8;
        while (at + 12 <= file.size()) {
            int length = (int) file.number(at, 4);
            String name = file.text(at + 4, 4);
            if (length < 0 || length > file.size() - at - 12 || !name.chars().allMatch(Character::isLetter)) break;
            chunks.add(new Chunk(name, at + 8, length));
            at += 12L + length;
        }
        return chunks;
    }

    /** Decompresses zlib data from an offset on. Returns no bytes if the data is damaged. */
    static byte[] inflate(byte[] data, int from) {
        try (InputStream in =
                new InflaterInputStream(new ByteArrayInputStream(data, from, Math.max(0, data.length - from)))) {
            return in.readNBytes(Limits.FILE_BYTES);
        } catch (IOException damaged) {
            return new byte[0];
        }
    }
}
