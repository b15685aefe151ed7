package dev.galley.site.problem;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives what {@link NearMiss#closest} does, for many questions about the same names. The names are sorted, so those that
 * start alike lie together, and a whole run is passed over once its start is too many edits away. Any thread may ask.
 */
public final class NameIndex {
    private record Name(String lower, String written) {}

    private final Set<String> candidates;
    private volatile Name @Nullable [] sorted;

    /** The names must not change afterwards. They are sorted when the first question is asked. */
    public NameIndex(Set<String> candidates) {
        this.candidates = candidates;
    }

    public boolean contains(String name) {
        return candidates.contains(name);
    }

    private Name[] sorted() {
        Name[] names = sorted;
        if (names != null) return names;
        names = candidates.stream()
                .map(name -> new Name(name.toLowerCase(Locale.ROOT), name))
                .sorted(Comparator.comparing(Name::lower))
                .toArray(Name[]::new);
        sorted = names;
        return names;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NameIndex index && candidates.equals(index.candidates);
    }

    @Override
    public int hashCode() {
        return candidates.size();
    }

    public Optional<String> closest(String name) {
        if (candidates.isEmpty()) return Optional.empty();
        for (int edits = 0; edits <= NearMiss.mostEdits(name); edits++) {
            Search search = new Search(name.toLowerCase(Locale.ROOT));
            search.within(0, candidates.size(), 0, 0, edits);
            search.found.remove(name);
            if (!search.found.isEmpty()) return Optional.of(Collections.min(search.found));
        }
        return Optional.empty();
    }

    private final class Search {
        final Set<String> found = new HashSet<>();
        private final Name[] names = sorted();
        private final String wanted;

        Search(String wanted) {
            this.wanted = wanted;
        }

        /**
         * Looks among a run of names that agree in their first letters.
         *
         * @param depth how many letters they agree in
         * @param at how much of the wanted name those letters stand for
         */
        void within(int from, int to, int depth, int at, int edits) {
            if (edits == 0 || to - from == 1) {
                compareRests(from, to, depth, at, edits);
                return;
            }
            if (at < wanted.length()) within(from, to, depth, at + 1, edits - 1);
            int start = from;
            for (; start < to && names[start].lower.length() == depth; start++) {
                if (at == wanted.length()) found.add(names[start].written);
            }
            for (int end; start < to; start = end) {
                char letter = names[start].lower.charAt(depth);
                end = firstFrom(start, to, depth, letter + 1);
                within(start, end, depth + 1, at, edits - 1);
                if (at == wanted.length()) continue;
                within(start, end, depth + 1, at + 1, letter == wanted.charAt(at) ? edits : edits - 1);
                if (at + 1 < wanted.length() && letter == wanted.charAt(at + 1))
                    swapped(start, end, depth + 1, at, edits);
            }
        }

        private void swapped(int from, int to, int depth, int at, int edits) {
            int start = firstFrom(from, to, depth, wanted.charAt(at));
            int end = firstFrom(start, to, depth, wanted.charAt(at) + 1);
            if (start < end) within(start, end, depth + 1, at + 2, edits - 1);
        }

        /** With no edit left, only the names that go on as the wanted one does need be looked at. */
        private void compareRests(int from, int to, int depth, int at, int edits) {
            int start = from;
            int end = to;
            for (int i = 0; end - start > 1 && at + i < wanted.length(); i++) {
                start = firstFrom(start, end, depth + i, wanted.charAt(at + i));
                end = firstFrom(start, end, depth + i, wanted.charAt(at + i) + 1);
            }
            for (int i = start; i < end && NearMiss.distance(wanted, at, names[i].lower, depth, edits) <= edits; i++)
                found.add(names[i].written);
        }

        /** The first of a run whose letter at a depth is the given one or later. A name that has ended comes before all. */
        private int firstFrom(int from, int to, int depth, int letter) {
            int low = from;
            for (int high = to; low < high; ) {
                int middle = (low + high) >>> 1;
                String name = names[middle].lower;
                if (name.length() <= depth || name.charAt(depth) < letter) low = middle + 1;
                else high = middle;
            }
            return low;
        }
    }
}
