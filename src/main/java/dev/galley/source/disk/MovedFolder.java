package dev.galley.source.disk;

import dev.galley.site.path.Ignored;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** A folder as it would be after some moves. Its files are read from where they are now, and it follows no changes. */
final class MovedFolder implements Folder {
    private final SourceRef.Root root;
    private final Moves moves;
    private final Moves back;
    private final Function<SourceRef.Root, Folder> onDisk;
    private final boolean scanned;
    private final List<SitePath> listing;
    private final Map<SitePath, Entries> entries = new ConcurrentHashMap<>();

    MovedFolder(SourceRef.Root root, Moves moves, Function<SourceRef.Root, Folder> onDisk) {
        this.root = root;
        this.moves = moves;
        this.onDisk = onDisk;
        back = moves.reversed();
        scanned = onDisk.apply(root) instanceof ScannedFolder;
        listing = Stream.of(SourceRef.Root.CONTENT, SourceRef.Root.TEMPLATES)
                .flatMap(each -> onDisk.apply(each).listing().stream().map(path -> new SourceRef(each, path)))
                .map(moves::after)
                .filter(file -> scanned && file.root() == root && !Ignored.path(file.path()))
                .map(SourceRef::path)
                .sorted()
                .toList();
    }

    /** Where the thing that will be at a path is now. It is empty if the moves leave that path vacant. */
    private Optional<SourceRef> now(SitePath path) {
        SourceRef later = new SourceRef(root, path);
        if (back.moves(later)) return Optional.of(back.after(later));
        return moves.moves(later) ? Optional.empty() : Optional.of(later);
    }

    @Override
    public Optional<SourceFile> file(SitePath path) {
        if (scanned && Ignored.path(path)) return Optional.empty();
        return now(path).flatMap(file -> onDisk.apply(file.root()).file(file.path()));
    }

    @Override
    public List<SitePath> listing() {
        return listing;
    }

    @Override
    public Entries entries(SitePath folder) {
        return scanned ? Entries.NONE : entries.computeIfAbsent(folder, this::list);
    }

    private Entries list(SitePath folder) {
        Entries old = now(folder)
                .map(place -> onDisk.apply(place.root()).entries(place.path()))
                .orElse(Entries.NONE);
        Set<String> files = new TreeSet<>(old.files());
        Set<String> folders = new TreeSet<>(old.folders());
        files.removeIf(name -> now(folder.child(name)).isEmpty());
        folders.removeIf(name -> now(folder.child(name)).isEmpty());
        for (SourceRef target : back.targets().keySet()) {
            if (target.root() != root) continue;
            for (SitePath path = target.path(); !path.isRoot(); path = path.parent()) {
                if (path.parent().equals(folder) && !Ignored.scratch(path.name()))
                    (file(path).isPresent() ? files : folders).add(path.name());
            }
        }
        return new Entries(List.copyOf(files), List.copyOf(folders), old.problems());
    }

    @Override
    public List<Problem> problems() {
        return onDisk.apply(root).problems();
    }

    @Override
    public void look(boolean everywhere, Set<Path> hinted, List<Path> allowed, Changes changes) {}
}
