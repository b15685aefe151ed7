package dev.galley.site.path;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;

/**
 * Converts between site paths and files, as UTF-8 whatever the locale. Under {@code LC_ALL=C} Java cannot turn a name
 * with an accent into a string or back, but a file URI carries its bytes whole.
 */
public final class FileNames {
    private FileNames() {}

    public static Path resolve(Path folder, SitePath path) {
        if (Urls.isAscii(path.value())) return folder.resolve(path.value());
        String base = folder.toUri().toString();
        return Path.of(URI.create(base + (base.endsWith("/") ? "" : "/") + Urls.encodePath(path.value())));
    }

    /** Returns the last name of a path: {@code é.md} for {@code /a/é.md}. */
    public static String name(Path file) {
        String name = String.valueOf(file.getFileName());
        if (Urls.isAscii(name) && name.indexOf('?') < 0) return name;
        String[] segments = file.toUri().getRawPath().split("/");
        return Urls.decode(segments[segments.length - 1]);
    }

    /** Returns the path from a folder to a file, which must lie in that folder. */
    public static SitePath relativize(Path folder, Path file) {
        return file.equals(folder)
                ? SitePath.ROOT
                : relativize(folder, requireNonNull(file.getParent())).child(name(file));
    }

    /** The real path of a file that may not exist yet: links are followed as far as it does. */
    public static Path real(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : real(parent).resolve(absolute.getFileName()).normalize();
        }
    }
}
