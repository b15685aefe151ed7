package dev.galley.source.project;

import dev.galley.graph.Reads;
import dev.galley.site.page.Hold;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Entries;
import dev.galley.source.disk.Sources;
import dev.galley.source.git.GitRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The files of a project, except Galley's own, and those that Git or the project's tool leaves out. Only the folders that are walked are read.
 */
public final class ProjectTree {
    /** The default OUTPUT of a project. */
    public static final String OUTPUT = "_site";

    private static final Set<String> OWN = Set.of(OUTPUT, "_components", "_galley.toml", "_layout.html");

    private final Sources sources;
    private final SiteOptions options;
    private final Predicate<SitePath> readThoughIgnored;
    private final GitRules git;
    private final Function<Reads, PathRule> toolRule;

    /** @param readThoughIgnored the folders that are read whatever Git ignores */
    ProjectTree(
            Sources sources,
            SiteOptions options,
            GitRules git,
            Predicate<SitePath> readThoughIgnored,
            Function<Reads, PathRule> toolRule) {
        this.readThoughIgnored = readThoughIgnored;
        this.sources = sources;
        this.options = options;
        this.git = git;
        this.toolRule = toolRule;
    }

    /** The same files with those that the tool does not publish, such as its theme's. */
    public ProjectTree withExcluded() {
        return new ProjectTree(sources, options, git, readThoughIgnored, reads -> PathRule.NOTHING);
    }

    /** The same files with those that the tool does not publish, and those that Git ignores. */
    public ProjectTree withIgnored() {
        return new ProjectTree(sources, options, git, _ -> true, _ -> PathRule.NOTHING);
    }

    /**
     * Returns the wanted files under a folder, each folder's own before those of its subfolders. Names that start with
     * a dot are skipped.
     *
     * @param problems receives a warning for whatever could not be listed
     */
    public List<SitePath> walk(
            Reads reads,
            SitePath folder,
            Predicate<SitePath> entered,
            Predicate<SitePath> wanted,
            List<Problem> problems) {
        Entries entries = sources.entries(reads, folder);
        List<SitePath> found = new ArrayList<>();
        if (entries.hasFile(Ignored.MANIFEST) && !folder.isRoot()) return found;
        if (!folder.isRoot()) problems.addAll(git.problems(reads, folder));
        entries.problems().forEach((name, problem) -> {
            if (name.isEmpty() || (wanted.test(folder.child(name)) && isKept(reads, folder.child(name), false)))
                problems.add(problem.asWarning());
        });
        for (String name : entries.files()) {
            SitePath file = folder.child(name);
            if (wanted.test(file) && !Ignored.name(name) && isKept(reads, file, false)) found.add(file);
        }
        for (String name : entries.folders()) {
            SitePath child = folder.child(name);
            if (!Ignored.name(name) && entered.test(child) && isKept(reads, child, true))
                found.addAll(walk(reads, child, entered, wanted, problems));
        }
        return found;
    }

    /** Whether {@link #walk} could reach a path if it did not skip names that start with a dot. */
    public boolean isVisible(Reads reads, SitePath path, boolean isFolder) {
        if (path.isRoot()) return isFolder;
        Entries beside = sources.entries(reads, path.parent());
        return (isFolder ? beside.hasFolder(path.name()) : beside.hasFile(path.name()))
                && (path.parent().isRoot() || !beside.hasFile(Ignored.MANIFEST))
                && isKept(reads, path, isFolder)
                && isVisible(reads, path.parent(), true);
    }

    private boolean isKept(Reads reads, SitePath path, boolean isFolder) {
        return holdOn(reads, path, isFolder).isEmpty();
    }

    /** Why a path is left out. */
    Optional<Hold> holdOn(Reads reads, SitePath path, boolean isFolder) {
        if (!Collections.disjoint(OWN, path.segments()))
            return Optional.of(new Hold(Hold.Reason.NAME, "its name, or its folder's, is one of Galley's own"));
        // Other tools give a leading underscore no such meaning, so the working-file pattern applies only if the user
        // has changed it.
        if (!options.working().pattern().equals(SiteOptions.WORKING) && options.isWorking(path))
            return Optional.of(new Hold(Hold.Reason.NAME, "its name, or its folder's, is a working one"));
        return toolRule.apply(reads).holdOn(path, isFolder).or(() -> gitHoldOn(reads, path, isFolder));
    }

    private Optional<Hold> gitHoldOn(Reads reads, SitePath path, boolean isFolder) {
        if (readThoughIgnored.test(SitePath.ROOT)) return Optional.empty();
        for (SitePath folder = isFolder ? path : path.parent(); !folder.isRoot(); folder = folder.parent()) {
            if (readThoughIgnored.test(folder)) return Optional.empty();
        }
        return git.whyIgnored(reads, path, isFolder).map(why -> new Hold(Hold.Reason.GIT, why));
    }
}
