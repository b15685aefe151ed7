package dev.galley.platform;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** SHA-2 digests in Base64, as integrity attributes and policies spell them. */
public final class Digests {
    private Digests() {}

    public static String base64(int bits, byte[] bytes) {
        return Base64.getEncoder().encodeToString(start(bits).digest(bytes));
    }

    public static String base64(int bits, InputStream in) throws IOException {
        MessageDigest digest = start(bits);
        new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
        return Base64.getEncoder().encodeToString(digest.digest());
    }

    private static MessageDigest start(int bits) {
        try {
            return MessageDigest.getInstance("SHA-" + bits);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
