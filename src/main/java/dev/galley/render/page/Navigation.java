package dev.galley.render.page;

import static dev.galley.site.page.None.NONE;

import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The {@code nav} variable: the outline as seen from one page. Its items are made only when a template asks for them.
 */
final class Navigation {
    static final List<String> KEYS =
            List.of("home", "tree", "breadcrumbs", "current", "children", "previous", "next", "up", "count");
    private static final List<String> ITEM_KEYS = List.of(
            "title",
            "title_text",
            "url",
            "href",
            "draft",
            "children",
            "current",
            "active",
            "depth",
            "position",
            "has_drafts");

    private final Outline outline;
    private final BooleanSupplier hasHome;
    private final BiFunction<Page, String, @Nullable Object> fields;
    private final Function<Outline.Entry, String> titleTexts;
    private final UnaryOperator<String> plainLinks;
    private final OptionalInt own;
    /** The index of the page's entry or, if the page is not in the outline, of the nearest index page above it. */
    private final int nearest;

    Navigation(
            Outline outline,
            SitePath page,
            BooleanSupplier hasHome,
            BiFunction<Page, String, @Nullable Object> fields,
            Function<Outline.Entry, String> titleTexts,
            UnaryOperator<String> plainLinks) {
        this.titleTexts = titleTexts;
        this.plainLinks = plainLinks;
        this.outline = outline;
        this.hasHome = hasHome;
        this.fields = fields;
        own = outline.indexOf(page);
        OptionalInt found = own;
        for (SitePath path = page; found.isEmpty() && !path.isRoot(); path = path.parent()) {
            found = outline.indexOf(path.parent().child(SitePath.INDEX.value()));
        }
        nearest = found.orElse(Outline.TOP);
    }

    @Nullable
    Object get(String key) {
        int up = own.isPresent() ? outline.parent(nearest) : nearest;
        return switch (key) {
            case "home" -> hasHome.getAsBoolean() ? "/" : NONE;
            case "tree" ->
                items(outline.children(
                        !outline.entries().isEmpty() && outline.entry(0).depth() < 0 ? 0 : Outline.TOP));
            case "breadcrumbs" -> {
                Deque<Integer> trail = new ArrayDeque<>();
                for (int index = up; index != Outline.TOP; index = outline.parent(index)) trail.push(index);
                yield items(List.copyOf(trail));
            }
            case "count" -> (long) outline.entries().size();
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
        return indexes.isEmpty() ? List.of() : new MappedList<>(indexes, this::item);
    }

    private Object item(OptionalInt index) {
        return index.isPresent() ? item(index.getAsInt()) : NONE;
    }

    private Object item(int index) {
        Outline.Entry entry = outline.entry(index);
        Page target = entry.page();
        return new LazyTable(() -> "the item '" + entry.title() + "'", ITEM_KEYS::stream, key -> switch (key) {
            case "title" -> entry.title();
            case "title_text" -> titleTexts.apply(entry);
            case "children" -> items(outline.children(index));
            case "current" -> own.isPresent() && index == nearest;
            case "active" -> outline.holds(index, nearest);
            case "depth" -> (long) entry.depth();
            case "position" -> (long) outline.position(index);
            case "has_drafts" -> outline.holdsDraft(index);
            case "draft" -> target != null && target.draft();
            // A folder with no page of its own leads to its first one.
            case "href" -> href(index);
            default -> target == null ? null : fields.apply(target, key);
        });
    }

    private String href(int index) {
        Outline.Entry entry = outline.entry(index);
        return entry.page() != null
                ? entry.page().url()
                : entry.link().isEmpty() ? href(index + 1) : plainLinks.apply(entry.link());
    }
}
