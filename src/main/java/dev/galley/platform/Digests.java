package dev.galley.platform;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** SHA-2 digests in Base64, as integrity attributes and policies spell them. */
public final class Digests {
    private Digests() {}

    public static byte[] of(int bits, byte[] bytes) {
        return start(bits).digest(bytes);
    }

    public static String base64(int bits, byte[] bytes) {
        return Base64.getEncoder().encodeToString(of(bits, bytes));
    }

    public static String base64(int bits, InputStream in) throws IOException {
        MessageDigest digest = start(bits);
        new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
        return Base64.getEncoder().encodeToString(digest.digest());
    }

    /**
     * Returns a 64-bit checksum, made of CRC32 and CRC32C. It is much cheaper than a digest, and tells accidental
     * changes apart but not deliberate ones.
     */
    public static long checksum(byte[] bytes) {
        Checksum first = new CRC32();
        Checksum second = new CRC32C();
        first.update(bytes);
        second.update(bytes);
        return first.getValue() << Integer.SIZE | second.getValue();
    }

    private static MessageDigest start(int bits) {
        try {
            return MessageDigest.getInstance("SHA-" + bits);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
