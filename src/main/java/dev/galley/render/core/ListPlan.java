package dev.galley.render.core;

import static java.util.Objects.requireNonNull;

import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Slugs;
import dev.galley.site.settings.Settings;
import dev.galley.source.kind.FolderOutline;
import dev.galley.source.kind.OrderPrefixes;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Every page and feed of every list. It is made from front matter alone.
 *
 * @param terms the terms of each list, keyed by the path of the list's index page
 * @param termsOfPages the terms of each page, grouped by front matter key
 * @param namedUndated the pages that some feed says it leaves out
 */
public record ListPlan(
        Map<SitePath, Sheet> sheets,
        Map<SitePath, Feed> feeds,
        Map<SitePath, List<Term>> terms,
        Map<SitePath, Map<String, List<Term>>> termsOfPages,
        Set<SitePath> listed,
        Set<SitePath> namedUndated) {
    private static final int IN_FEED = 20;
    private static final Comparator<Page> NEWEST_FIRST = Comparator.comparing((Page page) ->
                    page.moment("date").map(OffsetDateTime::toInstant).orElse(Instant.MIN))
            .reversed();

    /**
     * A value of a front matter key, such as one tag, and how many pages have it. In a page's own terms the count is 0,
     * so that adding a post does not make the other posts render again.
     */
    public record Term(String name, SitePath folder, int count) {}

    /** One page of a list, or of one term's list. */
    public record Sheet(Settings.Listing list, Optional<Term> term, List<Page> pages, int number, int count) {
        public SitePath folder() {
            return term.map(Term::folder).orElse(list.folder());
        }

        public SitePath path(int page) {
            return (page == 1 ? folder() : folder().child("page/" + page)).child(SitePath.INDEX.value());
        }

        /** Where its feed is, if the list has feeds. */
        public SitePath feed() {
            return feedIn(folder());
        }
    }

    /**
     * What one feed holds.
     *
     * @param undated the pages that are left out for having no date. A term's feed has only those that no earlier feed
     *     has, so that a page is not named once for each of its tags
     */
    public record Feed(String title, List<Page> pages, List<Page> undated) {}

    public static SitePath feedIn(SitePath folder) {
        return folder.child("atom.xml");
    }

    /** Plans the lists. {@code values} gives the values that a page has for a key, as they were typed. */
    static ListPlan of(List<Settings.Listing> lists, List<Page> all, BiFunction<Page, String, List<String>> values) {
        ListPlan plan = new ListPlan(
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new HashMap<>(),
                new HashMap<>(),
                new HashSet<>(),
                new HashSet<>());
        Set<SitePath> roots = lists.stream().map(Settings.Listing::index).collect(Collectors.toSet());
        List<Page> candidates = all.stream()
                .filter(page -> !page.draft()
                        && !roots.contains(page.path())
                        && !page.path().equals(SitePath.NOT_FOUND))
                .sorted(NEWEST_FIRST)
                .toList();
        for (Settings.Listing list : lists) {
            List<Page> pages = candidates.stream().filter(list::matches).toList();
            if (!list.by().isEmpty()) plan.addTerms(list, pages, values);
            // An index or README with no date introduces its folder, so it is not listed as a post.
            else
                plan.add(
                        list,
                        Optional.empty(),
                        pages.stream()
                                .filter(page -> page.moment("date").isPresent()
                                        || page.generated()
                                        || !OrderPrefixes.strip(
                                                        page.source().path().stem())
                                                .matches("(?i)index|readme"))
                                .toList());
        }
        return plan;
    }

    private void add(Settings.Listing list, Optional<Term> term, List<Page> pages) {
        int count = Math.max(1, (pages.size() + list.perPage() - 1) / list.perPage());
        for (int number = 1; number <= count; number++) {
            Sheet sheet = new Sheet(
                    list,
                    term,
                    List.copyOf(pages.subList(
                            (number - 1) * list.perPage(), Math.min(pages.size(), number * list.perPage()))),
                    number,
                    count);
            sheets.putIfAbsent(sheet.path(number), sheet);
        }
        if (list.feed()) {
            Predicate<Page> dated = page -> page.updated().isPresent();
            List<Page> undated = new ArrayList<>();
            for (Page page : pages) {
                if (!dated.test(page) && (namedUndated.add(page.path()) || term.isEmpty())) undated.add(page);
            }
            feeds.put(
                    feedIn(term.map(Term::folder).orElse(list.folder())),
                    new Feed(
                            term.map(Term::name).orElse(list.title()),
                            pages.stream().filter(dated).limit(IN_FEED).toList(),
                            List.copyOf(undated)));
        }
        pages.forEach(page -> listed.add(page.path()));
    }

    private void addTerms(Settings.Listing list, List<Page> pages, BiFunction<Page, String, List<String>> values) {
        // Terms are matched regardless of case. For each term, this records how each of its pages spells it.
        Map<String, Map<SitePath, String>> spellings = new HashMap<>();
        Map<String, List<Page>> pagesOf = new HashMap<>();
        for (Page page : pages) {
            for (String name : values.apply(page, list.by())) {
                String key = new SitePath(name).folded();
                if (spellings
                                .computeIfAbsent(key, fresh -> new LinkedHashMap<>())
                                .putIfAbsent(page.path(), name)
                        == null)
                    pagesOf.computeIfAbsent(key, fresh -> new ArrayList<>()).add(page);
            }
        }
        List<String> keys = pagesOf.keySet().stream()
                .sorted(
                        list.by().equals("year")
                                ? Comparator.<String>reverseOrder()
                                : Comparator.comparing(FolderOutline::sortKey).thenComparing(key -> key))
                .toList();
        Map<String, SitePath> folders = folders(list, keys, pages);
        Map<String, Term> byKey = new LinkedHashMap<>();
        for (String key : keys) {
            // The oldest page's spelling names the term, so that a new post cannot rename it.
            List<String> names = List.copyOf(requireNonNull(spellings.get(key)).values());
            Term term = new Term(names.get(names.size() - 1), requireNonNull(folders.get(key)), names.size());
            byKey.put(key, term);
            add(list, Optional.of(term), requireNonNull(pagesOf.get(key)));
        }
        for (Page page : pages) {
            Map<SitePath, Term> own = new LinkedHashMap<>();
            for (String name : values.apply(page, list.by()))
                own.computeIfAbsent(
                        requireNonNull(folders.get(new SitePath(name).folded())), folder -> new Term(name, folder, 0));
            termsOfPages
                    .computeIfAbsent(page.path(), path -> new LinkedHashMap<>())
                    .putIfAbsent(list.by(), List.copyOf(own.values()));
        }
        terms.put(list.index(), List.copyOf(byKey.values()));
        sheets.putIfAbsent(list.index(), new Sheet(list, Optional.empty(), List.of(), 1, 1));
    }

    /**
     * Chooses a folder for each term. If several terms have the same slug, it goes to the term that is spelled like the
     * slug, or else to the first, and the others get distinct names. No term takes the path of a post.
     */
    private static Map<String, SitePath> folders(Settings.Listing list, List<String> keys, List<Page> pages) {
        Set<SitePath> posts = pages.stream()
                .filter(page -> page.moment("date").isPresent())
                .map(Page::path)
                .collect(Collectors.toSet());
        Set<String> spelled = Set.copyOf(keys);
        Set<String> taken = new HashSet<>();
        Map<String, SitePath> folders = new HashMap<>();
        for (String key : keys) {
            String slug = Slugs.forFolder(key);
            boolean free = (slug.equals(key) || !spelled.contains(slug))
                    && !posts.contains(list.folder().child(slug + "/" + SitePath.INDEX))
                    && taken.add(slug);
            folders.put(key, list.folder().child(free ? slug : Slugs.apart(slug, key)));
        }
        return folders;
    }
}
