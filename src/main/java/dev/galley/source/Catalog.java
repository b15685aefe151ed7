package dev.galley.source;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.site.Glob;
import dev.galley.site.Outline;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SiteOptions;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the content folder as one of its three kinds, and says what is published where. */
public final class Catalog {
    public static final SitePath PDF = new SitePath("manual.pdf");
    public static final SitePath SITEMAP = new SitePath("sitemap.xml");
    private static final Pattern ORDER_PREFIX = Pattern.compile("^\\d+_(?=.)");

    public enum Kind {
        FOLDERS,
        MASTER_DOCUMENT,
        MENU
    }

    private final Sources sources;
    private final SiteOptions options;
    private final Cell<Settings> settings;
    private final Cell<Kind> kind;
    private final Cell<MasterDocument> master;
    private final Cell<Manual> manual;
    private final Cell<Routes> routes;
    private final Rule<SitePath, Optional<Recipe>> recipes;
    private final Rule<SitePath, Boolean> presence;
    private final Rule<SitePath, String> inlineSections;

    public Catalog(Graph graph, Sources sources, SiteOptions options) {
        this.sources = sources;
        this.options = options;
        settings = graph.cell(
                "settings", reads -> new SettingsParser(optional(reads, Settings.FILE), options.overrides()).parse());
        kind = graph.cell("kind", reads -> {
            if (sources.exists(reads, MasterDocument.FILE)) return Kind.MASTER_DOCUMENT;
            return sources.exists(reads, Menu.FILE) ? Kind.MENU : Kind.FOLDERS;
        });
        master = graph.cell("master document", reads -> MasterDocument.parse(sources.text(reads, MasterDocument.FILE)));
        manual = graph.cell("manual", this::readManual);
        routes = graph.cell("routes", this::findRoutes);
        recipes = graph.bulky("recipe", (reads, path) -> {
            Routes all = routes.get(reads);
            SiteException.throwIfAny(all.problems().getOrDefault(path, List.of()));
            return Optional.ofNullable(all.recipes().get(path));
        });
        presence = graph.bulky(
                "routed", (reads, path) -> routes.get(reads).recipes().containsKey(path));
        inlineSections =
                graph.bulky("section", (reads, path) -> master.get(reads).inlineBody(path));
    }

    public Settings settings(Reads reads) {
        return settings.get(reads);
    }

    public Kind kind(Reads reads) {
        return kind.get(reads);
    }

    public Routes routes(Reads reads) {
        return routes.get(reads);
    }

    public Optional<Recipe> recipe(Reads reads, SitePath output) {
        return recipes.get(reads, output);
    }

    public boolean has(Reads reads, SitePath output) {
        return presence.get(reads, output);
    }

    /** The outline that a manual's marker file gives, drafts and all. */
    public List<Outline.Entry> manualOutline(Reads reads) {
        return manual.get(reads).outline();
    }

    /** The HTML of a page that is written in the master document itself. */
    public String inlineSection(Reads reads, SitePath output) {
        return inlineSections.get(reads, output);
    }

    /** Settings and marker files that were not UTF-8, patterns that copy nothing, and articles that no menu lists. */
    public List<Problem> warnings(Reads reads) {
        List<Problem> found = new ArrayList<>();
        for (SourceRef ref : List.of(Settings.FILE, MasterDocument.FILE, RedirectList.FILE, Menu.FILE))
            found.addAll(optional(reads, ref).warnings());
        List<SitePath> listing = sources.listing(reads, SourceRef.Root.CONTENT);
        Text written = optional(reads, Settings.FILE);
        for (Glob glob : settings(reads).copy()) {
            if (listing.stream().noneMatch(glob::matches))
                found.add(written.error(
                                Math.max(0, written.content().indexOf(glob.toString())),
                                "'" + glob + "' matches no file")
                        .asWarning());
        }
        if (kind(reads) != Kind.MENU) return found;
        for (SitePath path : listing) {
            boolean article = path.below(Menu.ARTICLES).isPresent()
                    && (path.isMarkdown() || path.isHtml())
                    && !options.isWorking(path);
            if (article && outputOf(reads, path).isEmpty())
                found.add(Problem.error(
                                sources.display(SourceRef.content(path)),
                                "the menu does not list this file, so it is not published")
                        .asWarning());
        }
        return found;
    }

