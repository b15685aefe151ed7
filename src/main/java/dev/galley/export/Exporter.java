package dev.galley.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.render.core.Outputs;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Report;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Brings a folder up to date with a site. Every changed file is first written to a staging folder; only then is the
 * folder touched, by renames and deletions alone. The manifest lists a file from before it appears until after it is
 * gone, so after a crash at any point the next export knows what is Galley's.
 */
public final class Exporter {
    private static final int MOST_NAMED = 20;

    public record Options(Path folder, boolean keepGoing, boolean force) {}

    /**
     * What an export did.
     *
     * @param applied false if problems left the folder as it was
     */
    public record Result(
            List<Problem> problems,
            boolean applied,
            int outputs,
            List<SitePath> written,
            List<SitePath> removed,
            List<SitePath> drafts) {

        public boolean hasErrors() {
            return problems.stream().anyMatch(Problem::isError);
        }
    }

    /** Looks at each output while the folder is still as it was. Any thread may call {@link #inspect}. */
    public interface Inspector {
        Inspector NONE = (output, isWritten) -> List.of();

        default void begin(PreviousExport previous) {}

        /** Returns an output's problems. It is not written if the folder has its bytes already. */
        List<Problem> inspect(Output output, boolean isWritten);

        /** Returns more problems, once it is known what the export removes. */
        default List<Problem> end(Set<SitePath> removed) {
            return List.of();
        }
    }

    /** What must be done to the folder, if the problems allow it. */
    private record Plan(Result result, Manifest manifest, Set<SitePath> owned, Set<SitePath> current) {}

    private final Site site;
    private final Options options;
    private final ExportedFiles exportedEarlier = new ExportedFiles();
    private boolean keptCurrent;

    public Exporter(Site site, Options options) {
        this.site = site;
        this.options = options;
    }

    /** Returns the reason, if there is one, why this site cannot be exported to a folder even with {@code --force}. */
    public static Optional<String> refusal(SiteOptions site, Path folder) {
        Path output = FileNames.real(folder);
        for (Path source : List.of(site.content(), site.templates())) {
            Path real = FileNames.real(source);
            String relation = output.equals(real)
                    ? "is"
                    : output.startsWith(real) ? "lies inside" : real.startsWith(output) ? "holds" : "";
            boolean working = relation.equals("lies inside")
                    && source.equals(site.content())
                    && site.isWorking(FileNames.relativize(real, output));
            if (!relation.isEmpty() && !working) {
                return Optional.of("cannot export to " + folder + ", which " + relation + " the "
                        + (source.equals(site.content()) ? "content" : "templates") + " folder " + source);
            }
        }
        return Files.exists(folder) && !Files.isDirectory(folder)
                ? Optional.of("cannot export to " + folder + ", which is a file")
                : Optional.empty();
    }

    /**
     * Exports one state of the site.
     *
     * @param onWait called if another build has the folder, before waiting for it
     */
    public Result run(SitePass.Progress progress, Runnable onWait) {
        return site.read(snapshot -> run(snapshot, Inspector.NONE, progress, onWait));
    }

    /**
     * Exports again for a running server. Unlike {@link #run}, it remembers what it wrote and compared, for the next
     * call.
     */
    public Result update(Snapshot snapshot) {
        return update(snapshot, Inspector.NONE);
    }

    /** As {@link #update(Snapshot)}. The inspector is spared the outputs that are known to be as they were. */
    public Result update(Snapshot snapshot, Inspector inspector) {
        keptCurrent = true;
        Result result = run(snapshot, inspector, (done, total) -> {}, () -> {});
        exportedEarlier.note(new OutputFolder(options.folder), result.written);
        return result;
    }

