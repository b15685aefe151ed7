package dev.galley.source.project.obsidian;

import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.project.Project;
import dev.galley.source.project.ProjectPlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An Obsidian vault. As in Obsidian Publish, a note's title is its file name, and it is published at its
 * {@code permalink} if it has one.
 */
final class ObsidianProject extends Project {

    private static final Table NOTE = Table.of("inline_title", true);

    private final Rule<SitePath, String> permalinks;

    private final LinkRules links;
    private final BodyReader bodies;

    ObsidianProject(KindContext context) {
        super(context);
        bodies = new VaultBodies(context.graph(), sources);
        links = new VaultLinks(sources, bodies);
        permalinks = context.graph().rule("permalink", (reads, note) -> {
            try {
                return bodies.frontMatter(sources.text(reads, SourceRef.content(note)))
                                        .fields()
                                        .get("permalink")
                                instanceof String written
                        ? written
                        : "";
            } catch (SiteException reportedOfThePage) {
                return "";
            }
        });
    }

    @Override
    public LinkRules links() {
        return links;
    }

    @Override
    public BodyReader bodies() {
        return bodies;
    }

    @Override
    public Table defaults(Reads reads) {
        return defaults("", List.of(Settings.Addition.TYPOGRAPHY, Settings.Addition.EMOJI));
    }

    @Override
    protected void fill(Reads reads, ProjectPlan plan) {
        List<SitePath> notes = tree.walk(reads, SitePath.ROOT, folder -> true, SitePath::isMarkdown, plan.warnings());
        for (SitePath note : notes) {
            String permalink = permalinks.get(reads, note);
            if (permalink.isEmpty()) continue;
            SitePath.ROOT
                    .resolve(permalink)
                    .filter(SitePath::canBePublished)
                    .map(path -> path.isRoot() || permalink.endsWith("/")
                            ? path.child(SitePath.INDEX.value())
                            : path.isHtml() ? path : new SitePath(path + ".html"))
                    .filter(path -> !plan.taken().containsKey(path.folded()))
                    .ifPresentOrElse(
                            path -> place(plan, note, path),
                            () -> plan.warnings()
                                    .add(
                                            atPermalink(
                                                    sources.text(reads, SourceRef.content(note)),
                                                    "'" + permalink
                                                            + "' is taken, or is no path inside the site, so the note keeps its own")));
        }
        Stream.of("index.md", "home.md", "readme.md", "start here.md", "welcome.md")
                .flatMap(name -> notes.stream()
                        .filter(note -> note.value().equalsIgnoreCase(name)
                                && !plan.places().containsKey(note)))
                .findFirst()
                .filter(home -> !plan.folder().hasHome())
                .ifPresent(home -> place(plan, home, SitePath.INDEX));
        notes.stream()
                .filter(note -> !plan.places().containsKey(note))
                .forEach(note -> place(plan, note, ProjectPlan.asHtml(note)));
        plan.listUnderHome(SitePath.ROOT, notes, name -> name);
    }

    private static void place(ProjectPlan plan, SitePath note, SitePath output) {
        plan.page(
                note,
                output,
                PlacedPage.Syntax.MARKDOWN,
                note.stem().matches("(?i)index|readme") ? "" : note.stem(),
                NOTE);
    }

    /**
     * A canvas file with {@code %%comments%%} is not published. It would be copied with them, and no browser shows a
     * canvas anyway.
     */
    @Override
    public Optional<SourceRef> referredFile(Reads reads, SitePath output) {
        return super.referredFile(reads, output)
                .filter(file -> !file.path().extension().equals(".canvas")
                        || !sources.text(reads, file).content().contains("%%"));
    }
}
