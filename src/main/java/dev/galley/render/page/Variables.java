package dev.galley.render.page;

import static java.util.Objects.requireNonNull;

import dev.galley.graph.Cycle;
import dev.galley.jinja.python.Html;
import dev.galley.jinja.python.Refusal;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Routes;
import dev.galley.site.Outline;
import dev.galley.site.Page;
import dev.galley.site.Settings;
import dev.galley.site.SitePath;
import dev.galley.site.Table;
import dev.galley.site.Urls;
import dev.galley.source.Catalog;
import dev.galley.source.kind.PlacedPage;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code page}, {@code pages}, {@code nav} and the rest, as one render sees them. */
public final class Variables {
    public interface Factory {
        /** What is given is {@code content}, and whatever else the template is handed. */
        Variables of(OutputRender render, Page page, Map<String, Object> given);
    }

    static final List<String> NAMES = List.of("page", "content", "draft", "pages", "nav", "site");

    private static final List<String> PAGE_KEYS = List.of("url", "path", "title", "date", "draft", "toc");

    private final OutputRender render;
    private final Page page;
    private final Map<String, Object> given;
    private final Catalog catalog;
    private final Pages pages;
    private final Routes routes;
    private final PageBodies bodies;
    private final LayoutValues layout;
    private @Nullable Navigation navigation;
    private @Nullable Quotations quotations;

    public Variables(
            OutputRender render,
            Page page,
            Map<String, Object> given,
            Catalog catalog,
            Pages pages,
            Routes routes,
            PageBodies bodies,
            LayoutValues layout) {
        this.layout = layout;
        this.routes = routes;
        this.render = render;
        this.page = page;
        this.given = given;
        this.catalog = catalog;
        this.pages = pages;
        this.bodies = bodies;
    }

    @Nullable
    Object get(String name) {
        return switch (name) {
            case "page" -> table(page);
            case "draft" -> field(page, "draft");
            case "pages" -> {
                Outline outline = pages.outline(render.reads);
                yield LazyTable.mapped(
                        outline.pageEntries(),
                        index -> table(requireNonNull(outline.entry(index).page())));
            }
            case "nav" ->
                new LazyTable(
                        () -> name, Navigation.KEYS::stream, key -> navigation().get(key));
            case "site" -> catalog.settings(render.reads).table();
            // The same again, under a name that a site's data is unlikely to hide.
            case "galley" ->
                new LazyTable(
                        () -> name,
                        () -> Stream.of(NAMES, LayoutValues.NAMES, given.keySet())
                                .flatMap(Collection::stream),
                        this::underGalley);
            default -> given.get(name);
        };
    }

    private @Nullable Object underGalley(String name) {
        Object value = get(name);
        return value != null ? value : layout.get(render, page, name);
    }

    private PageBody body(Page shown) {
        try {
            return bodies.get(render.reads, shown);
        } catch (Cycle cycle) {
            throw new Refusal("a page cannot hold its own content: " + cycle.getMessage());
        }
    }

    private LazyTable table(Page shown) {
        return new LazyTable(
                () -> "the page " + shown.source(),
                () -> Stream.concat(PAGE_KEYS.stream(), shown.fields().keySet().stream()),
                key -> field(shown, key));
    }

    private @Nullable Object field(Page shown, String key) {
        return switch (key) {
            case "url" -> shown.url();
            case "path" -> shown.path().value();
            case "title" -> shown.title();
            case "draft" -> {
                if (shown.path().equals(page.path())) render.setUnmarkedDraft(false);
                yield shown.draft();
            }
            case "toc" -> shown.fields().get("toc") instanceof Boolean wanted && !wanted ? List.of() : toc(shown);
            case "content" ->
                shown.fields().containsKey(key) || shown.source().equals(Settings.FILE)
                        ? shown.fields().get(key)
                        : new Html(
                                shown.path().equals(page.path())
                                        ? body(shown).html()
                                        : quotations().quote(shown.path(), body(shown)));
            default -> shown.fields().get(key);
        };
    }

    private Quotations quotations() {
        if (quotations == null)
            quotations = new Quotations(page.path(), given.get("content") instanceof Html own ? own.toString() : "");
        return quotations;
    }

    private List<Object> toc(Page shown) {
        // A template's headings are known only once it has run, and a generated page has no body.
        if (catalog.page(render.reads, shown.path())
                .filter(placed -> placed.syntax() != PlacedPage.Syntax.TEMPLATE)
                .isEmpty()) return List.of();
        return LazyTable.mapped(
                body(shown).headings(),
                heading -> Table.of(
                        "level",
                        (long) heading.level(),
                        "id",
                        heading.id(),
                        "title",
                        heading.title(),
                        "url",
                        "#" + Urls.encode(heading.id(), "")));
    }

    private Navigation navigation() {
        if (navigation == null)
            navigation = new Navigation(
                    pages.outlineSeenBy(render.reads, page),
                    page.path(),
                    () -> routes.isListed(render.reads, SitePath.INDEX),
                    this::field);
        return navigation;
    }
}
