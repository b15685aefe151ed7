package dev.galley.source.disk;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.problem.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Files that say what is published without being sources, wherever they lie. No events come for most of them, so each
 * that was asked for is compared with the disk in every scan.
 */
public final class OutsideFiles {
    private record Seen(OutsideFile file, SourceFile.@Nullable Stamp stamp) {
        boolean isEmpty() {
            return stamp == null || stamp.size() == 0;
        }
    }

    private final boolean watched;
    private final Map<Path, Seen> known = new ConcurrentHashMap<>();
    private final Rule<Path, OutsideFile> files;
    private final Rule<Path, Optional<String>> contents;

    public OutsideFiles(Graph graph) {
        watched = graph.isIncremental();
        files = graph.input(
                "outside file",
                path -> known.computeIfAbsent(path, key -> see(key, null)).file());
        contents = graph.rule("outside contents", this::read);
    }

    public OutsideFile file(Reads reads, Path path) {
        return files.get(reads, path);
    }

    /**
     * Returns a file's bytes, each as one character, or nothing if it cannot be read. A file that is not there reads as
     * empty.
     */
    public Optional<String> bytes(Reads reads, Path path) {
        return contents.get(reads, path);
    }

    private Optional<String> read(Reads reads, Path path) {
        OutsideFile file = file(reads, path);
        if (file.kind() == OutsideFile.Kind.MISSING) return Optional.of("");
        if (file.kind() != OutsideFile.Kind.FILE) return Optional.empty();
        try {
            if (Files.size(file.real()) > Limits.FILE_BYTES) return Optional.empty();
            return Optional.of(new String(Files.readAllBytes(file.real()), StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            reads.markProvisional();
            return Optional.empty();
        }
    }

    /**
     * Adds what differs to the changes. The few files that exist are compared after any event too, so that a new source
     * is not judged by old rules.
     */
    void look(boolean everywhere, Set<Path> hinted, Changes changes) {
        known.forEach((path, before) -> {
            boolean missing = before.file().kind() == OutsideFile.Kind.MISSING;
            if (missing && !everywhere && !hinted.contains(path)) return;
            Seen now = see(path, before);
            if (now.file().equals(before.file())) known.put(path, now);
            else changes.add(() -> known.put(path, now));
            if (now.isEmpty() && !before.isEmpty()) changes.noteHalfSaved();
        });
    }

    private Seen see(Path path, @Nullable Seen before) {
        // This is the commonest answer, and the one way to get it that throws no exception.
        if (!Files.exists(path) && !isBarred(path)) return without(OutsideFile.Kind.MISSING, path);
        long seenAt = System.currentTimeMillis();
        try {
            Path real = path.toRealPath();
            BasicFileAttributes attributes = Files.readAttributes(real, BasicFileAttributes.class);
            if (attributes.isDirectory()) return without(OutsideFile.Kind.FOLDER, real);
            if (!attributes.isRegularFile()) return without(OutsideFile.Kind.MISSING, path);
            SourceFile.Stamp stamp =
                    SourceFile.of(real, attributes, true, seenAt).stamp();
            if (before != null
                    && before.stamp != null
                    && before.file.real().equals(real)
                    && before.stamp.vouchesFor(stamp)) return before;
            String version = watched ? stamp.modified() + " " + stamp.changed() + " " + checksum(real) : "";
            return new Seen(new OutsideFile(OutsideFile.Kind.FILE, real, version), stamp);
        } catch (NoSuchFileException gone) {
            return without(OutsideFile.Kind.MISSING, path);
        } catch (IOException e) {
            return without(OutsideFile.Kind.UNREADABLE, path);
        }
    }

    /** Whether the path lies in a folder that may not be entered, so that nobody can tell whether it exists. */
    private static boolean isBarred(Path path) {
        Path folder = path.getParent();
        return folder != null && !Files.isExecutable(folder) && Files.isDirectory(folder);
    }

    private static Seen without(OutsideFile.Kind kind, Path path) {
        return new Seen(new OutsideFile(kind, path, ""), null);
    }

    private static long checksum(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }
}
