package dev.galley.source.git;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.source.disk.OutsideFiles;
import dev.galley.source.disk.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What Git ignores in a project, or in a site of Galley's own. */
public final class GitRules {
    /**
     * What holds for the names in one folder.
     *
     * @param scopes the nearest repository's first. There are more inside a repository that is nested without being a submodule
     * @param reason why the folder is left out with all that it holds
     * @param problems those of a repository that starts here
     */
    private record FolderRules(List<IgnoreScope> scopes, Optional<String> reason, List<Problem> problems) {}

    private static final String GITIGNORE = ".gitignore";

    private final Sources sources;
    private final OutsideFiles outside;
    private final Rule<SitePath, FolderRules> folders;
    private final Rule<Repository, GitSettings> settings;
    private final Rule<Repository, TrackedFiles> tracked;

    public GitRules(Graph graph, Sources sources) {
        this.sources = sources;
        outside = sources.outside();
        folders = graph.rule(
                "ignores", (reads, folder) -> folder.isRoot() ? ofProject(reads) : ofSubfolder(reads, folder));
        settings = graph.rule(
                "git settings",
                (reads, repository) ->
                        GitSettingsReader.read(reads, outside, repository, sources.user(), !isOwnSite(reads)));
        tracked = graph.rule("tracked files", (reads, repository) -> TrackedFiles.read(reads, outside, repository));
    }

    /**
     * Says why a file is left out, as in {@code ../.gitignore:3 ignores it}, whether for its own name or for a folder above it.
     * A folder has a reason only if everything in it has, and so only if nothing in it is tracked.
     */
    public Optional<String> whyIgnored(Reads reads, SitePath path, boolean isFolder) {
        if (path.isRoot()) return Optional.empty();
        FolderRules rules = folders.get(reads, path.parent());
        if (rules.reason().isPresent()) return rules.reason();
        for (IgnoreScope scope : rules.scopes()) {
            Optional<String> reason = scope.whyNamed(path.name(), isFolder);
            if (reason.isPresent()) return isTracked(reads, rules, path.name(), isFolder) ? Optional.empty() : reason;
        }
        return Optional.empty();
    }

    /** Returns what cannot be read of the repository that starts at a folder, or for the root, of the one that it lies in. */
    public List<Problem> problems(Reads reads, SitePath folder) {
        FolderRules rules = folders.get(reads, folder);
        List<Problem> problems = new ArrayList<>(rules.problems());
        if (rules.scopes().isEmpty()) return problems;
        IgnoreScope nearest = rules.scopes().get(0);
        if (folder.isRoot() || nearest.folder().isEmpty())
            trackedIn(reads, nearest).problem().ifPresent(problems::add);
        return problems;
    }

    private boolean isTracked(Reads reads, FolderRules rules, String name, boolean isFolder) {
        for (IgnoreScope scope : rules.scopes()) {
            TrackedFiles files = trackedIn(reads, scope);
            String path = scope.pathOf(name);
            if (files.has(path) || (isFolder && files.hasAnyIn(path + "/"))) return true;
        }
        return false;
    }

    private TrackedFiles trackedIn(Reads reads, IgnoreScope scope) {
        return scope.repository().isPresent()
                ? tracked.get(reads, scope.repository().get())
                : new TrackedFiles(List.of(), Optional.empty());
    }

    private FolderRules ofProject(Reads reads) {
        Path project = sources.realContent(reads);
        Optional<Repository> repository = Repository.around(reads, outside, project);
        List<Problem> problems = new ArrayList<>();
        IgnoreScope scope = repository.isPresent()
                ? downToProject(reads, repository.get(), project, problems)
                : IgnoreScope.atRoot(repository, GitSettings.NONE);
        // Nothing is said of the files of an own site that is ignored as a whole.
        if (isOwnSite(reads) && scope.reasonAbove().isPresent())
            return new FolderRules(List.of(), Optional.empty(), problems);
        return new FolderRules(List.of(withGitIgnore(reads, scope, SitePath.ROOT)), Optional.empty(), problems);
    }

