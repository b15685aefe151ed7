package dev.galley.site.page;

import static java.util.Objects.requireNonNull;

import dev.galley.site.path.SitePath;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The order and nesting of a site's pages. A page's parent, position and neighbours are found in constant time. */
public final class Outline {
    /**
     * A line of the outline. A folder with no index page has a title but no page.
     *
     * @param link where a line with no page leads; empty for the first page under it
     */
    public record Entry(int depth, String title, @Nullable Page page, String link) {
        public Entry(int depth, String title, @Nullable Page page) {
            this(depth, title, page, "");
        }
    }

    /** The parent of the top-level entries. */
    public static final int TOP = -1;

    private final List<Entry> entries;
    private final int[] parents;
    private final int[] positions;
    private final int[] ends;
    private final int[] pageNumbers;
    private final BitSet drafts = new BitSet();
    private final Map<Integer, List<Integer>> children = new HashMap<>();
    private final Map<SitePath, Integer> byPath = new HashMap<>();
    private final List<Integer> pages = new ArrayList<>();

    /** Each entry belongs to the nearest one above it of lesser depth. */
    public Outline(List<Entry> entries) {
        this.entries = List.copyOf(entries);
        parents = new int[entries.size()];
        positions = new int[entries.size()];
        ends = new int[entries.size()];
        pageNumbers = new int[entries.size()];
        for (int i = 0; i < entries.size(); i++) {
            int parent = i - 1;
            while (parent != TOP && entries.get(parent).depth >= entries.get(i).depth) parent = parents[parent];
            parents[i] = parent;
            List<Integer> siblings = children.computeIfAbsent(parent, key -> new ArrayList<>());
            positions[i] = siblings.size();
            siblings.add(i);
            for (int above = i; above != TOP; above = parents[above]) ends[above] = i;
            Page page = entries.get(i).page;
            if (page != null) {
                byPath.put(page.path(), i);
                drafts.set(i, page.draft());
                pageNumbers[i] = pages.size();
                pages.add(i);
            }
        }
    }

    /**
     * Returns a copy in which the chosen pages with dates are sorted newest first, and other entries keep their places.
     * Folders of those pages whose titles are numbers, such as years and months, are sorted too.
     */
    public Outline newestFirst(Predicate<Page> chosen) {
        Map<Integer, Instant> newest = new HashMap<>();
        for (int index : pages) {
            Page page = requireNonNull(entries.get(index).page);
            Instant date = page.moment("date")
                    .filter(moment -> chosen.test(page))
                    .map(OffsetDateTime::toInstant)
                    .orElse(null);
            for (int at = index;
                    date != null
                            && at != TOP
                            && (at == index || entries.get(at).title.matches("\\d+"));
                    at = parents[at]) newest.merge(at, date, BinaryOperator.maxBy(Comparator.naturalOrder()));
        }
        List<Entry> ordered = new ArrayList<>();
        addInOrder(TOP, newest, ordered);
        return new Outline(ordered);
    }

    private void addInOrder(int parent, Map<Integer, Instant> dates, List<Entry> ordered) {
        Iterator<Integer> dated = children(parent).stream()
                .filter(dates::containsKey)
                .sorted(Comparator.comparing((Integer index) -> requireNonNull(dates.get(index)))
                        .reversed())
                .iterator();
        for (int child : children(parent)) {
            int index = dates.containsKey(child) ? dated.next() : child;
            ordered.add(entries.get(index));
            if (ends[index] > index) addInOrder(index, dates, ordered);
        }
    }

    public List<Entry> entries() {
        return entries;
    }

    public Entry entry(int index) {
        return entries.get(index);
    }

    public OptionalInt indexOf(SitePath path) {
        Integer index = byPath.get(path);
        return index == null ? OptionalInt.empty() : OptionalInt.of(index);
    }

    public int parent(int index) {
        return parents[index];
    }

    /** The entry's place among its siblings, from 0. */
    public int position(int index) {
        return positions[index];
    }

    /** Whether the second entry is the first or lies under it. */
    public boolean holds(int index, int other) {
        return other >= index && other <= ends[index];
    }

    /** Whether the entry is a draft, or one lies under it. */
    public boolean holdsDraft(int index) {
        int next = drafts.nextSetBit(index);
        return next >= 0 && next <= ends[index];
    }

    public List<Integer> children(int index) {
        return children.getOrDefault(index, List.of());
    }

    /** The entries that have a page, in order. */
    public List<Integer> pageEntries() {
        return pages;
    }

    public List<Page> pages() {
        return pages.stream()
                .map(index -> requireNonNull(entries.get(index).page))
                .toList();
    }

    /**
     * Returns the index of the entry whose page is {@code by} pages after this entry's, or before it if {@code by} is
     * negative.
     */
    public OptionalInt step(int index, int by) {
        int number = pageNumbers[index] + by;
        return number >= 0 && number < pages.size() ? OptionalInt.of(pages.get(number)) : OptionalInt.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Outline outline && entries.equals(outline.entries);
    }

    @Override
    public int hashCode() {
        return entries.size();
    }
}
