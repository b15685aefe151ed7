package dev.galley.source.project.obsidian;

import dev.galley.graph.Cell;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.format.ConfigFile;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.kind.KindContext;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.NewPageStyle;
import dev.galley.source.kind.PlacedPage;
import dev.galley.source.project.PathRule;
import dev.galley.source.project.Project;
import dev.galley.source.project.ProjectPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An Obsidian vault. As in Obsidian Publish, a note's title is its file name, and it is published at its
 * {@code permalink} if it has one.
 */
final class ObsidianProject extends Project {

    private static final Table NOTE = Table.of("inline_title", true);

    private final Rule<SitePath, String> permalinks;

    private final Cell<ConfigFile> publish;
    private final Cell<Set<SitePath>> chosen;
    private final LinkRules links;
    private final BodyReader bodies;

    ObsidianProject(KindContext context) {
        super(context);
        bodies = new VaultBodies(context);
        links = new VaultLinks(sources, bodies);
        publish = context.graph()
                .cell("publish.json", reads -> ConfigFile.json(sources.textOrEmpty(reads, PublishFolders.FILE)));
        Rule<SitePath, Boolean> asksToBePublished = context.graph().rule("chosen note", this::asksToBePublished);
        chosen = context.graph()
                .cell(
                        "chosen notes",
                        reads -> leftOutByFolder(reads).stream()
                                .filter(note -> asksToBePublished.get(reads, note))
                                .collect(Collectors.toSet()));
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
    protected PathRule exclusions(Reads reads) {
        return new PublishFolders(publish.get(reads), chosen.get(reads)::contains);
    }

    /** Obsidian knows nothing of Git, so an ignored note is as much a part of the vault as any other. */
    @Override
    public List<SitePath> excludedFiles(Reads reads) {
        return tree.withIgnored()
                .walk(
                        reads,
                        SitePath.ROOT,
                        folder -> !folder.name().equals("node_modules"),
                        file -> holdOn(reads, file).isPresent(),
                        new ArrayList<>());
    }

    private List<SitePath> leftOutByFolder(Reads reads) {
        if (!sources.exists(reads, PublishFolders.FILE)) return List.of();
        PathRule folders = new PublishFolders(publish.get(reads), note -> false);
        return tree.withExcluded()
                .walk(
                        reads,
                        SitePath.ROOT,
                        folder -> true,
                        file -> file.isMarkdown() && folders.holdOn(file, false).isPresent(),
                        new ArrayList<>());
    }

    private boolean asksToBePublished(Reads reads, SitePath note) {
        try {
            Object value = bodies.frontMatter(sources.text(reads, SourceRef.content(note)))
                    .fields()
                    .get("publish");
            return String.valueOf(value).equalsIgnoreCase("true");
        } catch (SiteException unreadable) {
            return false;
        }
    }

    private void warnOfNotesNotIncluded(Reads reads, ProjectPlan plan) {
        PathRule rule = exclusions(reads);
        List<SitePath> notes = leftOutByFolder(reads).stream()
                .filter(note -> rule.holdOn(note, false).equals(Optional.of(PublishFolders.NOT_INCLUDED)))
                .toList();
        if (notes.isEmpty()) return;
        String which =
                notes.size() == 1 ? notes.get(0) + " lies" : notes.get(0) + " and " + (notes.size() - 1) + " more lie";
        plan.warnings()
                .add(
                        Warning.HELD_BACK.apply(
                                publish.get(reads)
                                        .written("included")
                                        .errorAtKey(
                                                which
                                                        + " outside these folders, and such notes are held back: give one 'publish: true' to publish it")));
    }

    @Override
    protected void fill(Reads reads, ProjectPlan plan) {
        warnOfNotesNotIncluded(reads, plan);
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

    @Override
    public NewPageStyle newPageStyle(Reads reads) {
        return new NewPageStyle(Optional.empty(), any -> false, "publish: false");
    }
}
