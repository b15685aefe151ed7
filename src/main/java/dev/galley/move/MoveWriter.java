package dev.galley.move;

import dev.galley.platform.FileTransaction;
import dev.galley.platform.HardLinks;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Carries out a plan on the disk: all of it, or none. */
final class MoveWriter {
    /** A file's real path, and its bytes before and after. */
    @SuppressWarnings("ArrayRecordComponent") // Two are never equal but by being the same.
    private record Replacement(Path file, String shown, byte[] old, byte[] now) {}

    private final Sources sources;
    private final List<Replacement> replacements;

    /** Reads the files, and throws a {@link SiteException} if any of them cannot take its edits. */
    MoveWriter(Sources sources, List<MovePlan.Rewrite> rewrites, List<SourceRef> allFiles) {
        this.sources = sources;
        Map<Object, Replacement> byFile = new LinkedHashMap<>();
        List<Problem> refusals = new ArrayList<>();
        for (MovePlan.Rewrite rewrite : rewrites) {
            try {
                Replacement made = replacement(rewrite);
                Replacement twin = byFile.putIfAbsent(HardLinks.identity(made.file), made);
                if (twin != null && !Arrays.equals(twin.now, made.now)) throw needsOtherLinks(made.shown, twin.shown);
            } catch (SiteException e) {
                refusals.addAll(e.problems());
            }
        }
        SiteException.throwIfAny(refusals);
        replacements = List.copyOf(byFile.values());
        refuseUnplannedHardLinks(rewrites, allFiles);
    }

    /** A file's edits show under each of its hard links, also under one whose links are right as they are. */
    private void refuseUnplannedHardLinks(List<MovePlan.Rewrite> rewrites, List<SourceRef> allFiles) {
        Set<Path> planned = rewrites.stream()
                .map(rewrite -> realPathOf(rewrite.old().source()))
                .collect(Collectors.toSet());
        Map<SourceRef, List<SourceRef>> names = HardLinks.among(allFiles, sources::pathOf);
        for (MovePlan.Rewrite rewrite : rewrites) {
            for (SourceRef name : names.getOrDefault(rewrite.old().source(), List.of())) {
                if (!planned.contains(realPathOf(name)))
                    throw needsOtherLinks(rewrite.old().file(), sources.display(name));
            }
        }
    }

    private Path realPathOf(SourceRef file) {
        return FileNames.real(sources.pathOf(file));
    }

    private static SiteException needsOtherLinks(String file, String twin) {
        return new SiteException(file, "this is the same file as " + twin + ", and the two would need different links");
    }

    private Replacement replacement(MovePlan.Rewrite rewrite) {
        Text old = rewrite.old();
        Path file = realPathOf(old.source());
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

    /** Rewrites the files, and then moves. A failure undoes what was done. */
    void write(Path siteFolder, SourceRef from, SourceRef to) {
        Path start = SymbolicLinks.withRealFolder(sources.pathOf(from));
        Path end = SymbolicLinks.withRealFolder(sources.pathOf(to));
        attempt(
                siteFolder.toString(),
                "cannot be changed",
                () -> FileTransaction.run(siteFolder, transaction -> {
                    for (Replacement each : replacements)
                        attempt(
                                each.shown,
                                "cannot be rewritten",
                                () -> transaction.replace(each.file, each.old, each.now));
                    attempt(
                            sources.display(from),
                            "cannot be moved to " + sources.display(to),
                            () -> transaction.move(start, end));
                }));
    }

    private static void attempt(String file, String failure, WholeFiles.Change change) {
        try {
            change.make();
        } catch (FileTransaction.ChangedMeanwhile e) {
            throw changedMeanwhile(file);
        } catch (IOException e) {
            throw SiteException.of(file, failure, e);
        }
    }
}
