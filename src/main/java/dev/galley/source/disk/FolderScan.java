package dev.galley.source.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.galley.site.path.FileNames;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** One walk over a part of a folder. It follows links that stay inside the site, and reports the others. */
final class FolderScan {
    final Map<SitePath, SourceFile> files = new HashMap<>();
    final Map<SitePath, Path> links = new HashMap<>();
    final Map<SitePath, Problem> problems = new HashMap<>();

    private final Function<SitePath, String> display;
    private final Predicate<SitePath> working;
    private final List<Path> allowed;
    private final boolean changeTimes;
    private final long startedAt = System.currentTimeMillis();
    private final Set<Path> openFolders = new HashSet<>();

    /** Reading change times costs a second system call for each file, so the first scan skips them. */
    FolderScan(
            Function<SitePath, String> display, Predicate<SitePath> working, List<Path> allowed, boolean changeTimes) {
        this.working = working;
        this.display = display;
        this.allowed = allowed;
        this.changeTimes = changeTimes;
    }

    void walk(SitePath path, Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (attributes.isSymbolicLink()) {
                follow(path, file);
            } else if (attributes.isDirectory()) {
                if (!isInExport(path, file)) list(path, file);
            } else if (attributes.isRegularFile() && !path.isRoot()) {
                files.put(path, SourceFile.of(file, attributes, changeTimes, startedAt));
            }
        } catch (IOException e) {
            // A file that vanishes during the scan is simply not there.
            if (e instanceof AccessDeniedException
                    || (!(e instanceof NoSuchFileException) && Files.exists(file, NOFOLLOW_LINKS))) {
                problems.put(
                        path,
                        SiteException.of(display.apply(path), "cannot be read", e)
                                .problems()
                                .get(0));
            }
        }
    }

    /**
     * Whether a folder is, or lies in, an export with a working name such as {@code _site}. An export is recognised by
     * its manifest.
     */
    boolean isInExport(SitePath path, Path folder) {
        return !path.isRoot()
                && working.test(path)
                && (Files.exists(folder.resolve(Ignored.MANIFEST))
                        || isInExport(path.parent(), requireNonNullElse(folder.getParent(), folder)));
    }

    private void list(SitePath path, Path folder) throws IOException {
        openFolders.add(folder);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = FileNames.name(entry);
                if (!Ignored.name(name)) walk(path.child(name), entry);
            }
        } catch (DirectoryIteratorException e) {
            throw requireNonNull(e.getCause());
        } finally {
            openFolders.remove(folder);
        }
    }

    private void follow(SitePath path, Path link) throws IOException {
        Path target = FileNames.real(link.resolveSibling(Files.readSymbolicLink(link)));
        links.put(path, target);
        if (!Files.exists(target)) leaveOut(path, "leads nowhere");
        else if (allowed.stream().noneMatch(target::startsWith))
            leaveOut(path, "leads out of the content and template folders");
        else if (link.startsWith(target) || openFolders.contains(target))
            leaveOut(path, "leads to a folder that holds it");
        else walk(path, target);
    }

    private void leaveOut(SitePath path, String reason) {
        problems.put(
                path,
                Problem.error(display.apply(path), "this symbolic link " + reason + ", so it is left out")
                        .asWarning());
    }
}
