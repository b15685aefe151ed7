package dev.galley.source.git;

import dev.galley.graph.Reads;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.source.disk.OutsideFile;
import dev.galley.source.disk.OutsideFiles;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.util.FS;

/**
 * The paths in a repository's index, as sorted {@link GitBytes}.
 *
 * @param problem why the index cannot be read. No file counts as tracked then
 */
record TrackedFiles(List<String> paths, Optional<Problem> problem) {
    static TrackedFiles read(Reads reads, OutsideFiles files, Repository repository) {
        if (!repository.hasHead(reads, files))
            return unknown(repository.root().resolve(".git"), "this file leads to no repository");
        Path index = repository.own().resolve("index");
        OutsideFile found = files.file(reads, index);
        if (found.kind() == OutsideFile.Kind.MISSING) return new TrackedFiles(List.of(), Optional.empty());
        File file = found.real().toFile();
        if (found.kind() != OutsideFile.Kind.FILE || !file.canRead())
            return unknown(index, "Git's index cannot be opened");
        try {
            return new TrackedFiles(pathsIn(file), Optional.empty());
        } catch (IOException | RuntimeException e) {
            return unknown(
                    index,
                    "Git's index is damaged, or is of a kind that Galley cannot read (split, sparse or SHA-256)");
        }
    }

    /**
     * Given no repository, and asked only once, JGit reads no settings, runs no program and does not probe the file system's
     * clock by writing to it.
     */
    private static List<String> pathsIn(File index) throws IOException {
        requireRoomForEntries(index);
        DirCache cache = DirCache.read(index, FS.DETECTED);
        List<String> paths = new ArrayList<>(cache.getEntryCount());
        for (int i = 0; i < cache.getEntryCount(); i++)
            paths.add(GitBytes.of(cache.getEntry(i).getRawPath()));
        Collections.sort(paths);
        return paths;
    }

    /** JGit reserves memory for as many entries as the header claims, which in a damaged file may be billions. */
    private static void requireRoomForEntries(File index) throws IOException {
        int signatureAndVersion = 8;
        int smallestEntry = 62;
        try (DataInputStream header = new DataInputStream(Files.newInputStream(index.toPath()))) {
            header.skipNBytes(signatureAndVersion);
            if (header.readInt() > index.length() / smallestEntry) throw new EOFException();
        }
    }

    private static TrackedFiles unknown(Path file, String cause) {
        String message = cause + ", so whatever Git's patterns name is left out, even if it is tracked";
        return new TrackedFiles(List.of(), Optional.of(Warning.GIT.apply(Problem.error(file.toString(), message))));
    }

    /** Whether the path is a tracked file or a submodule. */
    boolean has(String path) {
        return Collections.binarySearch(paths, path) >= 0;
    }

    /** @param folder ends in a slash */
    boolean hasAnyIn(String folder) {
        int found = Collections.binarySearch(paths, folder);
        int next = found < 0 ? -found - 1 : found;
        return next < paths.size() && paths.get(next).startsWith(folder);
    }
}