    private IgnoreScope downToProject(Reads reads, Repository repository, Path project, List<Problem> problems) {
        IgnoreScope scope = open(reads, repository, problems);
        Path folder = repository.root();
        for (String name : FileNames.relativize(folder, project).segments()) {
            scope = withOutsideFile(reads, scope, folder.resolve(GITIGNORE), problems)
                    .enter(name);
            folder = FileNames.resolve(folder, new SitePath(name));
        }
        if (scope.reasonAbove().isEmpty() || isOwnSite(reads)) return scope;
        // A project that is ignored whole was still asked for by name. Where some of it is tracked, the rest was left
        // out on purpose.
        TrackedFiles files = tracked.get(reads, repository);
        return files.problem().isPresent() || files.hasAnyIn(scope.folder()) ? scope : scope.spared();
    }

    private FolderRules ofSubfolder(Reads reads, SitePath folder) {
        Optional<String> reason = whyIgnored(reads, folder, true);
        if (reason.isPresent()) return new FolderRules(List.of(), reason, List.of());
        List<IgnoreScope> scopes = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        Optional<Repository> nested = repositoryAt(reads, folder);
        if (nested.isPresent()) scopes.add(open(reads, nested.get(), problems));
        for (IgnoreScope outer : folders.get(reads, folder.parent()).scopes()) {
            boolean isSubmodule = nested.isPresent() && trackedIn(reads, outer).has(outer.pathOf(folder.name()));
            if (isSubmodule) break;
            scopes.add(outer.enter(folder.name()));
        }
        scopes.replaceAll(scope -> withGitIgnore(reads, scope, folder));
        return new FolderRules(scopes, Optional.empty(), problems);
    }

    private Optional<Repository> repositoryAt(Reads reads, SitePath folder) {
        // A link may name any folder, even one that no file system could hold.
        if (!isOwnSite(reads) && !sources.entries(reads, folder.parent()).hasFolder(folder.name()))
            return Optional.empty();
        return Repository.at(reads, outside, FileNames.resolve(sources.realContent(reads), folder));
    }

    /** Returns the patterns that hold in all of a repository: the user's own, and those of {@code info/exclude}. */
    private IgnoreScope open(Reads reads, Repository repository, List<Problem> problems) {
        GitSettings configured = settings.get(reads, repository);
        problems.addAll(configured.problems());
        IgnoreScope scope = IgnoreScope.atRoot(Optional.of(repository), configured);
        if (configured.excludesFile().isPresent())
            scope = withOutsideFile(reads, scope, configured.excludesFile().get(), problems);
        return withOutsideFile(reads, scope, repository.shared().resolve("info/exclude"), problems);
    }

    private IgnoreScope withGitIgnore(Reads reads, IgnoreScope scope, SitePath folder) {
        SitePath file = folder.child(GITIGNORE);
        if (isOwnSite(reads))
            return scope.with(
                    file.value(),
                    outside.bytes(reads, FileNames.resolve(sources.realContent(reads), file))
                            .orElse(""));
        if (!sources.entries(reads, folder).hasFile(GITIGNORE)) return scope;
        return scope.with(file.value(), GitBytes.of(sources.bytes(reads, SourceRef.content(file))));
    }

    /** Such a site has no entries, and its listing leaves out hidden files. */
    private boolean isOwnSite(Reads reads) {
        return sources.tool(reads).isEmpty();
    }

    private IgnoreScope withOutsideFile(Reads reads, IgnoreScope scope, Path file, List<Problem> problems) {
        Optional<String> contents = outside.bytes(reads, file);
        if (contents.isEmpty())
            problems.add(Warning.GIT.apply(Problem.error(
                    file.toString(), "these patterns of Git's cannot be read, so what they name is not left out")));
        boolean inRepository = file.startsWith(scope.repository().orElseThrow().root());
        Path shown = inRepository ? sources.realContent(reads).relativize(file) : file;
        return scope.with(shown.toString().replace(file.getFileSystem().getSeparator(), "/"), contents.orElse(""));
    }
}
