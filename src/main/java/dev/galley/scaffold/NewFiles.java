package dev.galley.scaffold;

import static java.util.Objects.requireNonNull;

import dev.galley.site.path.FileNames;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes files that must not take the place of any other. */
public final class NewFiles {
    private NewFiles() {}

    /** Makes the file and its folders. Messages give its name as {@code shown}. */
    public static void write(Path file, String shown, byte[] bytes) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS))
            throw new SiteException(shown, "this file is there already, and is left as it is");
        try {
            Files.createDirectories(
                    FileNames.real(requireNonNull(file.toAbsolutePath().getParent())));
            Files.write(file, bytes, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw SiteException.of(shown, "cannot be written", e);
        }
    }
}
