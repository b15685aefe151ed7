package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.site.path.SitePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files that a running server has exported. They still count as Galley's if git restores an older manifest that
 * does not list them.
 */
final class ExportedFiles {
    private static final long SLACK_MILLIS = 2000;

    private record Comparison(String version, String stamp) {}

    private final Map<SitePath, String> stamps = new HashMap<>();
    private final Map<SitePath, Comparison> compared = new ConcurrentHashMap<>();

    /**
     * Whether a file was once found to hold this version of an output, and still has the same identity, size and time
     * of change. If so, it need not be compared again.
     */
    boolean stillHolds(OutputFolder folder, SitePath path, String version) {
        Comparison seen = compared.get(path);
        return seen != null
                && seen.version.equals(version)
                && folder.isFolder(path.parent())
                && stamp(folder, path).equals(Optional.of(seen.stamp));
    }

    /**
     * Notes that a file holds this version. A file that was only just written is not noted, because it could be written
     * again without its time changing.
     */
    void noteHolds(OutputFolder folder, SitePath path, String version) throws IOException {
        if (Files.getLastModifiedTime(folder.file(path)).toMillis() < System.currentTimeMillis() - SLACK_MILLIS)
            stamp(folder, path).ifPresent(stamp -> compared.put(path, new Comparison(version, stamp)));
    }

    void note(OutputFolder folder, Collection<SitePath> files) {
        for (SitePath path : files) stamp(folder, path).ifPresent(stamp -> stamps.put(path, stamp));
    }

    /**
     * Returns the files that the manifest lists, and any others that this server wrote and nobody has touched since.
     */
    Set<SitePath> ownedFiles(OutputFolder folder, Set<SitePath> listed) {
        stamps.entrySet()
                .removeIf(file -> !listed.contains(file.getKey())
                        && !stamp(folder, file.getKey()).equals(Optional.of(file.getValue())));
        compared.keySet().retainAll(listed);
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
