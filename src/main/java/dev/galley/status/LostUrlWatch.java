package dev.galley.status;

import dev.galley.export.PreviousExport;
import dev.galley.render.Snapshot;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.status.LostUrls.Loss;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a preview which URLs the next build would lose, so that the editor can offer the fix while there is time. Between two
 * calls it reads again only what has changed. One thread at a time asks for the warnings, and another whether to ask again.
 */
public final class LostUrlWatch {
    /** What a remembered file takes besides its words, counted in runs of words. */
    private static final int RUNS_OF_ENTRY = 100;

    private final Path folder;
    private final Map<SitePath, String> offered = new HashMap<>();
    private final boolean isKeptCurrent;
    /** An export that is kept current loses a page at once, and then no longer shows that it had one. The oldest is first. */
    private final SequencedMap<SitePath, LostFile> remembered = new LinkedHashMap<>();

    private final Map<SitePath, SitePath> earlierHeirs = new HashMap<>();
    private final Set<SitePath> withoutHeir = new HashSet<>();
    private final Set<SitePath> told = new HashSet<>();

    private String stamp = "";
    private String lastNoticed;
    private @Nullable ExportedUrls exported;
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
            ExportedUrls urls = readExport(site);
            if (urls == null || remembered.isEmpty()) return List.of();
            Map<SitePath, Loss> losses = compared(site, urls.export(), versions, giveWay)
                    .losses(site, path -> !versions.containsKey(path) || site.isOmitted(path), earlierHeirs);
            losses.values().removeIf(loss -> LostUrlWarnings.followsFromError(site, loss));
            if (isKeptCurrent) losses.forEach(this::noteHeir);
            losses.keySet().removeAll(told);
            return new LostUrlWarnings(site, urls.export(), losses).all();
        } catch (SiteException toldByABuild) {
            return List.of();
        }
    }

    /** Falls silent about the lost URLs that have no heir, now that the writer has been told of them, until one turns up. */
    public void noteTold() {
        told.addAll(withoutHeir);
    }

    private void noteHeir(SitePath path, Loss loss) {
        if (loss.heir().isEmpty()) {
            withoutHeir.add(path);
            return;
        }
        earlierHeirs.put(path, loss.heir().get());
        withoutHeir.remove(path);
        told.remove(path);
    }

    private LostUrls compared(Snapshot site, PreviousExport export, Map<SitePath, String> versions, Runnable giveWay) {
        if (lost == null || !lost.files().equals(remembered)) {
            lost = new LostUrls(remembered);
            offered.clear();
        }
        Heirs heirs = lost.heirs();
        offered.keySet().removeIf(path -> !versions.containsKey(path) || site.isOmitted(path));
        heirs.keepOnly(offered.keySet());
        versions.forEach((path, version) -> {
            giveWay.run();
            if (version.equals(offered.get(path)) || site.isOmitted(path)) return;
            try {
                boolean isNew = !export.files().contains(path);
                if (path.isHtml())
                    OwnWords.of(site, site.output(path)).ifPresent(words -> heirs.offer(path, words, isNew));
                offered.put(path, version);
            } catch (SiteException reportedOfThePage) {
                // A page that cannot be made keeps the likeness that it had.
            }
        });
        return lost;
    }

    /** Brings the remembered files up to date. It returns null if there has been no export. */
    private @Nullable ExportedUrls readExport(Snapshot site) {
        String now = PreviousExport.stampOf(folder);
        if (!now.equals(stamp)) {
            if (!isKeptCurrent) remembered.clear();
            if (!now.isEmpty()) exported = new ExportedUrls(PreviousExport.in(folder));
            stamp = now;
        }
        ExportedUrls urls = exported;
        if (urls != null && !now.isEmpty()) {
            Set<SitePath> paths = urls.atRisk(site);
            // The PDF is left to the build, which may be asked for it by an option.
            paths.remove(SitePath.PDF);
            paths.removeAll(remembered.keySet());
            remembered.putAll(urls.read(site, paths));
            forgetOldest(urls.export());
        }
        remembered.keySet().removeIf(path -> !ExportedUrls.isAbsent(site, path) || ExportedUrls.isWaived(site, path));
        for (Set<SitePath> paths : List.of(earlierHeirs.keySet(), withoutHeir, told))
            paths.retainAll(remembered.keySet());
        if (remembered.isEmpty()) lost = null;
        return urls;
    }

    private void forgetOldest(PreviousExport export) {
        long runs = 0;
        for (var files = remembered.reversed().entrySet().iterator(); files.hasNext(); ) {
            Map.Entry<SitePath, LostFile> file = files.next();
            runs += RUNS_OF_ENTRY + file.getValue().runs();
            if (runs > Heirs.MOST_RUNS && !export.files().contains(file.getKey())) files.remove();
        }
    }
}