    /** Exports the given state of the site, and adds the problems that the inspector finds in each output. */
    @SuppressWarnings("try") // The lock is only held.
    public Result run(Snapshot snapshot, Inspector inspector, SitePass.Progress progress, Runnable onWait) {
        Path root = options.folder;
        List<Path> created = Stream.iterate(
                        root.toAbsolutePath(),
                        path -> path != null && Files.notExists(path, NOFOLLOW_LINKS),
                        Path::getParent)
                .toList();
        try {
            return guarded(() -> {
                OutputFolder folder = new OutputFolder(root);
                try (OutputLock lock = OutputLock.acquire(root, onWait);
                        Staging staging = new Staging(folder)) {
                    Plan plan = plan(SitePass.of(snapshot).onAllCores(progress), folder, staging, inspector);
                    if (plan.result.applied) apply(plan, folder, staging);
                    return plan.result;
                }
            });
        } finally {
            created.forEach(OutputFolder::deleteIfEmpty);
        }
    }

    /** Returns what an export of a pass's outputs would do, and writes nothing. */
    public Result rehearse(SitePass pass, Inspector inspector) {
        return guarded(() -> plan(pass, new OutputFolder(options.folder), new PendingFiles(), inspector).result);
    }

    private interface Work {
        Result run() throws IOException;
    }

    private Result guarded(Work work) {
        Path root = options.folder;
        try {
            refusal(site.options(), root).ifPresent(reason -> {
                throw new SiteException(root.toString(), reason);
            });
            // A missing folder reads as an empty site, and exporting that would delete every page.
            if (!Files.isDirectory(site.options().content()))
                throw new SiteException(site.options().content().toString(), "the content folder is gone");
            return work.run();
        } catch (UncheckedIOException e) {
            return failed(requireNonNull(e.getCause()));
        } catch (IOException e) {
            return failed(e);
        } catch (InvalidPathException e) {
            return unchanged(
                    List.of(Problem.error(root.toString(), "this system cannot have a file named " + e.getInput())));
        } catch (SiteException e) {
            return unchanged(e.problems());
        }
    }

    private Plan plan(SitePass outputs, OutputFolder folder, PendingFiles staging, Inspector inspector)
            throws IOException {
        Snapshot snapshot = outputs.site();
        Manifest manifest = Manifest.read(folder.root);
        Set<SitePath> owned = exportedEarlier.ownedFiles(folder, manifest.filesIn(folder));
        Map<String, SitePath> ownedByFoldedPath = new HashMap<>();
        owned.forEach(path -> ownedByFoldedPath.put(path.folded(), path));

        Report inspected = new Report();
        AtomicBoolean hashes = new AtomicBoolean();
        inspector.begin(new PreviousExport(folder, owned));
        SitePass.Result pass = outputs.visit(path -> {
            // On a disk that ignores case, a new A.html is the same file as an old a.html that is about to be deleted.
            // So it is written even if the folder seems to have it.
            boolean hasTwin = !owned.contains(path) && ownedByFoldedPath.containsKey(path.folded());
            Output.Notes notes = stage(
                    snapshot,
                    path,
                    hasTwin,
                    folder,
                    staging,
                    output -> inspected.add(
                            path, inspector.inspect(output, staging.files().contains(path))));
            if (notes.hashes()) hashes.set(true);
            return notes;
        });
        List<Problem> problems = new ArrayList<>(pass.report().problems());
        problems.addAll(inspected.problems());
        if (!pass.complete() || (pass.report().hasErrors() && !options.keepGoing))
            return new Plan(unchanged(problems), manifest, owned, owned);

        Set<SitePath> current = new HashSet<>(pass.outputs());
        if (hashes.get()) problems.addAll(HostingFiles.checkAttributes(snapshot, folder, owned));
        HostingFiles.add(folder, staging, owned, current);
        Set<SitePath> toDelete = new TreeSet<>(owned);
        toDelete.removeAll(current);
        Set<SitePath> inTheWay = inTheWay(folder, staging.files());
        inTheWay.removeIf(path -> owned.contains(path)
                || manifest.lists(path)
                || folder.isSame(path, ownedByFoldedPath.get(path.folded())));
        if (!inTheWay.isEmpty()) {
            for (SitePath path : List.copyOf(staging.files())) {
                if (!pass.outputs().contains(path)
                        || !snapshot.isAddedUnasked(path)
                        || Collections.disjoint(inTheWay, inTheWay(folder, Set.of(path)))) continue;
                staging.withdraw(path);
                current.remove(path);
            }
            inTheWay.retainAll(inTheWay(folder, staging.files()));
        }
        if (!inTheWay.isEmpty() && !options.force) {
            problems.add(wouldOverwrite(inTheWay));
            return new Plan(unchanged(problems), manifest, owned, owned);
        }
        List<SitePath> drafts = pass.outputs().stream()
                .filter(path -> path.isHtml() && snapshot.isDraft(path))
                .sorted()
                .toList();
        inTheWay.stream().filter(path -> !current.contains(path)).forEach(toDelete::add);

        List<SitePath> written = staging.files().stream()
                .filter(pass.outputs()::contains)
                .sorted()
                .toList();
        problems.addAll(inspector.end(toDelete));
        Result result = new Result(problems, true, pass.outputs().size(), written, List.copyOf(toDelete), drafts);
        return new Plan(result, manifest, owned, current);
    }

