package dev.galley.status;

import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The URLs that an export has or had, and that the site no longer does, with the pages that they seem to have become. */
final class LostUrls {
    /** A URL that is indeed removed. Its heir is published. */
    record Loss(LostFile file, Optional<SitePath> heir) {}

    private final Map<SitePath, LostFile> files;
    private final Heirs heirs;

    LostUrls(Map<SitePath, LostFile> files) {
        this.files = Map.copyOf(files);
        Map<SitePath, Heirs.Words> pages = new TreeMap<>();
        files.forEach((path, file) -> file.words().ifPresent(words -> pages.put(path, words)));
        heirs = new Heirs(pages);
    }

    Map<SitePath, LostFile> files() {
        return files;
    }

    Heirs heirs() {
        return heirs;
    }

    /**
     * Each of the paths that is indeed removed. A redirect has the heir of its target, and so has a page whose heir is lost in turn.
     *
     * @param earlier the heirs that were found before. Each counts for more than a new claim, if it still leads to a page
     */
    Map<SitePath, Loss> losses(Snapshot site, Predicate<SitePath> isRemoved, Map<SitePath, SitePath> earlier) {
        Map<SitePath, SitePath> claimed = new HashMap<>(heirs.chosen());
        files.forEach((path, file) -> file.ledTo().ifPresent(target -> claimed.put(path, target)));
        Map<SitePath, SitePath> known = new HashMap<>(claimed);
        known.putAll(earlier);
        Map<SitePath, Loss> found = new TreeMap<>();
        files.forEach((path, file) -> {
            if (isRemoved.test(path))
                found.put(path, new Loss(file, follow(site, path, known).or(() -> follow(site, path, claimed))));
        });
        return found;
    }

    private static Optional<SitePath> follow(Snapshot site, SitePath path, Map<SitePath, SitePath> successors) {
        Set<SitePath> passed = new HashSet<>();
        for (SitePath next = successors.get(path); next != null && passed.add(next); next = successors.get(next)) {
            if (!ExportedUrls.isAbsent(site, next)) return Optional.of(site.afterOldUrl(next));
        }
        return Optional.empty();
    }
}
