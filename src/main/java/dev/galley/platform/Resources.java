package dev.galley.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Optional;
import java.util.Properties;

/** Reads the files that are packed in the jar. */
public final class Resources {
    private Resources() {}

    /** Reads a file that must exist. A name without a leading slash is taken from {@code dev/galley/}. */
    public static byte[] bytes(String name) {
        // Class.getResourceAsStream would first search all of Java's own modules, which is slow.
        try (InputStream in = requireNonNull(Resources.class.getModule().getResourceAsStream(fullName(name)), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads a file that may not exist, by its path from the folder of a file that does. The class loader is not asked
     * for it, because it would remember every missing name for good.
     */
    public static Optional<byte[]> findBeside(String known, String name) {
        if (!name.matches("[\\w-][\\w./-]*") || name.contains("..")) return Optional.empty();
        String beside = requireNonNull(Resources.class.getResource(fullName(known)), known)
                .toString();
        try (InputStream in = URI.create(beside.substring(0, beside.lastIndexOf('/') + 1) + name)
                .toURL()
                .openStream()) {
            return Optional.of(in.readAllBytes());
        } catch (FileNotFoundException missing) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String fullName(String name) {
        return name.startsWith("/") ? name : "/dev/galley/" + name;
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
