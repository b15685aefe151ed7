package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.galley.platform.WholeFiles;
import dev.galley.render.core.Output;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A folder in which new files are written before a rename puts each in place whole. It lies inside the export's folder,
 * since a rename works only within one file system.
 */
final class Staging extends PendingFiles implements Closeable {
    private static final String NAME = ".galley-staging";

    private final OutputFolder target;
    private final Path root;

    private final Set<SitePath> folders = ConcurrentHashMap.newKeySet();

    /** Deletes any staging folder that a killed build left behind. */
    Staging(OutputFolder target) throws IOException {
        this.target = target;
        root = target.root.resolve(NAME);
        OutputFolder.deleteTree(root);
    }

    @Override
    void add(Output output) throws IOException {
        Optional<byte[]> bytes = output.inMemory();
        if (bytes.isPresent()) {
            add(output.path(), bytes.get());
            return;
        }
        try (InputStream in = output.open()) {
            Files.copy(in, place(output.path()));
        }
        super.add(output);
    }

    @Override
    void add(SitePath path, byte[] bytes) throws IOException {
        Files.write(place(path), bytes, StandardOpenOption.CREATE_NEW);
        super.add(path, bytes);
    }

    @Override
    void withdraw(SitePath path) throws IOException {
        Files.delete(place(path));
        super.withdraw(path);
        // An empty folder would still take the place of a file.
        for (SitePath folder = path.parent(); !folder.isRoot(); folder = folder.parent()) {
            OutputFolder.deleteIfEmpty(FileNames.resolve(root, folder));
            folders.remove(folder);
        }
    }

    /** Puts a file in place at once, unless it is there already. */
    void replaceNow(SitePath path, byte[] bytes) throws IOException {
        Path file = target.file(path);
        if (Files.isRegularFile(file, NOFOLLOW_LINKS) && Arrays.equals(Files.readAllBytes(file), bytes)) return;
        WholeFiles.move(Files.write(place(path), bytes), file);
    }

    /** Moves everything into place. A folder that is new goes in one rename. */
    void commit() throws IOException {
        if (Files.exists(root)) merge(root, target.root);
    }

    private static void merge(Path from, Path into) throws IOException {
        List<Path> entries;
        try (Stream<Path> listed = Files.list(from)) {
            // Pages go last, so that none is in place before the files that it names.
            entries = listed.sorted(
                            Comparator.comparing(entry -> entry.toString().endsWith(".html")))
                    .toList();
        }
        for (Path entry : entries) {
            Path place = into.resolve(entry.getFileName());
            boolean folderThere = Files.isDirectory(place, NOFOLLOW_LINKS);
            if (folderThere && Files.isDirectory(entry)) {
                merge(entry, place);
                continue;
            }
            // Only empty folders can be left in the way of a file by now.
            if (folderThere) deleteEmpty(place);
            WholeFiles.move(entry, place);
        }
    }

    private static void deleteEmpty(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.filter(entry -> Files.isDirectory(entry, NOFOLLOW_LINKS))
                    .sorted(Comparator.reverseOrder())
                    .toList()) Files.delete(path);
        }
    }

    private Path place(SitePath path) throws IOException {
        if (!folders.contains(path.parent())) {
            Files.createDirectories(FileNames.resolve(root, path.parent()));
            folders.add(path.parent());
        }
        return FileNames.resolve(root, path);
    }

    @Override
    public void close() throws IOException {
        OutputFolder.deleteTree(root);
    }
}
