package dev.galley.render.page;

import static java.util.Objects.requireNonNull;

import dev.galley.graph.Cycle;
import dev.galley.html.HtmlPage;
import dev.galley.jinja.python.Html;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.SharedRows;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Lists;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Publications;
import dev.galley.render.core.Routes;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import dev.galley.source.Catalog;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code page}, {@code pages}, {@code nav} and the rest, as one render sees them. */
public final class Variables {
    /** What every render's variables are worked out from. */
    public record Providers(
            Catalog catalog,
            Pages pages,
            Publications publications,
            Routes routes,
            Lists lists,
            PageBodies bodies,
            Excerpts excerpts,
            Maths maths,
            WrittenValues written,
            LayoutValues layout) {}

    public interface Factory {
        /** {@code given} holds the extra variables for this template, such as {@code content}. */
        Variables of(OutputRender render, Page page, Map<String, Object> given);
    }

    public static final List<String> NAMES =
            List.of("page", "content", "draft", "pages", "nav", "site", "list", "record");

    private static final List<String> PAGE_KEYS = List.of("url", "path", "title", "date", "draft", "toc");

    /** The keys of a page that are worked out unless its front matter has them. */
    private static final List<String> WORKED_OUT =
            List.of("content", "excerpt", "terms", "words", "title_text", "title_html");

    private final OutputRender render;
    private final Page page;
    private final Map<String, Object> given;
    private final Catalog catalog;
    private final Pages pages;
    private final Publications publications;
    private final Routes routes;
    private final PageBodies bodies;
    private final LayoutValues layout;
    private final Lists lists;
    private final Excerpts excerpts;
    private final Maths maths;
    private final WrittenValues written;
    private @Nullable Navigation navigation;
    private @Nullable QuotedBodies quotedBodies;
    private @Nullable Supplier<List<Markdown.Section>> ownHeadings;

    public Variables(OutputRender render, Page page, Map<String, Object> given, Providers providers) {
        this.render = render;
        this.page = page;
        this.given = given;
        catalog = providers.catalog;
        pages = providers.pages;
        publications = providers.publications;
        routes = providers.routes;
        lists = providers.lists;
        bodies = providers.bodies;
        excerpts = providers.excerpts;
        maths = providers.maths;
        written = providers.written;
        layout = providers.layout;
    }

    /** For the body of the page itself, whose headings cannot come from that body. */
    Variables withOwnHeadings(Supplier<List<Markdown.Section>> headings) {
        ownHeadings = headings;
        return this;
    }

    /** A page as its own body sees it while its title is being found. */
    static Object withoutTitle(Page shown) {
        return new LazyTable(() -> describe(shown), () -> keysOf(shown), key -> {
            if (key.equals("title") || needsRender(shown, key))
                throw new Refusal("'" + key + "' is not known before the title is");
            return plainField(shown, key);
        });
    }

    private static boolean needsRender(Page shown, String key) {
        return key.equals("toc") || (WORKED_OUT.contains(key) && !shown.fields().containsKey(key));
    }

    @Nullable
    Object get(String name) {
        return switch (name) {
            case "page" -> table(page);
            case "draft" -> field(page, "draft");
            case "pages" -> allPages(pages.outline(render.reads));
            case "nav" ->
                new LazyTable(
                        () -> name, Navigation.KEYS::stream, key -> navigation().get(key));
            case "list" ->
                catalog.settings(render.reads).lists().isEmpty()
                        ? null
                        : lists.sheet(render.reads, page.path())
                                .map(sheet -> ListValues.list(render.reads, lists, pages, sheet, this::listed))
                                .orElse(null);
            case "record" -> page.generated() ? field(page, name) : null;
            case "site" -> {
                written.noteSettings(render);
                yield catalog.settings(render.reads).table();
            }
            // "galley" repeats these variables under a name that a site's data is unlikely to hide, and adds the
            // layout's values.
            case "galley" ->
                new LazyTable(
                        () -> name,
                        () -> Stream.of(NAMES, LayoutValues.NAMES, given.keySet())
                                .flatMap(Collection::stream),
                        this::underGalley);
            default -> given.get(name);
        };
    }

    private List<Object> allPages(Outline outline) {
        List<Integer> entries = outline.pageEntries();
        return new SharedItems<>(
                entries,
                index -> table(requireNonNull(outline.entry(index).page())),
                index -> standIn(requireNonNull(outline.entry(index).page())),
                () -> Math.max(
                        -1,
                        Collections.binarySearch(
                                entries, outline.indexOf(page.path()).orElse(Outline.TOP))));
    }

    /** A page with only those of its keys that are the same for every render. */
    private static LazyTable standIn(Page shown) {
        return new LazyTable(() -> describe(shown), () -> keysOf(shown), key -> {
            if (needsRender(shown, key)) throw new SharedRows.NotShared();
            return plainField(shown, key);
        });
    }

    private static Stream<String> keysOf(Page shown) {
        return Stream.concat(PAGE_KEYS.stream(), shown.fields().keySet().stream());
    }

    /** What {@link #field} gives for a key that needs no body and no list, less its effects on the render. */
    private static @Nullable Object plainField(Page shown, String key) {
        return switch (key) {
            case "url" -> shown.url();
            case "path" -> shown.path().value();
            case "title" -> shown.title();
            case "draft" -> shown.draft();
            default -> shown.fields().get(key);
        };
    }

    private @Nullable Object underGalley(String name) {
        // page.terms may be overridden by front matter, so galley.terms always gives the computed terms.
        if (name.equals("terms")) return derived(page, name);
        Object value = get(name);
        if (value != null) return value;
        Object ofLayout = layout.get(render, page, name);
        return name.equals("description") && ofLayout instanceof String typed
                ? maths.plainText(render.reads, typed)
                : ofLayout;
    }

