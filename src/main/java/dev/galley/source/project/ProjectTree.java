package dev.galley.source.project;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.disk.Entries;
import dev.galley.source.disk.Sources;
import dev.galley.source.git.GitRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The files of a project, except those that Git ignores and Galley's own. Only the folders that are walked are read.
 */
public final class ProjectTree {
    /** The default OUTPUT of a project. */
    public static final String OUTPUT = "_site";

    private static final Set<String> OWN = Set.of(OUTPUT, "_components", "_galley.toml", "_layout.html");

    private final Sources sources;
    private final SiteOptions options;
    private final Predicate<SitePath> readThoughIgnored;
    private final GitRules git;

    /** @param readThoughIgnored the folders that are read whatever Git ignores */
    ProjectTree(Graph graph, Sources sources, SiteOptions options, Predicate<SitePath> readThoughIgnored) {
        this.readThoughIgnored = readThoughIgnored;
        this.sources = sources;
        this.options = options;
        git = new GitRules(graph, sources);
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
        // Other tools give a leading underscore no such meaning, so the working-file pattern applies only if the user
        // has changed it.
        if (OWN.contains(path.name())
                || (!options.working().pattern().equals(SiteOptions.WORKING) && options.isWorking(path))) return false;
        for (SitePath folder = isFolder ? path : path.parent(); !folder.isRoot(); folder = folder.parent()) {
            if (readThoughIgnored.test(folder)) return true;
        }
        return git.whyIgnored(reads, path, isFolder).isEmpty();
    }
}
