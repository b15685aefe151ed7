package dev.galley.status;

import dev.galley.export.PreviousExport;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells a preview which URLs the next build would lose, so that the editor can offer the fix while there is time. Between two
 * calls it reads again only what has changed. One thread at a time asks for the warnings, and another whether to ask again.
 */
public final class LostUrlWatch {
    private final Path folder;
    private final Map<SitePath, String> offered = new HashMap<>();
    private final boolean isKeptCurrent;
    /** An export that is kept current loses a page at once, and then no longer shows that it had one. */
    private final Map<SitePath, Optional<SitePath>> remembered = new TreeMap<>();

    private String stamp = "";
    private String lastNoticed;
    private @Nullable PreviousExport previous;
    private @Nullable LostUrls lost;

    public LostUrlWatch(Path folder, boolean isKeptCurrent) {
        this.isKeptCurrent = isKeptCurrent;
        this.folder = folder;
        lastNoticed = PreviousExport.stampOf(folder);
    }

    /** Whether the export has changed since this was last asked. */
    public boolean hasExportChanged() {
        String before = lastNoticed;
        lastNoticed = PreviousExport.stampOf(folder);
        return !lastNoticed.equals(before);
    }

    /** Returns the warnings, given the version of each output that the preview could make. */
    public List<Problem> warnings(Snapshot site, Map<SitePath, String> versions, Runnable giveWay) {
        try {
            if (!isKeptCurrent) remembered.clear();
            lostUrls(site).ifPresent(found -> remembered.putAll(withHeirs(site, found, versions, giveWay)));
            remembered.keySet().removeIf(path -> !LostUrls.isAtRisk(site, path));
            return previous == null ? List.of() : LostUrls.warnings(site, previous, remembered);
        } catch (SiteException toldByABuild) {
            return List.of();
        }
    }

    /** Forgets the lost URLs for which there is nothing to mend, now that the writer has been told of them. */
    public void noteTold() {
        remembered.values().removeIf(Optional::isEmpty);
    }

    private Map<SitePath, Optional<SitePath>> withHeirs(
            Snapshot site, LostUrls found, Map<SitePath, String> versions, Runnable giveWay) {
        Heirs heirs = found.heirs();
        offered.keySet().removeIf(path -> !versions.containsKey(path) || site.isOmitted(path));
        heirs.keepOnly(offered.keySet());
        versions.forEach((path, version) -> {
            giveWay.run();
            if (!version.equals(offered.get(path)) && !site.isOmitted(path)) offer(site, path, version, heirs);
        });
        return found.withHeirs(site, path -> !versions.containsKey(path) || site.isOmitted(path));
    }

    private void offer(Snapshot site, SitePath path, String version, Heirs heirs) {
        try {
            if (path.isHtml()) OwnWords.of(site, site.output(path)).ifPresent(words -> heirs.offer(path, words));
            offered.put(path, version);
        } catch (SiteException reportedOfThePage) {
            // A page that cannot be made keeps the likeness that it had.
        }
    }

    private Optional<LostUrls> lostUrls(Snapshot site) {
        String now = PreviousExport.stampOf(folder);
        if (now.isEmpty()) return Optional.empty();
        PreviousExport export = previous;
        if (export == null || !now.equals(stamp)) {
            export = PreviousExport.in(folder);
            previous = export;
            stamp = now;
            lost = null;
        }
        Set<SitePath> paths = LostUrls.atRisk(site, export);
        // The PDF is left to the build, which may be asked for it by an option.
        paths.remove(SitePath.PDF);
        if (paths.isEmpty()) return Optional.empty();
        if (lost == null || !lost.paths().equals(paths)) {
            lost = new LostUrls(export, paths);
            offered.clear();
        }
        return Optional.of(lost);
    }
}