    private PageBody body(Page shown) {
        try {
            return bodies.get(render, shown);
        } catch (Cycle cycle) {
            throw new Refusal("a page cannot hold its own content: " + cycle.getMessage());
        }
    }

    /**
     * Returns a page as a list's template sees it. A field that names a file relative to that page is given as the
     * file's URL, since the list may be in another folder.
     */
    private Object listed(Page shown) {
        return new LazyTable(() -> describe(shown), () -> keysOf(shown), key -> {
            Object value = field(shown, key);
            return value instanceof String text && !PAGE_KEYS.contains(key)
                    ? render.fileNamedBy(text)
                            .flatMap(file -> layout.urlOf(render, file))
                            .orElse(text)
                    : value;
        });
    }

    private LazyTable table(Page shown) {
        return new LazyTable(() -> describe(shown), () -> keysOf(shown), key -> field(shown, key));
    }

    private static String describe(Page shown) {
        return "the page " + (shown.hasSource() ? shown.source() : shown.path());
    }

    private @Nullable Object field(Page shown, String key) {
        return switch (key) {
            case "url", "path" -> plainField(shown, key);
            case "title" -> {
                if (render.trace.isOn() && shown.path().equals(page.path()))
                    written.noteField(render, shown, key, shown.title());
                yield plainField(shown, key);
            }
            case "draft" -> {
                if (shown.path().equals(page.path())) render.setUnmarkedDraft(false);
                yield shown.draft();
            }
            case "toc" -> shown.fields().get("toc") instanceof Boolean wanted && !wanted ? List.of() : toc(shown);
            case "content" ->
                shown.fields().containsKey(key) || !shown.hasSource()
                        ? shown.fields().get(key)
                        : new Html(
                                shown.path().equals(page.path())
                                        ? body(shown).html()
                                        : quotedBodies().quote(shown.path(), body(shown), render.trace));
            case "excerpt", "terms", "words", "title_text", "title_html" ->
                shown.fields().containsKey(key) ? shown.fields().get(key) : derived(shown, key);
            default -> {
                Object value = shown.fields().get(key);
                if (value != null) written.noteField(render, shown, key, value);
                if (value instanceof String text && !shown.generated()) render.noteField(text, shown.source(), key);
                yield value;
            }
        };
    }

    private Object derived(Page shown, String key) {
        if (key.equals("terms")) return ListValues.terms(lists.termsOf(render.reads, shown.path()));
        if (key.startsWith("title_")) return titled(shown, key);
        boolean hasBody = shown.hasSource();
        if (key.equals("words")) return hasBody ? Excerpts.words(body(shown).html()) : 0L;
        try {
            if (hasBody) render.note(shown.source());
            return new Html(hasBody ? excerpts.get(render, shown) : "");
        } catch (Cycle cycle) {
            throw new Refusal("a page cannot hold its own excerpt: " + cycle.getMessage());
        }
    }

    private Object titled(Page shown, String key) {
        String title = String.valueOf(field(shown, "title"));
        return key.equals("title_text")
                ? maths.titleText(render.reads, title, shown.titleWithMaths())
                : new Html(render.trace.respelled(title, Maths.titleHtml(shown)));
    }

    /** The title of a line of the outline, which may not be its page's, in plain characters. */
    private String titleText(Outline.Entry entry) {
        Page shown = entry.page();
        String withMaths = shown != null && shown.title().equals(entry.title())
                ? shown.titleWithMaths()
                : pages.withMaths(render.reads, entry.title());
        return maths.titleText(render.reads, entry.title(), withMaths);
    }

    private QuotedBodies quotedBodies() {
        if (quotedBodies == null)
            quotedBodies =
                    new QuotedBodies(page.path(), given.get("content") instanceof Html own ? own.toString() : "");
        return quotedBodies;
    }

    private List<Object> toc(Page shown) {
        // A template's headings are known only once it has run, and a generated page has no body.
        if (catalog.page(render.reads, shown.path())
                .filter(placed -> !placed.syntax().isJinja())
                .isEmpty()) return List.of();
        return new MappedList<>(
                ownHeadings != null && shown.path().equals(page.path())
                        ? ownHeadings.get()
                        : body(shown).headings(),
                heading -> Table.of(
                        "level",
                        (long) heading.level(),
                        "id",
                        heading.id(),
                        "title",
                        heading.title(),
                        "title_html",
                        new Html(
                                heading.withMaths().isEmpty()
                                        ? HtmlPage.escape(heading.title())
                                        : Maths.quotedHeading(
                                                shown.path(), body(shown).html(), heading.withMaths())),
                        "url",
                        "#" + Urls.encode(heading.id(), "")));
    }

    private boolean hasHome() {
        return routes.isListed(render.reads, SitePath.INDEX)
                && (page.draft() || !publications.isOmitted(render.reads, SitePath.INDEX));
    }

    private Navigation navigation() {
        if (navigation == null)
            navigation = new Navigation(
                    pages.outlineSeenBy(render.reads, page),
                    page.path(),
                    this::hasHome,
                    this::field,
                    this::titleText,
                    url -> written.outlineLink(render, url));
        return navigation;
    }

    /** The keys that every site has under a variable. */
    public static List<String> keysOf(String variable) {
        return switch (variable) {
            case "page" ->
                Stream.concat(PAGE_KEYS.stream(), WORKED_OUT.stream()).toList();
            case "nav" -> Navigation.KEYS;
            case "list" -> ListValues.KEYS;
            case "galley" ->
                Stream.concat(NAMES.stream(), LayoutValues.NAMES.stream()).toList();
            default -> List.of();
        };
    }
}
