package dev.galley.render;

import static java.util.Objects.requireNonNull;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.runtime.Template;
import dev.galley.markdown.Markdown;
import dev.galley.site.Outline;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SitePath;
import dev.galley.site.SourceRef;
import dev.galley.site.Table;
import dev.galley.source.Catalog;
import dev.galley.source.FrontMatter;
import dev.galley.source.Recipe;
import dev.galley.source.Sources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** What is known of pages without their bodies: front matter, the outline, and the names that {@code @@} links use. */
final class Pages {
    private record Names(Map<String, Page> pages, List<Problem> problems) {}

    private final Sources sources;
    private final Catalog catalog;
    private final Templates templates;
    private final Rule<SourceRef, FrontMatter> frontMatter;
    private final Rule<SitePath, Optional<Page>> pages;
    private final Cell<List<Page>> all;
    private final Rule<Boolean, Outline> outlines;
    private final Cell<Names> names;
    private final Rule<String, Optional<String>> urlsByName;

    Pages(Graph graph, Sources sources, Catalog catalog, Templates templates) {
        this.sources = sources;
        this.catalog = catalog;
        this.templates = templates;
        frontMatter = graph.bulky("front matter", (reads, ref) -> FrontMatter.parse(sources.text(reads, ref)));
        pages = graph.rule(
                "page", (reads, path) -> catalog.recipe(reads, path).flatMap(recipe -> describe(reads, path, recipe)));
        all = graph.cell(
                "all pages",
                reads -> catalog.routes(reads).recipes().keySet().stream()
                        .filter(SitePath::isHtml)
                        .flatMap(path -> readable(reads, path).stream())
                        .toList());
        outlines = graph.rule("outline", this::arrange);
        names = graph.cell("link names", this::findNames);
        urlsByName = graph.rule(
                "link name",
                (reads, name) ->
                        Optional.ofNullable(names.get(reads).pages.get(name)).map(Page::url));
    }

    /** Empty for an output that no template or Markdown file stands behind. */
    Optional<Page> get(Reads reads, SitePath path) {
        return pages.get(reads, path);
    }

    /** A page whose front matter is broken reports that itself, and is missing from every list meanwhile. */
    Optional<Page> readable(Reads reads, SitePath path) {
        try {
            return get(reads, path);
        } catch (SiteException e) {
            return Optional.empty();
        }
    }

    FrontMatter frontMatter(Reads reads, SourceRef ref) {
        return frontMatter.get(reads, ref);
    }

    /** The one place where drafts are left out, for every listing. */
    Outline outline(Reads reads) {
        return outlines.get(reads, false);
    }

    /** Only a menu shows its drafts, and only to a draft. */
    Outline outlineSeenBy(Reads reads, Page page) {
        return outlines.get(reads, page.draft() && catalog.kind(reads) == Catalog.Kind.MENU);
    }

    Optional<String> urlOf(Reads reads, String name) {
        return urlsByName.get(reads, name);
    }

    Set<String> linkNames(Reads reads) {
        return names.get(reads).pages.keySet();
    }

    List<Problem> problems(Reads reads) {
        return names.get(reads).problems;
    }

    private Optional<Page> describe(Reads reads, SitePath path, Recipe recipe) {
        SourceRef source = recipe.source();
        if (recipe instanceof Recipe.Section section) return Optional.of(section.page());
        if (recipe instanceof Recipe.Template) {
            Template template = templates.get(reads, source);
            return Optional.of(
                    page(reads, path, source, FrontMatter.ofTemplate(template.frontMatter()), Optional::empty));
        }
        if (!(recipe instanceof Recipe.Markdown || recipe instanceof Recipe.Article)) return Optional.empty();
        FrontMatter front = frontMatter(reads, source);
        if (recipe instanceof Recipe.Article article) {
            Map<String, Object> fields = new LinkedHashMap<>(front.fields());
            fields.putAll(article.page().fields());
            if (article.page().draft()) fields.put("draft", true);
            return Optional.of(page(
                    reads,
                    path,
                    source,
                    new Table(fields),
                    () -> Optional.of(article.page().title())));
        }
        return Optional.of(page(
                reads,
                path,
                source,
                front.fields(),
                () -> Markdown.title(sources.text(reads, source), front.bodyStart())));
    }

    private Page page(Reads reads, SitePath path, SourceRef source, Table fields, Supplier<Optional<String>> heading) {
        String title = fields.get("title") instanceof String given
                ? given
                : heading.get().orElseGet(() -> {
                    if (path.equals(SitePath.INDEX))
                        return catalog.settings(reads).title().isEmpty()
                                ? "Home"
                                : catalog.settings(reads).title();
                    return FolderOutline.titleOf(path.isIndex() ? path.parent().name() : path.stem());
                });
        return new Page(path, source, title, fields.get("draft") instanceof Boolean draft && draft, fields);
    }

    private Outline arrange(Reads reads, boolean withDrafts) {
        if (catalog.kind(reads) == Catalog.Kind.FOLDERS) {
            return FolderOutline.of(all.get(reads).stream()
                    .filter(page -> !page.draft() && !page.path().equals(SitePath.NOT_FOUND))
                    .toList());
        }
        List<Outline.Entry> entries = new ArrayList<>();
        int hiddenBelow = Integer.MAX_VALUE;
        for (Outline.Entry entry : catalog.manualOutline(reads)) {
            Page listed = requireNonNull(entry.page());
            Page page = readable(reads, listed.path()).orElse(listed);
            if (entry.depth() > hiddenBelow) continue;
            hiddenBelow = page.draft() && !withDrafts ? entry.depth() : Integer.MAX_VALUE;
            if (withDrafts || !page.draft()) entries.add(new Outline.Entry(entry.depth(), entry.title(), page));
        }
        return new Outline(entries);
    }

    private Names findNames(Reads reads) {
        Map<String, Page> byName = new HashMap<>();
        List<Problem> problems = new ArrayList<>();
        for (Page page : all.get(reads)) {
            page.text("link").ifPresent(name -> {
                Page first = byName.putIfAbsent(name, page);
                if (first == null) return;
                String message = "the link '" + name + "' is already used by " + sources.display(first.source());
                problems.add(Blame.find(reads, sources, List.of(page.source()), name, message)
                        .orElse(Problem.error(sources.display(page.source()), message)));
            });
        }
        return new Names(byName, problems);
    }
}
