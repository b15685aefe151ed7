package dev.galley.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;

/** Reads the files that are packed in the jar. */
public final class Resources {
    private Resources() {}

    /** A name without a leading slash lies in {@code dev/galley/}. */
    public static Optional<byte[]> find(String name) {
        try (InputStream in =
                Resources.class.getResourceAsStream(name.startsWith("/") ? name : "/dev/galley/" + name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytes(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("the jar lacks " + name));
    }

    public static String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    public static Properties properties(String name) {
        try {
            Properties properties = new Properties();
            properties.load(new StringReader(text(name)));
            return properties;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The version of Galley, or of a library whose files it publishes. */
    public static String version(String name) {
        return properties("build.properties").getProperty(name);
    }
}
