package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.site.SitePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The files that a running server has exported. They stay its own when git takes the manifest back to an older one. */
final class Written {
    private final Map<SitePath, String> stamps = new HashMap<>();

    void note(OutputFolder folder, Collection<SitePath> files) {
        for (SitePath path : files) stamp(folder, path).ifPresent(stamp -> stamps.put(path, stamp));
    }

    /** The listed files, and each other that nobody has touched since it was written. */
    Set<SitePath> with(OutputFolder folder, Set<SitePath> listed) {
        stamps.entrySet()
                .removeIf(file -> !listed.contains(file.getKey())
                        && !stamp(folder, file.getKey()).equals(Optional.of(file.getValue())));
        Set<SitePath> owned = new HashSet<>(listed);
        owned.addAll(stamps.keySet());
        return owned;
    }

    private static Optional<String> stamp(OutputFolder folder, SitePath path) {
        try {
            BasicFileAttributes file =
                    Files.readAttributes(folder.file(path), BasicFileAttributes.class, NOFOLLOW_LINKS);
            return Optional.of(file.fileKey() + " " + file.size() + " " + file.lastModifiedTime());
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
