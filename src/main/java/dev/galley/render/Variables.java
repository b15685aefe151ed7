package dev.galley.render;

import static dev.galley.site.None.NONE;
import static java.util.Objects.requireNonNull;

import dev.galley.jinja.python.Html;
import dev.galley.site.Outline;
import dev.galley.site.Page;
import dev.galley.site.Settings;
import dev.galley.site.SitePath;
import dev.galley.site.Table;
import dev.galley.site.Urls;
import dev.galley.source.Catalog;
import dev.galley.source.Recipe;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code page}, {@code pages}, {@code nav} and the rest, as one render sees them. */
final class Variables {
    static final List<String> NAMES = List.of("page", "content", "draft", "pages", "nav", "site");
    private static final SitePath COMMON_STYLE = new SitePath("css/common.css");
    private static final List<String> PAGE_KEYS = List.of("url", "path", "title", "date", "draft", "toc");
    private static final List<String> NAV_KEYS =
            List.of("home", "tree", "breadcrumbs", "current", "children", "previous", "next", "up");
    private static final List<String> ITEM_KEYS =
            List.of("title", "url", "href", "draft", "children", "current", "active", "depth", "position");

    private final Job job;
    private final Page page;
    private final Map<String, Object> given;
    private final Catalog catalog;
    private final Pages pages;
    private final Function<Page, Body> bodies;
    private @Nullable Navigation navigation;
    private @Nullable Quotations quotations;

    /** @param given {@code content}, and whatever else the template is handed */
    Variables(
            Job job, Page page, Map<String, Object> given, Catalog catalog, Pages pages, Function<Page, Body> bodies) {
        this.job = job;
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
                Outline outline = pages.outline(job.reads);
                yield LazyTable.mapped(
                        outline.pageEntries(),
                        index -> table(requireNonNull(outline.entry(index).page())));
            }
            case "nav" ->
                new LazyTable(() -> name, NAV_KEYS::stream, key -> navigation().get(key));
            case "site" -> catalog.settings(job.reads).table();
            // The same again, under a name that a site's data is unlikely to hide.
            case "galley" ->
                new LazyTable(
                        () -> name,
                        () -> Stream.of(NAMES, List.of("common_style"), given.keySet())
                                .flatMap(Collection::stream),
                        this::underGalley);
            default -> given.get(name);
        };
    }

    private @Nullable Object underGalley(String name) {
        if (!name.equals("common_style")) return get(name);
        boolean present =
                catalog.kind(job.reads) == Catalog.Kind.MASTER_DOCUMENT && catalog.has(job.reads, COMMON_STYLE);
        return present ? COMMON_STYLE.url() : NONE;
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
                if (shown.path().equals(page.path())) job.setUnmarkedDraft(false);
                yield shown.draft();
            }
            case "toc" -> shown.fields().get("toc") instanceof Boolean wanted && !wanted ? List.of() : toc(shown);
            case "content" ->
                shown.fields().containsKey(key) || shown.source().equals(Settings.FILE)
                        ? shown.fields().get(key)
                        : new Html(
                                shown.path().equals(page.path())
                                        ? bodies.apply(shown).html()
                                        : quotations().quote(shown.path(), bodies.apply(shown)));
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
        if (catalog.recipe(job.reads, shown.path()).filter(Recipe::hasBody).isEmpty()) return List.of();
        return LazyTable.mapped(
                bodies.apply(shown).headings(),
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
        if (navigation == null) navigation = new Navigation(pages.outlineSeenBy(job.reads, page));
        return navigation;
    }

    /** The outline as seen from the page. Nothing here walks more of it than the template does. */
    private final class Navigation {
        private final Outline outline;
        private final OptionalInt own;
        /** The page's entry; for a page outside the outline, that of the nearest index page above it. */
        private final int nearest;

        Navigation(Outline outline) {
            this.outline = outline;
            own = outline.indexOf(page.path());
            OptionalInt found = own;
            for (SitePath path = page.path(); found.isEmpty() && !path.isRoot(); path = path.parent()) {
                found = outline.indexOf(path.parent().child(SitePath.INDEX.value()));
            }
            nearest = found.orElse(Outline.TOP);
        }

        @Nullable
        Object get(String key) {
            int up = own.isPresent() ? outline.parent(nearest) : nearest;
            return switch (key) {
                case "home" -> catalog.has(job.reads, SitePath.INDEX) ? "/" : NONE;
                case "tree" ->
                    items(outline.children(
                            !outline.entries().isEmpty() && outline.entry(0).depth() < 0 ? 0 : Outline.TOP));
                case "breadcrumbs" -> {
                    Deque<Integer> trail = new ArrayDeque<>();
                    for (int index = up; index != Outline.TOP; index = outline.parent(index)) trail.push(index);
                    yield items(List.copyOf(trail));
                }
                case "current" -> item(own);
                case "children" -> items(own.isPresent() ? outline.children(nearest) : List.of());
                case "previous" -> item(own.isPresent() ? outline.step(nearest, -1) : own);
                case "next" -> item(own.isPresent() ? outline.step(nearest, 1) : own);
                case "up" -> {
                    while (up != Outline.TOP && outline.entry(up).page() == null) up = outline.parent(up);
                    yield up == Outline.TOP ? NONE : item(up);
                }
                default -> null;
            };
        }

        private List<Object> items(List<Integer> indexes) {
            return LazyTable.mapped(indexes, this::item);
        }

        private Object item(OptionalInt index) {
            return index.isPresent() ? item(index.getAsInt()) : NONE;
        }

        private Object item(int index) {
            Outline.Entry entry = outline.entry(index);
            Page target = entry.page();
            return new LazyTable(() -> "the item '" + entry.title() + "'", ITEM_KEYS::stream, key -> switch (key) {
                case "title" -> entry.title();
                case "children" -> items(outline.children(index));
                case "current" -> own.isPresent() && index == nearest;
                case "active" -> outline.holds(index, nearest);
                case "depth" -> (long) entry.depth();
                case "position" -> (long) outline.position(index);
                case "draft" -> target != null && target.draft();
                // A folder with no page of its own leads to its first one.
                case "href" ->
                    requireNonNull(outline.entry(firstPageFrom(index)).page()).url();
                default -> target == null ? null : field(target, key);
            });
        }

        private int firstPageFrom(int index) {
            return outline.entry(index).page() != null ? index : firstPageFrom(index + 1);
        }
    }
}
