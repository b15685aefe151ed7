package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.git.GitRules;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PlacedPage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Warns of the files that a site of Galley's own publishes though Git ignores them, once for each pattern. They are not held back,
 * since a script may have made them to be published.
 */
public final class IgnoredSources {
    private final Sources sources;
    private final Catalog catalog;
    private final Publications publications;
    private final GitRules git;
    private final Cell<List<Problem>> warnings;

    public IgnoredSources(Graph graph, Sources sources, Catalog catalog, Publications publications) {
        this.sources = sources;
        this.catalog = catalog;
        this.publications = publications;
        git = new GitRules(graph, sources);
        warnings = graph.cell("ignored sources", this::find);
    }

    public List<Problem> warnings(Reads reads) {
        return warnings.get(reads);
    }

    private List<Problem> find(Reads reads) {
        Settings settings = catalog.settings(reads);
        if (sources.tool(reads).isPresent() || settings.silence().contains(Warning.GIT_IGNORED.id())) return List.of();
        Map<String, SortedSet<SitePath>> byReason = new TreeMap<>();
        sourcesByOutput(catalog.plan(reads)).forEach((output, source) -> {
            if (!source.isContent() || Glob.anyMatches(settings.copy(), source.path())) return;
            String reason = git.whyIgnored(reads, source.path(), false).orElse(null);
            if (reason != null && !publications.isOmitted(reads, output))
                byReason.computeIfAbsent(reason, _ -> new TreeSet<>()).add(source.path());
        });
        return byReason.entrySet().stream()
                .map(group -> warning(group.getKey(), group.getValue()))
                .toList();
    }

    private static Map<SitePath, SourceRef> sourcesByOutput(FolderPlan plan) {
        Map<SitePath, SourceRef> found = new HashMap<>();
        for (FolderPlan.PlacedFile file : plan.files()) found.put(file.path(), file.source());
        for (PlacedPage page : plan.pages()) {
            if (page.syntax() != PlacedPage.Syntax.LIST && page.syntax() != PlacedPage.Syntax.RECORD)
                found.put(page.path(), page.source());
        }
        return found;
    }

    private Problem warning(String reason, SortedSet<SitePath> files) {
        String others = files.size() == 1 ? "" : " and " + (files.size() - 1) + " more";
        return Warning.GIT_IGNORED.apply(
                Problem.error(
                        sources.display(SourceRef.content(files.getFirst())),
                        "this file is published, though " + reason + others
                                + ": start its name with _ to hold it back, or list it under copy or silence this warning if that is meant"));
    }
}