    /** Where a file of the content is published, if it is. */
    public Optional<SitePath> outputOf(Reads reads, SitePath source) {
        Stream<SitePath> candidates =
                switch (kind(reads)) {
                    case FOLDERS -> Stream.of(place(source, recipeFor(source, settings(reads)), settings(reads)));
                    case MASTER_DOCUMENT -> source.below(MasterDocument.STATIC).stream();
                    case MENU ->
                        Stream.concat(
                                source.below(Menu.STATIC).stream(),
                                source.below(Menu.ARTICLES).map(Menu::outputOf).stream());
                };
        return candidates
                .filter(path -> recipe(reads, path)
                        .filter(r -> r.source().path().equals(source))
                        .isPresent())
                .findFirst();
    }

    List<SourceRef> dataFiles(Reads reads) {
        List<Glob> copied = settings(reads).copy();
        Set<String> asIs =
                switch (kind(reads)) {
                    case FOLDERS -> Set.of();
                    case MASTER_DOCUMENT -> Set.of(MasterDocument.STATIC);
                    case MENU -> Set.of(Menu.STATIC, Menu.OMITTED);
                };
        return sources.listing(reads, SourceRef.Root.CONTENT).stream()
                .filter(path -> path.extension().equals(".toml") && !path.equals(Settings.FILE.path()))
                .filter(path -> !Glob.anyMatches(copied, path)
                        && !asIs.contains(path.segments().get(0)))
                .map(SourceRef::content)
                .toList();
    }

    public static String withoutOrderPrefix(String name) {
        return ORDER_PREFIX.matcher(name).replaceFirst("");
    }

    private Text optional(Reads reads, SourceRef ref) {
        return sources.exists(reads, ref) ? sources.text(reads, ref) : new Text(sources.display(ref), "");
    }

    private Manual readManual(Reads reads) {
        List<SitePath> listing = sources.listing(reads, SourceRef.Root.CONTENT);
        return kind(reads) == Kind.MENU
                ? Menu.read(sources.text(reads, Menu.FILE), listing)
                : master.get(reads).manual(listing, RedirectList.parse(optional(reads, RedirectList.FILE)));
    }

    private Routes findRoutes(Reads reads) {
        Settings current = settings(reads);
        Routes.Builder found = new Routes.Builder(sources::display);
        if (kind(reads) == Kind.FOLDERS) {
            for (SitePath path : sources.listing(reads, SourceRef.Root.CONTENT)) {
                if (options.isWorking(path) || path.equals(Settings.FILE.path())) continue;
                Recipe recipe = recipeFor(path, current);
                found.add(place(path, recipe, current), recipe);
            }
        } else {
            Manual read = manual.get(reads);
            read.outputs().forEach(output -> found.add(output.getKey(), output.getValue()));
            found.addUnlessPresent(SitePath.INDEX, read.home());
        }
        current.bundles().forEach(bundle -> found.add(bundle.path(), new Recipe.Bundle(bundle)));
        current.feeds().forEach(feed -> found.add(feed.path(), new Recipe.Feed(feed)));
        current.redirects().forEach(r -> found.add(r.path(), new Recipe.Redirect(Settings.FILE, r.target())));
        current.onePage().ifPresent(path -> found.add(path, new Recipe.OnePage()));
        if (options.pdf()) found.add(PDF, new Recipe.Pdf());
        if (current.sitemap()) {
            found.addUnlessPresent(SITEMAP, new Recipe.Sitemap());
            found.addUnlessPresent(new SitePath("robots.txt"), new Recipe.Robots());
        }
        return found.build();
    }

    private Recipe recipeFor(SitePath path, Settings current) {
        SourceRef ref = SourceRef.content(path);
        if (Glob.anyMatches(current.copy(), path)) return new Recipe.Verbatim(ref);
        if (path.isMarkdown()) return new Recipe.Markdown(ref);
        return options.templateExtensions().contains(path.extension())
                ? new Recipe.Template(ref)
                : new Recipe.Static(ref);
    }

    private static SitePath place(SitePath source, Recipe recipe, Settings current) {
        boolean markdown = recipe instanceof Recipe.Markdown;
        if (!current.orderPrefixes() && !markdown) return source;
        if (!current.orderPrefixes()) return source.parent().child(source.stem() + ".html");
        SitePath folder = SitePath.ROOT;
        for (String name : source.parent().segments()) folder = folder.child(withoutOrderPrefix(name));
        if (!markdown && !(recipe instanceof Recipe.Template && source.isHtml())) return folder.child(source.name());
        String stem = withoutOrderPrefix(source.stem());
        boolean staysPut = stem.equals("index") || (folder.isRoot() && stem.equals("404"));
        return staysPut ? folder.child(stem + ".html") : folder.child(stem).child(SitePath.INDEX.value());
    }
}
