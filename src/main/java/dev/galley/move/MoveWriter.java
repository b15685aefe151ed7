package dev.galley.move;

import dev.galley.platform.WholeFiles;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.TextDecoder;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** Carries out a plan on the disk: all of it, or none. */
final class MoveWriter {
    /** A file's real path, and its bytes before and after. */
    @SuppressWarnings("ArrayRecordComponent") // Two are never equal but by being the same.
    private record Replacement(Path file, String shown, byte[] old, byte[] now) {}

    private final Sources sources;
    private final List<Replacement> replacements;
    private final Deque<WholeFiles.Change> undoing = new ArrayDeque<>();

    /** Reads the files, and throws a {@link SiteException} if any of them cannot take its edits. */
    MoveWriter(Sources sources, List<MovePlan.Rewrite> rewrites) {
        this.sources = sources;
        Map<Path, Replacement> byFile = new LinkedHashMap<>();
        List<Problem> refusals = new ArrayList<>();
        for (MovePlan.Rewrite rewrite : rewrites) {
            try {
                Replacement made = replacement(rewrite);
                Replacement twin = byFile.putIfAbsent(made.file, made);
                if (twin != null && !Arrays.equals(twin.now, made.now))
                    throw new SiteException(
                            made.shown,
                            "this is the same file as " + twin.shown + ", and the two would need different links");
            } catch (SiteException e) {
                refusals.addAll(e.problems());
            }
        }
        SiteException.throwIfAny(refusals);
        replacements = List.copyOf(byFile.values());
    }

    private Replacement replacement(MovePlan.Rewrite rewrite) {
        Text old = rewrite.old();
        Path file = FileNames.real(sources.pathOf(old.source()));
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (!TextDecoder.decode(old.file(), old.source().path(), bytes)
                    .content()
                    .equals(old.content())) throw changedMeanwhile(old.file());
            Span first = rewrite.edits().get(0).at();
            if (!Files.isWritable(file))
                throw new SiteException(first.error("this link must be rewritten, but the file is read-only"));
            byte[] edited = EditedBytes.of(bytes, rewrite)
                    .orElseThrow(() -> new SiteException(
                            first.error("this file's encoding cannot hold the new name: save it as UTF-8")));
            return new Replacement(file, old.file(), bytes, edited);
        } catch (IOException e) {
            throw SiteException.of(old.file(), "cannot be read", e);
        }
    }

    private static SiteException changedMeanwhile(String file) {
        return new SiteException(file, "this file has changed since it was read");
    }

    /** Writes each new file beside its old one, puts them all in place, and then moves. A failure undoes what was done. */
    void write(SourceRef from, SourceRef to) {
        try {
            Map<Replacement, Path> staged = new LinkedHashMap<>();
            for (Replacement each : replacements)
                attempt(each.shown, "cannot be rewritten", () -> staged.put(each, stage(each)));
            staged.forEach((each, copy) -> attempt(each.shown, "cannot be rewritten", () -> replace(each, copy)));
            attempt(
                    sources.display(from),
                    "cannot be moved to " + sources.display(to),
                    () -> move(sources.pathOf(from), sources.pathOf(to)));
        } catch (SiteException failure) {
            throw undone(failure);
        }
    }

    private static void attempt(String file, String failure, WholeFiles.Change change) {
        try {
            change.make();
        } catch (IOException e) {
            throw SiteException.of(file, failure, e);
        }
    }

    /** The staged file starts as a copy, so that it has the old one's permissions and, where that can be, its owner. */
    private Path stage(Replacement replacement) throws IOException {
        Path copy = scratchBeside(replacement.file);
        undoing.push(() -> Files.deleteIfExists(copy));
        Files.copy(replacement.file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        Files.write(
                copy,
                replacement.now,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        return copy;
    }

    private static Path scratchBeside(Path file) {
        return file.resolveSibling(".galley-" + UUID.randomUUID() + ".tmp");
    }

    private void replace(Replacement replacement, Path staged) throws IOException {
        if (!Arrays.equals(Files.readAllBytes(replacement.file), replacement.old))
            throw changedMeanwhile(replacement.shown);
        WholeFiles.move(staged, replacement.file);
        undoing.push(() -> WholeFiles.write(replacement.file, replacement.old));
    }

    /** Java refuses to move onto a file that exists, but does nothing if both names are of one file, as in a change of case. */
    private void move(Path from, Path to) throws IOException {
        makeFolders(Objects.requireNonNull(to.getParent()));
        Path start = from;
        if (Files.exists(to, LinkOption.NOFOLLOW_LINKS) && Files.isSameFile(from, to)) {
            Path aside = scratchBeside(from);
            Files.move(from, aside);
            undoing.push(() -> Files.move(aside, from));
            start = aside;
        }
        Path moving = start;
        WholeFiles.patiently(() -> Files.move(moving, to));
    }

    private void makeFolders(Path folder) throws IOException {
        if (Files.isDirectory(folder)) return;
        makeFolders(Objects.requireNonNull(folder.getParent()));
        Files.createDirectory(folder);
        undoing.push(() -> Files.delete(folder));
    }

    private SiteException undone(SiteException failure) {
        List<Problem> problems = new ArrayList<>(failure.problems());
        while (!undoing.isEmpty()) {
            try {
                undoing.pop().make();
            } catch (IOException e) {
                String file =
                        e instanceof FileSystemException named && named.getFile() != null ? named.getFile() : "galley";
                problems.addAll(SiteException.of(file, "cannot be put back as it was", e)
                        .problems());
            }
        }
        return new SiteException(problems);
    }
}
