package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.platform.WholeFiles;
import dev.galley.render.core.Output;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks at and deletes files in the export's folder. No method follows a symbolic link, so none can reach a file
 * outside it.
 */
final class OutputFolder {
    final Path root;
    private final Map<SitePath, Boolean> realFolders = new ConcurrentHashMap<>();

    OutputFolder(Path root) {
        this.root = root;
    }

    Path file(SitePath path) {
        return FileNames.resolve(root, path);
    }

    /**
     * Whether a path is a real folder, reached through no link. The first answer is remembered, since an export asks
     * before it changes anything.
     */
    boolean isFolder(SitePath path) {
        Boolean known = realFolders.get(path);
        if (known == null) {
            known = path.isRoot() || (isFolder(path.parent()) && Files.isDirectory(file(path), NOFOLLOW_LINKS));
            realFolders.put(path, known);
        }
        return known;
    }

    boolean exists(SitePath path) {
        return isFolder(path.parent()) && Files.exists(file(path), NOFOLLOW_LINKS);
    }

    /** Whether two names are one file, as they are on a disk that ignores case. */
    boolean isSame(SitePath path, @Nullable SitePath other) {
        try {
            return other != null && !Files.isSymbolicLink(file(path)) && Files.isSameFile(file(path), file(other));
        } catch (IOException e) {
            return false;
        }
    }

    boolean holds(Output output) throws IOException {
        Path file = file(output.path());
        if (!isFolder(output.path().parent())
                || !Files.isRegularFile(file, NOFOLLOW_LINKS)
                || Files.size(file) != output.size()) return false;
        try (InputStream old = Files.newInputStream(file);
                InputStream fresh = output.open()) {
            int chunk = (int) Math.min(output.size() + 1, 1 << 16);
            while (true) {
                byte[] expected = fresh.readNBytes(chunk);
                if (!Arrays.equals(expected, old.readNBytes(chunk))) return false;
                if (expected.length < chunk) return true;
            }
        }
    }

    /** Every file and link at or under a path. */
    List<SitePath> filesAt(SitePath path) throws IOException {
        if (!isFolder(path)) return exists(path) ? List.of(path) : List.of();
        try (Stream<Path> all = Files.walk(file(path))) {
            return all.filter(file -> !Files.isDirectory(file, NOFOLLOW_LINKS))
                    .map(file -> FileNames.relativize(root, file))
                    .toList();
        }
    }

    /**
     * Adds the files under a folder that pass a test. It skips names that Galley never writes, such as {@code .git}.
     */
    void find(SitePath folder, Predicate<SitePath> test, Set<SitePath> found) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(file(folder))) {
            for (Path entry : entries) {
                SitePath path = folder.child(FileNames.name(entry));
                if (!Files.isDirectory(entry, NOFOLLOW_LINKS)) {
                    if (!Ignored.hidden(path.name()) && test.test(path)) found.add(path);
                } else if (!Ignored.name(path.name())) {
                    find(path, test, found);
                }
            }
        } catch (AccessDeniedException notOurs) {
            // Nothing in it could be changed anyway.
        }
    }

    /** Deletes a file, and the folders that this leaves empty. */
    void delete(SitePath path) throws IOException {
        if (isFolder(path)) return;
        if (exists(path)) WholeFiles.patiently(() -> Files.deleteIfExists(file(path)));
        for (SitePath folder = path.parent(); !folder.isRoot(); folder = folder.parent()) {
            try {
                if (isFolder(folder)) Files.deleteIfExists(file(folder));
            } catch (DirectoryNotEmptyException e) {
                return;
            }
        }
    }

    static void deleteIfEmpty(Path folder) {
        try {
            Files.deleteIfExists(folder);
        } catch (IOException inUse) {
            // The folder is not empty, so it stays.
        }
    }

    static void deleteTree(Path folder) throws IOException {
        if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                for (Path entry : entries) deleteTree(entry);
            }
        }
        Files.deleteIfExists(folder);
    }
}