    private static void apply(Plan plan, OutputFolder folder, Staging staging) throws IOException {
        Set<SitePath> claimed = new HashSet<>(plan.owned);
        claimed.addAll(plan.current);
        staging.replaceNow(Manifest.FILE, plan.manifest.format(claimed));
        for (SitePath path : plan.result.removed) folder.delete(path);
        if (claimed.size() > plan.current.size()) staging.replaceNow(Manifest.FILE, plan.manifest.format(plan.current));
        staging.commit();
    }

    /** Writes an output to the staging folder, unless the export has the same bytes already. */
    private Output.Notes stage(
            Snapshot snapshot,
            SitePath path,
            boolean always,
            OutputFolder folder,
            PendingFiles staging,
            Consumer<Output> inspect) {
        Outputs.Summary summary = keptCurrent && !always ? snapshot.summary(path) : null;
        if (summary != null && exportedEarlier.stillHolds(folder, path, summary.version())) return summary.notes();
        Output output = snapshot.output(path);
        try {
            if (always || !folder.holds(output)) staging.add(output);
            else if (summary != null) exportedEarlier.noteHolds(folder, path, summary.version());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inspect.accept(output);
        return output.notes();
    }

    /** The files that stand where a new file, or one of its folders, must go. */
    private static Set<SitePath> inTheWay(OutputFolder folder, Set<SitePath> staged) throws IOException {
        Set<SitePath> found = new TreeSet<>();
        Set<SitePath> seen = new HashSet<>();
        for (SitePath path : staged) {
            if (folder.isFolder(path.parent())) found.addAll(folder.filesAt(path));
            for (SitePath above = path.parent(); seen.add(above) && !folder.isFolder(above); above = above.parent()) {
                if (folder.exists(above)) found.add(above);
            }
        }
        return found;
    }

    private Problem wouldOverwrite(Set<SitePath> files) {
        List<String> notes = new ArrayList<>(files.stream()
                .limit(MOST_NAMED)
                .map(path -> options.folder + "/" + path)
                .toList());
        if (files.size() > MOST_NAMED) notes.add("and " + (files.size() - MOST_NAMED) + " more");
        notes.add("move them away, or pass --force once to overwrite them");
        String count = files.size() == 1 ? "1 file" : files.size() + " files";
        return Problem.error(
                        options.folder.toString(), "the export would overwrite " + count + " that Galley did not write")
                .withNotes(notes);
    }

    private Result failed(IOException cause) {
        String file = cause instanceof FileSystemException e
                        && e.getFile() != null
                        && !e.getFile().contains(".galley-")
                ? e.getFile()
                : options.folder.toString();
        return unchanged(SiteException.of(file, "the export failed", cause).problems());
    }

    private static Result unchanged(List<Problem> problems) {
        return new Result(problems, false, 0, List.of(), List.of(), List.of());
    }
}
