package dev.galley.source.git;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.GitIgnore;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What Git ignores in a project. */
public final class GitRules {
    private final Sources sources;
    private final Rule<SitePath, List<GitIgnore>> ignores;

    public GitRules(Graph graph, Sources sources) {
        this.sources = sources;
        ignores = graph.rule("ignores", this::findIgnores);
    }

    /**
     * Says why a file is left out, as in {@code .gitignore:3 ignores it}, whether for its own name or for a folder above it. A
     * folder has a reason only if everything in it has.
     */
    public Optional<String> whyIgnored(Reads reads, SitePath path, boolean isFolder) {
        if (path.isRoot()) return Optional.empty();
        for (GitIgnore patterns : ignores.get(reads, path.parent())) {
            Optional<Boolean> ignored = patterns.judge(path, isFolder);
            if (ignored.isPresent() && ignored.get()) return Optional.of("a .gitignore ignores it");
            if (ignored.isPresent()) break;
        }
        return whyIgnored(reads, path.parent(), true);
    }

    private List<GitIgnore> findIgnores(Reads reads, SitePath folder) {
        List<GitIgnore> above = folder.isRoot() ? List.of() : ignores.get(reads, folder.parent());
        if (!sources.entries(reads, folder).hasFile(".gitignore")) return above;
        GitIgnore own = new GitIgnore(
                folder,
                sources.text(reads, SourceRef.content(folder.child(".gitignore")))
                        .content());
        return Stream.concat(Stream.of(own), above.stream()).toList();
    }
}
