package dev.galley.render.core;

import dev.galley.site.path.SitePath;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The files of an export and their folders, as a disk that ignores case would hold them. */
public final class TakenPaths {
    private final Map<String, SitePath> files = new HashMap<>();

    /** Each folder with the first file that was put in it, at any depth. */
    private final Map<String, SitePath> folders = new HashMap<>();

    public void add(SitePath file) {
        files.putIfAbsent(file.folded(), file);
        SitePath folder = file.parent();
        while (!folder.isRoot() && folders.putIfAbsent(folder.folded(), file) == null) folder = folder.parent();
    }

    /** A file that could not stand beside a new one: it has the same name, or a folder of one is the other or is spelled otherwise. */
    public Optional<SitePath> inTheWayOf(SitePath file) {
        SitePath found = files.getOrDefault(file.folded(), folders.get(file.folded()));
        for (SitePath folder = file.parent(); found == null && !folder.isRoot(); folder = folder.parent()) {
            SitePath neighbour = folders.get(folder.folded());
            boolean isSpelledOtherwise =
                    neighbour != null && neighbour.below(folder.value()).isEmpty();
            found = isSpelledOtherwise ? neighbour : files.get(folder.folded());
        }
        return Optional.ofNullable(found);
    }
}
