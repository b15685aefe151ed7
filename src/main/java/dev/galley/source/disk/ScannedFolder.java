package dev.galley.source.disk;

import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** A folder all of whose files are listed at the start. */
final class ScannedFolder implements Folder {
    private final SourceRef.Root root;
    private final Path given;
    private final Predicate<SitePath> working;
    private final Map<SitePath, SourceFile> files = new ConcurrentHashMap<>();
    private final Map<SitePath, Path> links = new HashMap<>();
    private final Map<SitePath, Problem> faults = new TreeMap<>();
    /**
     * True while a change is being applied. If memory runs out halfway it stays true, and the next look repairs the
     * state.
     */
    private boolean unfinished;

    private volatile List<SitePath> listing = List.of();
    private volatile List<Problem> problems = List.of();

    /** @param working tests for a working name. An export in a folder with such a name is skipped */
    ScannedFolder(SourceRef.Root root, Path given, Predicate<SitePath> working, List<Path> allowed) {
        this.working = working;
        this.root = root;
        this.given = given;
        FolderScan scan = new FolderScan(this::display, working, allowed, false);
        scan.walk(SitePath.ROOT, FileNames.real(given));
        apply(Set.of(SitePath.ROOT), scan, scan.files, List.of());
    }

    @Override
    public Optional<SourceFile> file(SitePath path) {
        return Optional.ofNullable(files.get(path));
    }

    @Override
    public List<SitePath> listing() {
        return listing;
    }

    @Override
    public List<Problem> problems() {
        return problems;
    }

    @Override
    public Collection<SourceFile> knownFiles() {
        return files.values();
    }

    private String display(SitePath path) {
        return Folder.display(given, path);
    }

    /** The places in this folder that the hinted files could have changed, under their own names or through links. */
    private Set<SitePath> affected(Collection<Path> hints) {
        Path real = FileNames.real(given);
        Set<SitePath> places = new HashSet<>();
        for (Path hint : hints) {
            if (hint.startsWith(real)) places.add(FileNames.relativize(real, hint));
        }
        places.removeIf(Ignored::path);
        // A link can lead through other links, so every one is followed again.
        if (!hints.isEmpty()) places.addAll(links.keySet());
        Set<SitePath> all = Set.copyOf(places);
        places.removeIf(place -> !place.isRoot() && place.parent().isUnder(all));
        return places;
    }

    @Override
    public void look(boolean everywhere, Set<Path> hinted, List<Path> allowed, Changes changes) {
        Set<SitePath> places = everywhere ? Set.of(SitePath.ROOT) : affected(hinted);
        Path real = FileNames.real(given);
        FolderScan scan = new FolderScan(this::display, working, allowed, true);
        List<SitePath> gone = new ArrayList<>();
        for (SitePath place : places) {
            Path file = FileNames.resolve(real, place);
            // A folder above the hinted file may have been replaced by a link since the hint was given.
            Path parent = file.getParent();
            if (place.isRoot()
                    || (parent != null
                            && FileNames.real(parent).equals(parent)
                            && !scan.isInExport(place.parent(), parent))) scan.walk(place, file);
            known(place).stream().filter(path -> !scan.files.containsKey(path)).forEach(gone::add);
        }
        Map<SitePath, SourceFile> replaced = new HashMap<>();
        scan.files.forEach((path, now) -> {
            boolean suspect = !hinted.isEmpty() && hinted.contains(FileNames.resolve(real, path));
            if (changes.compare(new SourceRef(root, path), files.get(path), now, suspect)) replaced.put(path, now);
        });
        gone.forEach(path -> changes.note(new SourceRef(root, path), true));
        Map<SitePath, Problem> faultsBefore = new HashMap<>(faults);
        faultsBefore.keySet().removeIf(path -> !path.isUnder(places));
        Map<SitePath, Path> linksBefore = new HashMap<>(links);
        linksBefore.keySet().removeIf(path -> !path.isUnder(places));
        if (unfinished
                || !replaced.isEmpty()
                || !gone.isEmpty()
                || !faultsBefore.equals(scan.problems)
                || !linksBefore.equals(scan.links)) {
            changes.add(() -> apply(places, scan, replaced, gone));
        }
    }

    private void apply(Set<SitePath> places, FolderScan scan, Map<SitePath, SourceFile> replaced, List<SitePath> gone) {
        boolean sameNames = !unfinished && gone.isEmpty() && files.keySet().containsAll(replaced.keySet());
        unfinished = true;
        gone.forEach(files::remove);
        files.putAll(replaced);
        if (!sameNames) listing = files.keySet().stream().sorted().toList();
        links.keySet().removeIf(path -> path.isUnder(places));
        links.putAll(scan.links);
        faults.keySet().removeIf(path -> path.isUnder(places));
        faults.putAll(scan.problems);
        problems = List.copyOf(faults.values());
        unfinished = false;
    }

    /** The known files at or under a place. */
    private List<SitePath> known(SitePath place) {
        if (place.isRoot()) return unfinished ? List.copyOf(files.keySet()) : listing;
        if (files.containsKey(place)) return List.of(place);
        // '0' follows '/', so these two bound all that starts with the folder's name and a slash.
        return listing.subList(insertionPoint(place + "/"), insertionPoint(place + "0"));
    }

    private int insertionPoint(String path) {
        int found = Collections.binarySearch(listing, new SitePath(path));
        return found < 0 ? -found - 1 : found;
    }
}
