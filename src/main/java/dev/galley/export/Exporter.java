package dev.galley.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.render.Snapshot;
import dev.galley.site.FileNames;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SiteOptions;
import dev.galley.site.SitePath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Brings a folder up to date with a site. All that changed is first written to one side; only then is the folder
 * touched, by renames and deletions alone. The manifest claims a file before it appears and until it is gone, so after a
 * crash at any point the next export knows what is Galley's.
 */
public final class Exporter {
    private static final int MOST_NAMED = 20;
    /** Without the first, GitHub Pages hides names with an underscore. Without the second, git can break every hash. */
    private static final Map<SitePath, String> HOUSEKEEPING =
            Map.of(new SitePath(".nojekyll"), "", new SitePath(".gitattributes"), "* -text\n");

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

    private final Site site;
    private final Options options;
    private final Written earlier = new Written();

    public Exporter(Site site, Options options) {
        this.site = site;
        this.options = options;
    }

    /** Why a folder cannot take this site's export, whatever is forced. */
    public static Optional<String> refusal(SiteOptions site, Path folder) {
        Path output = FileNames.real(folder);
        for (Path source : List.of(site.content(), site.templates())) {
            Path real = FileNames.real(source);
            String relation = output.equals(real)
                    ? "is"
                    : output.startsWith(real) ? "lies inside" : real.startsWith(output) ? "holds" : "";
            if (!relation.isEmpty()) {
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
        return site.read(snapshot -> run(snapshot, progress, onWait));
    }

    /** As {@link #run}, for an export that is kept current: it remembers what it wrote. */
    public Result update(Snapshot snapshot) {
        Result result = run(snapshot, (done, total) -> {}, () -> {});
        earlier.note(new OutputFolder(options.folder), result.written);
        return result;
    }

    @SuppressWarnings("try") // The lock is only held.
    private Result run(Snapshot snapshot, SitePass.Progress progress, Runnable onWait) {
        Path root = options.folder;
        List<Path> created = Stream.iterate(
                        root.toAbsolutePath(),
                        path -> path != null && Files.notExists(path, NOFOLLOW_LINKS),
                        Path::getParent)
                .toList();
        try {
            refusal(site.options(), root).ifPresent(reason -> {
                throw new SiteException(root.toString(), reason);
            });
            // A missing folder reads as an empty site, and exporting that would delete every page.
            if (!Files.isDirectory(site.options().content()))
                throw new SiteException(site.options().content().toString(), "the content folder is gone");
            OutputFolder folder = new OutputFolder(root);
            try (OutputLock lock = OutputLock.acquire(root, onWait);
                    Staging staging = new Staging(folder)) {
                return export(snapshot, folder, staging, progress);
            }
        } catch (UncheckedIOException e) {
            return failed(requireNonNull(e.getCause()));
        } catch (IOException e) {
            return failed(e);
        } catch (SiteException e) {
            return unchanged(e.problems());
        } finally {
            // Fails, as it should, for any that is not empty.
            created.forEach(path -> path.toFile().delete());
        }
    }

    private Result export(Snapshot snapshot, OutputFolder folder, Staging staging, SitePass.Progress progress)
            throws IOException {
        Set<SitePath> owned = earlier.with(folder, Manifest.read(folder.root));
        Map<String, SitePath> ownedInLowerCase = new HashMap<>();
        owned.forEach(path -> ownedInLowerCase.put(lowerCase(path), path));
        SitePass.Result pass = SitePass.of(snapshot).onAllCores(progress).run(output -> {
            try {
                // On a disk that ignores case, a file that is not yet claimed may be a doomed one by another name.
                if (!folder.holds(output)
                        || (!owned.contains(output.path()) && ownedInLowerCase.containsKey(lowerCase(output.path()))))
                    staging.add(output);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        List<Problem> problems = new ArrayList<>(pass.report().problems());
        if (!pass.complete() || (pass.report().hasErrors() && !options.keepGoing)) return unchanged(problems);

        Set<SitePath> current = new HashSet<>(pass.outputs());
        addHousekeeping(folder, staging, owned, current);
        Set<SitePath> doomed = new TreeSet<>(owned);
        doomed.removeAll(current);
        Set<SitePath> inTheWay = inTheWay(folder, staging.files());
        inTheWay.removeIf(path -> owned.contains(path) || folder.isSame(path, ownedInLowerCase.get(lowerCase(path))));
        if (!inTheWay.isEmpty() && !options.force) {
            problems.add(wouldOverwrite(inTheWay));
            return unchanged(problems);
        }
        List<SitePath> drafts = pass.outputs().stream()
                .filter(path -> path.isHtml() && snapshot.isDraft(path))
                .sorted()
                .toList();
        inTheWay.stream().filter(path -> !current.contains(path)).forEach(doomed::add);

        Set<SitePath> claimed = new HashSet<>(owned);
        claimed.addAll(current);
        List<SitePath> written = staging.files().stream()
                .filter(pass.outputs()::contains)
                .sorted()
                .toList();
        staging.replaceNow(Manifest.FILE, Manifest.format(claimed));
        for (SitePath path : doomed) folder.delete(path);
        if (claimed.size() > current.size()) staging.replaceNow(Manifest.FILE, Manifest.format(current));
        staging.commit();
        return new Result(problems, true, pass.outputs().size(), written, List.copyOf(doomed), drafts);
    }

    /** A site has its own if the content publishes one, or if someone else put one in the folder. */
    private static void addHousekeeping(
            OutputFolder folder, Staging staging, Set<SitePath> owned, Set<SitePath> current) throws IOException {
        for (Map.Entry<SitePath, String> file : HOUSEKEEPING.entrySet()) {
            SitePath path = file.getKey();
            byte[] bytes = file.getValue().getBytes(UTF_8);
            if ((folder.exists(path) && !owned.contains(path)) || !current.add(path)) continue;
            if (!Files.isRegularFile(folder.file(path), NOFOLLOW_LINKS)
                    || !Arrays.equals(Files.readAllBytes(folder.file(path)), bytes)) staging.add(path, bytes);
        }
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

    private static String lowerCase(SitePath path) {
        return path.value().toLowerCase(Locale.ROOT);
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
