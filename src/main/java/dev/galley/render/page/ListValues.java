package dev.galley.render.page;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.jinja.python.Members;
import dev.galley.render.core.ListPlan;
import dev.galley.render.core.Lists;
import dev.galley.render.core.Pages;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.source.kind.FolderOutline;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Builds the values that templates see for {@code list} and for a page's terms. */
public final class ListValues {
    static final List<String> KEYS =
            List.of("title", "url", "pages", "number", "count", "previous", "next", "term", "terms", "feed");

    private ListValues() {}

    /** A term prints as its name. */
    private static final class Term extends AbstractMap<String, Object> implements Members.Named {
        private final Table fields;

        Term(ListPlan.Term term) {
            Table named = Table.of(
                    "name",
                    term.name(),
                    "url",
                    term.folder().child(SitePath.INDEX.value()).url());
            fields = term.count() == 0 ? named : named.with("count", (long) term.count());
        }

        @Override
        public Set<Map.Entry<String, Object>> entrySet() {
            return fields.entrySet();
        }

        @Override
        public String name() {
            return String.valueOf(fields.get("name"));
        }
    }

    static Object list(Reads reads, Lists lists, Pages pages, ListPlan.Sheet sheet, Function<Page, Object> shown) {
        return new LazyTable(() -> "the list", KEYS::stream, key -> switch (key) {
            case "title" -> title(reads, pages, sheet);
            case "url" -> sheet.path(1).url();
            case "pages" -> new MappedList<>(sheet.pages(), shown);
            case "number" -> (long) sheet.number();
            case "count" -> (long) sheet.count();
            case "previous" ->
                sheet.number() > 1 ? sheet.path(sheet.number() - 1).url() : NONE;
            case "next" ->
                sheet.number() < sheet.count() ? sheet.path(sheet.number() + 1).url() : NONE;
            case "term" -> sheet.term().<Object>map(Term::new).orElse(NONE);
            case "terms" -> new SharedItems<>(lists.terms(reads, sheet.list()), Term::new, Term::new, () -> -1);
            case "feed" ->
                sheet.list().feed()
                                && (sheet.term().isPresent()
                                        || sheet.list().by().isEmpty())
                        ? sheet.feed().url()
                        : NONE;
            default -> null;
        });
    }

    public static String title(Reads reads, Pages pages, ListPlan.Sheet sheet) {
        if (sheet.term().isEmpty() && !sheet.list().title().isEmpty())
            return sheet.list().title();
        Optional<Page> head = pages.readable(reads, sheet.path(1));
        // The later pages and the feed are published even if the page that heads the list is a draft.
        return head.filter(page -> !page.draft())
                .map(Page::title)
                .or(() -> sheet.term().map(ListPlan.Term::name))
                .or(() -> head.map(
                        draft -> FolderOutline.titleOf(draft.path().parent().name())))
                .orElse("");
    }

    static Table terms(Map<String, List<ListPlan.Term>> byKey) {
        Map<String, Object> shown = new LinkedHashMap<>();
        byKey.forEach(
                (key, terms) -> shown.put(key, terms.stream().map(Term::new).toList()));
        return new Table(shown);
    }
}
