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

/** The files that a running server has exported. They stay its own when git takes the manifest back to an older one. */
final class ExportedFiles {
    private static final long SLACK_MILLIS = 2000;

    private record Seen(String version, String stamp) {}

    private final Map<SitePath, String> stamps = new HashMap<>();
    private final Map<SitePath, Seen> compared = new ConcurrentHashMap<>();

    /** Whether a file is as it was when it was last found to hold this version, so that neither need be read. */
    boolean stillHolds(OutputFolder folder, SitePath path, String version) {
        Seen seen = compared.get(path);
        return seen != null
                && seen.version.equals(version)
                && folder.isFolder(path.parent())
                && stamp(folder, path).equals(Optional.of(seen.stamp));
    }

    /** A file that was only just written could be written again within the same tick of its clock, so it is not noted. */
    void noteHolds(OutputFolder folder, SitePath path, String version) throws IOException {
        if (Files.getLastModifiedTime(folder.file(path)).toMillis() < System.currentTimeMillis() - SLACK_MILLIS)
            stamp(folder, path).ifPresent(stamp -> compared.put(path, new Seen(version, stamp)));
    }

    void note(OutputFolder folder, Collection<SitePath> files) {
        for (SitePath path : files) stamp(folder, path).ifPresent(stamp -> stamps.put(path, stamp));
    }

    /** The listed files, and each other that nobody has touched since it was written. */
    Set<SitePath> with(OutputFolder folder, Set<SitePath> listed) {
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
