package dev.galley.render.core;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.git.GitDates;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Under {@code updated = "git"}, gives a page with no {@code updated} the date of its file's last commit. */
final class CommitDates {
    private static final String KEY = "updated";

    private final Sources sources;
    private final Catalog catalog;
    private final GitDates git;
    private final Cell<Boolean> wanted;

    CommitDates(Graph graph, Sources sources, Catalog catalog) {
        this.sources = sources;
        this.catalog = catalog;
        git = new GitDates(graph, sources);
        wanted = graph.cell("dates from git", reads -> catalog.settings(reads).updated() == Settings.Updated.GIT);
    }

    Table addTo(Reads reads, PlacedPage placed, Table fields) {
        // A list and a record have no file of their own.
        boolean hasFile = placed.syntax() != PlacedPage.Syntax.LIST && placed.syntax() != PlacedPage.Syntax.RECORD;
        if (!wanted.get(reads)
                || !hasFile
                || fields.containsKey(KEY)
                || !placed.source().isContent()) return fields;
        return git.lastCommit(reads, placed.source()) instanceof GitDates.Dated dated
                ? fields.with(KEY, dated.date())
                : fields;
    }

    /** Warns once for each repository that cannot tell. A page that is merely new is no problem, unless all are. */
    List<Problem> problems(Reads reads, Cell<List<Page>> all) {
        if (!wanted.get(reads)) return List.of();
        List<Page> pages = all.get(reads).stream()
                .filter(page -> !page.generated() && page.source().isContent())
                .toList();
        Map<GitDates.Undated, List<SourceRef>> undated = new LinkedHashMap<>();
        for (Page page : pages) {
            if (!page.fields().containsKey(KEY) && git.lastCommit(reads, page.source()) instanceof GitDates.Undated why)
                undated.computeIfAbsent(why, fresh -> new ArrayList<>()).add(page.source());
        }
        List<Problem> problems = new ArrayList<>();
        undated.forEach((why, files) -> {
            if (why.lack() != GitDates.Lack.NOT_COMMITTED || isNoneCommitted(reads, pages))
                problems.add(warning(reads, why, files));
        });
        return problems;
    }

    private boolean isNoneCommitted(Reads reads, List<Page> pages) {
        return pages.stream()
                .allMatch(page -> git.lastCommit(reads, page.source()) instanceof GitDates.Undated why
                        && why.lack() == GitDates.Lack.NOT_COMMITTED);
    }

    private Problem warning(Reads reads, GitDates.Undated why, List<SourceRef> files) {
        String first = sources.display(files.get(0));
        String effect = (files.size() == 1 ? first + " gets" : first + " and " + (files.size() - 1) + " more get")
                + " no date from Git";
        String message = switch (why.lack()) {
            case NO_REPOSITORY ->
                "the site is in no repository, so " + effect + ": build it in a clone, or remove this setting";
            case NOT_COMMITTED -> "no page has been committed, so " + effect + ": commit the site's files";
            case SHALLOW_CLONE ->
                why.repository() + " is a shallow clone, so " + effect
                        + ": run 'git fetch --unshallow' there, or check out with 'fetch-depth: 0'";
            case UNREADABLE ->
                "the history of " + why.repository()
                        + " is damaged, or of a kind that Galley cannot read (SHA-256, or cloned without trees), so "
                        + effect + ": build in a full clone";
        };
        return Warning.GIT_DATES.apply(catalog.setting(reads, KEY)
                .map(span -> span.error(message))
                .orElse(Problem.error(sources.display(Settings.FILE), message)));
    }
}
