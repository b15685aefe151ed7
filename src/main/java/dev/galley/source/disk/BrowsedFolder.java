package dev.galley.source.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A folder that is read only as far as it is asked about, since most of a repository is not part of the site. A file is
 * found only through its folder's listing, so names are case-sensitive on every system and nothing is stored for a
 * missing name.
 */
final class BrowsedFolder implements Folder {
    private final Path given;
    private final Map<SitePath, Entries> folders = new ConcurrentHashMap<>();
    private final Map<SitePath, SourceFile> files = new ConcurrentHashMap<>();

    /**
     * The paths that are reached through a symbolic link. Their changes are reported under other names, so they are
     * checked whenever there is a hint.
     */
    private final Set<SitePath> linked = ConcurrentHashMap.newKeySet();

    private Set<SitePath> reach = Set.of();

    BrowsedFolder(Path given) {
        this.given = given;
    }

    @Override
    public Entries entries(SitePath folder) {
        Entries known = folders.get(folder);
        if (known != null) return known;
        if (!folder.isRoot()
                && (folder.value().endsWith("/") || !entries(folder.parent()).hasFolder(folder.name())))
            return Entries.NONE;
        Entries found = list(folder);
        return requireNonNullElse(folders.putIfAbsent(folder, found), found);
    }

    @Override
    public Optional<SourceFile> file(SitePath path) {
        return entries(path.parent()).hasFile(path.name())
                ? Optional.of(files.computeIfAbsent(path, key -> stat(key, false)))
                : Optional.empty();
    }

    @Override
    public Collection<SourceFile> knownFiles() {
        return files.values();
    }

    @Override
    public Optional<Set<SitePath>> reach() {
        if (!reach.equals(folders.keySet())) reach = Set.copyOf(folders.keySet());
        return Optional.of(reach);
    }

    @Override
    public void look(boolean everywhere, Set<Path> hinted, List<Path> allowed, Changes changes) {
        Path root = FileNames.real(given);
        Set<SitePath> places = hinted.stream()
                .filter(hint -> hint.startsWith(root))
                .map(hint -> FileNames.relativize(root, hint))
                .flatMap(place -> withChangedFolders(root, place).stream())
                .collect(Collectors.toSet());
        if (!everywhere && places.isEmpty()) return;
        Set<SitePath> parents = places.stream().map(SitePath::parent).collect(Collectors.toSet());
        Predicate<SitePath> affected = path -> everywhere || linked.contains(path) || path.isUnder(places);

        Map<SitePath, Entries> now = new HashMap<>();
        for (SitePath folder : new TreeSet<>(folders.keySet())) {
            if (!affected.test(folder) && !parents.contains(folder)) continue;
            Entries before = requireNonNull(folders.get(folder));
            boolean there = folder.isRoot()
                    || now.getOrDefault(folder.parent(), entries(folder.parent()))
                            .hasFolder(folder.name());
            Entries found = there ? list(folder) : Entries.NONE;
            now.put(folder, found);
            if (there && found.equals(before)) continue;
            changes.add(there ? () -> folders.put(folder, found) : () -> folders.remove(folder));
            found.files().stream()
                    .filter(name -> !before.hasFile(name) && !Ignored.name(name))
                    .forEach(name -> changes.note(SourceRef.content(folder.child(name)), false));
        }
        files.forEach((path, before) -> {
            Entries beside = now.get(path.parent());
            if (beside != null && !beside.hasFile(path.name())) {
                changes.note(SourceRef.content(path), true);
                changes.add(() -> files.remove(path));
            } else if (affected.test(path)) {
                SourceFile found = stat(path, true);
                if (changes.compare(SourceRef.content(path), before, found, places.contains(path)))
                    changes.add(() -> files.put(path, found));
            }
        });
    }

    /**
     * Returns a hinted path, with each folder above it that has appeared or vanished. A hint may name only the file.
     */
    private List<SitePath> withChangedFolders(Path root, SitePath place) {
        List<SitePath> places = new ArrayList<>(List.of(place));
        for (SitePath folder = place.parent(); !folder.isRoot(); folder = folder.parent()) {
            Entries beside = folders.get(folder.parent());
            if (beside != null && beside.hasFolder(folder.name()) != Files.isDirectory(FileNames.resolve(root, folder)))
                places.add(folder);
        }
        return places;
    }

    private Entries list(SitePath folder) {
        Path root = FileNames.real(given);
        List<String> plain = new ArrayList<>();
        List<String> nested = new ArrayList<>();
        Map<String, Problem> problems = new HashMap<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(locate(folder))) {
            for (Path entry : entries) {
                String name = FileNames.name(entry);
                if (Ignored.scratch(name)
                        || name.equals(".git")
                        || (name.startsWith(".galley-") && !name.equals(Ignored.MANIFEST))) continue;
                BasicFileAttributes attributes = attributes(entry);
                if (attributes != null && attributes.isSymbolicLink()) {
                    Path target = FileNames.real(entry);
                    // A link to a folder is not followed from inside another linked folder, which rules out cycles.
                    boolean sound = target.startsWith(root)
                            && !target.startsWith(root.resolve(".git"))
                            && !(Files.isDirectory(target) && (entry.startsWith(target) || linked.contains(folder)));
                    attributes = sound ? attributes(target) : null;
                    if (attributes == null || attributes.isSymbolicLink())
                        problems.put(
                                name,
                                Problem.error(
                                                Folder.display(given, folder.child(name)),
                                                "this symbolic link leads nowhere, in a circle, or out of the project, so it is left out")
                                        .asWarning());
                }
                if (attributes != null && attributes.isDirectory()) nested.add(name);
                else if (attributes != null && attributes.isRegularFile()) plain.add(name);
            }
        } catch (NoSuchFileException | NotDirectoryException gone) {
            // The folder is gone, which the next look at its parent will report.
        } catch (IOException | DirectoryIteratorException e) {
            IOException cause = e instanceof IOException direct ? direct : (IOException) requireNonNull(e.getCause());
            problems.put(
                    "",
                    SiteException.of(Folder.display(given, folder), "cannot be read", cause)
                            .problems()
                            .get(0));
        }
        Collections.sort(plain);
        Collections.sort(nested);
        return new Entries(plain, nested, problems);
    }

    /**
     * Reads a file's attributes. If it cannot be reached, a placeholder is returned that fails to open, so that the
     * next look still compares the file.
     */
    private SourceFile stat(SitePath path, boolean withChangeTime) {
        long seenAt = System.currentTimeMillis();
        try {
            Path file = locate(path);
            return SourceFile.of(
                    file,
                    Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS),
                    withChangeTime,
                    seenAt);
        } catch (IOException e) {
            return new SourceFile(
                    given.resolve(".galley-gone"), new SourceFile.Stamp(0, FileTime.fromMillis(0), null, 0, seenAt));
        }
    }

    private Path locate(SitePath path) throws IOException {
        Path root = given.toRealPath();
        Path named = FileNames.resolve(root, path);
        Path real = named.toRealPath();
        if (!real.startsWith(root)) throw new NoSuchFileException(path.value());
        if (real.equals(named)) linked.remove(path);
        else linked.add(path);
        return real;
    }

    private static @Nullable BasicFileAttributes attributes(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
        } catch (IOException gone) {
            return null;
        }
    }
}
