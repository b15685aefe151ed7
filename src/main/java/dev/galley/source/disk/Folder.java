package dev.galley.source.disk;

import dev.galley.site.FileNames;
import dev.galley.site.Ignored;
import dev.galley.site.Problem;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import java.io.IOException;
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

/** What is known of the files in one folder. Any thread may ask; one thread at a time looks for changes. */
final class Folder {
    private final SourceRef.Root root;
    private final Path given;
    private final Map<SitePath, SourceFile> files = new ConcurrentHashMap<>();
    private final Map<SitePath, Path> links = new HashMap<>();
    private final Map<SitePath, Problem> faults = new TreeMap<>();
    /** Set while a change is applied, so that one which ran out of memory half-way is made good by the next look. */
    private boolean unfinished;

    private volatile List<SitePath> listing = List.of();
    private volatile List<Problem> problems = List.of();

    Folder(SourceRef.Root root, Path given) {
        this.root = root;
        this.given = given;
    }

    Optional<SourceFile> file(SitePath path) {
        return Optional.ofNullable(files.get(path));
    }

    /** Sorted. */
    List<SitePath> listing() {
        return listing;
    }

    List<Problem> problems() {
        return problems;
    }

    String display(SitePath path) {
        String folder = given.normalize().toString();
        return path.isRoot() ? given.toString() : folder.isEmpty() ? path.value() : folder + "/" + path;
    }

    void load(List<Path> allowed) {
        FolderScan scan = new FolderScan(this::display, allowed, false);
        scan.walk(SitePath.ROOT, FileNames.real(given));
        apply(Set.of(SitePath.ROOT), scan, scan.files, List.of());
    }

    /** The places in this folder that the hinted files could have changed, under their own names or through links. */
    Set<SitePath> affected(Collection<Path> hints) {
        Path real = FileNames.real(given);
        Set<SitePath> places = new HashSet<>();
        for (Path hint : hints) {
            if (hint.startsWith(real)) places.add(FileNames.relativize(real, hint));
        }
        places.removeIf(Ignored::path);
        // A link can lead through other links, so every one is followed again.
        if (!hints.isEmpty()) places.addAll(links.keySet());
        Set<SitePath> all = Set.copyOf(places);
        places.removeIf(place -> !place.isRoot() && isUnder(place.parent(), all));
        return places;
    }

    /** Compares the given places with the disk, and adds what differs to the changes. Nothing is applied yet. */
    void look(Set<SitePath> places, Set<Path> hinted, List<Path> allowed, Changes changes) {
        Path real = FileNames.real(given);
        FolderScan scan = new FolderScan(this::display, allowed, true);
        List<SitePath> gone = new ArrayList<>();
        for (SitePath place : places) {
            Path file = FileNames.resolve(real, place);
            // A hint may be older than the link that has replaced a folder above it.
            Path parent = file.getParent();
            if (place.isRoot() || (parent != null && FileNames.real(parent).equals(parent))) scan.walk(place, file);
            known(place).stream().filter(path -> !scan.files.containsKey(path)).forEach(gone::add);
        }
        Map<SitePath, SourceFile> replaced = new HashMap<>();
        scan.files.forEach((path, now) -> {
            boolean suspect = !hinted.isEmpty() && hinted.contains(FileNames.resolve(real, path));
            if (differs(path, now, suspect, changes)) replaced.put(path, now);
        });
        gone.forEach(path -> changes.note(new SourceRef(root, path), true));
        Map<SitePath, Problem> faultsBefore = new HashMap<>(faults);
        faultsBefore.keySet().removeIf(path -> !isUnder(path, places));
        Map<SitePath, Path> linksBefore = new HashMap<>(links);
        linksBefore.keySet().removeIf(path -> !isUnder(path, places));
        if (unfinished
                || !replaced.isEmpty()
                || !gone.isEmpty()
                || !faultsBefore.equals(scan.problems)
                || !linksBefore.equals(scan.links)) {
            changes.add(() -> apply(places, scan, replaced, gone));
        }
    }

    private boolean differs(SitePath path, SourceFile now, boolean suspect, Changes changes) {
        SourceFile before = files.get(path);
        SourceRef ref = new SourceRef(root, path);
        if (before == null) {
            changes.note(ref, false);
            return true;
        }
        boolean sameFile = before.isSameFile(now) && !before.hasRecovered() && !before.isTorn();
        if (sameFile && !suspect && before.stamp().vouchesFor(now.stamp())) return false;
        if (!before.wasRead()) {
            if (!before.stamp().looksLike(now.stamp())) changes.note(ref, now.size() == 0 && before.size() > 0);
            return true;
        }
        try {
            // Read now, so that what is rendered is what was judged to be a whole save.
            byte[] contents = now.hold();
            if (sameFile && before.gave(contents)) {
                before.restamp(now.stamp());
                return false;
            }
            changes.note(ref, contents.length == 0);
        } catch (IOException e) {
            changes.note(ref, true);
        }
        return true;
    }

    private void apply(Set<SitePath> places, FolderScan scan, Map<SitePath, SourceFile> replaced, List<SitePath> gone) {
        boolean sameNames = !unfinished && gone.isEmpty() && files.keySet().containsAll(replaced.keySet());
        unfinished = true;
        gone.forEach(files::remove);
        files.putAll(replaced);
        if (!sameNames) listing = files.keySet().stream().sorted().toList();
        links.keySet().removeIf(path -> isUnder(path, places));
        links.putAll(scan.links);
        faults.keySet().removeIf(path -> isUnder(path, places));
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

    private static boolean isUnder(SitePath path, Set<SitePath> places) {
        return places.contains(path) || (!path.isRoot() && isUnder(path.parent(), places));
    }
}
