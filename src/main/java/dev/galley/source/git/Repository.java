package dev.galley.source.git;

import dev.galley.graph.Reads;
import dev.galley.source.disk.OutsideFile;
import dev.galley.source.disk.OutsideFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where one working tree of Git keeps its files.
 *
 * @param own the folder with the index and {@code HEAD}
 * @param shared the folder with {@code config} and {@code info/exclude}, which is another for a linked worktree
 */
record Repository(Path root, Path own, Path shared) {
    private static final String POINTER = "gitdir: ";

    /** Returns the nearest repository at or above a folder, which is given by its real path. */
    static Optional<Repository> around(Reads reads, OutsideFiles files, Path folder) {
        for (Path root = folder; root != null; root = root.getParent()) {
            Optional<Repository> found = at(reads, files, root);
            if (found.isPresent()) return found;
        }
        return Optional.empty();
    }

    /** Returns the repository whose root a folder is. A {@code .git} file makes it one even if that leads nowhere. */
    static Optional<Repository> at(Reads reads, OutsideFiles files, Path root) {
        Path marker = root.resolve(".git");
        OutsideFile found = files.file(reads, marker);
        if (found.kind() == OutsideFile.Kind.MISSING) return Optional.empty();
        Path own = found.kind() == OutsideFile.Kind.FILE
                ? pointedAt(reads, files, marker, POINTER).orElse(marker)
                : marker;
        Path shared = pointedAt(reads, files, own.resolve("commondir"), "").orElse(own);
        Repository repository = new Repository(root, own, shared);
        boolean mereFolder = found.kind() != OutsideFile.Kind.FILE && !repository.hasHead(reads, files);
        return mereFolder ? Optional.empty() : Optional.of(repository);
    }

    boolean hasHead(Reads reads, OutsideFiles files) {
        return files.file(reads, own.resolve("HEAD")).kind() != OutsideFile.Kind.MISSING;
    }

    /** Reads a file that holds one path, after the given words. */
    private static Optional<Path> pointedAt(Reads reads, OutsideFiles files, Path file, String words) {
        String line = GitBytes.toText(files.bytes(reads, file).orElse("")).stripTrailing();
        if (line.isEmpty() || !line.startsWith(words)) return Optional.empty();
        try {
            return Optional.of(files.file(reads, file.resolveSibling(line.substring(words.length())))
                    .real());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
