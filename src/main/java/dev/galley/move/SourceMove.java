package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One move of a file or folder on the disk, with the edits that keep the site's links working. */
public final class SourceMove {
    /** The paths do not make a move, whatever the site's files hold. */
    public static final class WrongPaths extends Exception {
        WrongPaths(String message) {
            super(message, null, false, false);
        }
    }

    private final Site site;
    private final SourceRef from;
    private final SourceRef to;

    /**
     * Checks the two paths.
     *
     * @param target the new path, or a folder to move into
     * @param intoFolder whether the target is meant as a folder even if there is none yet
     */
    public SourceMove(SiteOptions options, Path source, Path target, boolean intoFolder) throws WrongPaths {
        site = Site.live(options);
        if (!Files.exists(source, LinkOption.NOFOLLOW_LINKS))
            throw new WrongPaths("there is no file or folder " + source);
        Path start = SymbolicLinks.withRealFolder(source);
        from = refOf(source, start);
        boolean into = Files.isDirectory(target)
                ? !differsOnlyInCase(start, target)
                : intoFolder && !Files.isDirectory(source);
        Path named = into ? target.resolve(Objects.requireNonNull(start.getFileName())) : target;
        Path end = SymbolicLinks.withRealFolder(named);
        to = refOf(named, end);
        if (from.equals(to)) throw new WrongPaths(source + " is there already");
        if (Files.exists(end, LinkOption.NOFOLLOW_LINKS) && !differsOnlyInCase(start, end))
            throw new WrongPaths(named + " exists already, and move never overwrites");
        String extension = from.path().extension();
        if (!Files.isDirectory(source)
                && !extension.isEmpty()
                && !to.path().name().contains("."))
            throw new WrongPaths(
                    source + " would lose its extension: write " + named + "/ to move it into a folder, or " + named
                            + from.path().name().substring(from.path().stem().length()) + " to rename it");
        if (end.startsWith(start) && !end.equals(start)) throw new WrongPaths(source + " cannot be moved into itself");
        for (Path above = end.getParent(); above != null && !Files.isDirectory(above); above = above.getParent()) {
            if (Files.exists(above, LinkOption.NOFOLLOW_LINKS))
                throw new WrongPaths(named + " needs a folder where " + FileNames.name(above) + " is a file");
        }
    }

    private SourceRef refOf(Path given, Path resolved) throws WrongPaths {
        SourceRef ref = site.sources().refOf(resolved).orElse(null);
        if (ref == null
                || !SymbolicLinks.withRealFolder(site.sources().pathOf(ref)).equals(resolved)
                || ref.path().isRoot())
            throw new WrongPaths(given + " is not inside the site's folder, "
                    + site.options().content());
        if (ref.equals(Settings.FILE)) throw new WrongPaths(given + " holds the site's settings, and only there");
        return ref;
    }

    /** Whether a path is another spelling of a file's own, as it can be where case does not count. */
    private static boolean differsOnlyInCase(Path file, Path other) {
        String name = FileNames.name(file);
        String otherName = FileNames.name(other);
        Path folder = Objects.requireNonNull(file.getParent());
        if (name.equals(otherName)
                || !new SitePath(name).folded().equals(new SitePath(otherName).folded())
                || !folder.equals(SymbolicLinks.withRealFolder(other).getParent())) return false;
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.noneMatch(entry -> FileNames.name(entry).equals(otherName));
        } catch (IOException unreadable) {
            return false;
        }
    }

    public String from() {
        return site.sources().display(from);
    }

    public String to() {
        return site.sources().display(to);
    }

    /** The base path, with which the site's URLs start. */
    public String urlPrefix() {
        return site.read(snapshot -> snapshot.settings().prefix());
    }

    /** Whether a workflow publishes the site, so that what Git tracks stands in for an export. */
    public boolean isPublishedByWorkflow() {
        return site.ask(WorkflowExport::repositoryOf).isPresent();
    }

    /** The name that a rewritten file has after the move. */
    public String nameAfter(MovePlan.Rewrite rewrite) {
        return site.sources().display(Moves.of(from, to).after(rewrite.old().source()));
    }

    /** Moves, and returns what was done. If it throws a {@link SiteException}, every file is as it was. */
    public MovePlan run(Export export) {
        MovePlan plan = plan(export);
        write(plan);
        return plan;
    }

    MovePlan plan(Export export) {
        SiteOptions options = site.options();
        Sources sources = site.sources();
        SiteException.throwIfAny(SymbolicLinks.brokenBy(
                SymbolicLinks.withRealFolder(sources.pathOf(from)),
                SymbolicLinks.withRealFolder(sources.pathOf(to)),
                List.of(options.content(), options.templates())));
        BuildProblems before = BuildProblems.of(site);
        return site.ask(queries -> {
            MovePlanner planner = new MovePlanner(queries, options, Moves.of(from, to), Map.of(), export);
            MovePlan plan = planner.plan();
            List<Problem> warnings = new ArrayList<>(plan.warnings());
            Set<String> named = warnings.stream().map(SourceMove::lineOf).collect(Collectors.toSet());
            for (Problem fresh : BuildProblems.of(planner.after())
                    .since(before, this::renamed, planner.lineShifts(plan.rewrites()))) {
                if (fresh.isError() || !named.contains(lineOf(fresh)))
                    warnings.add(fresh.asWarning().withNote("this is new since the move"));
            }
            return new MovePlan(plan.moves(), plan.rewrites(), plan.redirects(), plan.changesUrls(), warnings);
        });
    }

    void write(MovePlan plan) {
        new MoveWriter(site.sources(), plan.rewrites(), site.ask(EditorQueries::files))
                .write(site.options().content(), from, to);
    }

    private static String lineOf(Problem problem) {
        return problem.extent().isEmpty() ? "" : problem.file() + ":" + problem.line();
    }

    private String renamed(String file) {
        String old = from();
        return file.equals(old) || file.startsWith(old + "/") ? to() + file.substring(old.length()) : file;
    }
}
