package dev.galley.site.problem;

import dev.galley.site.path.SitePath;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gathers problems from many pages and threads, and lists each once, with the number of pages that it hit. */
public final class Report {
    private static final Comparator<Problem> ORDER = Comparator.comparing(Problem::file)
            .thenComparingInt(Problem::line)
            .thenComparingInt(Problem::column)
            .thenComparing(Problem::message);

    private record Tally(Problem problem, SitePath firstPage, int pages) {
        Tally merge(Tally other) {
            // Keep the notes of the page that sorts first, so that the report does not depend on the order of threads.
            Tally first = firstPage.compareTo(other.firstPage) <= 0 ? this : other;
            return new Tally(first.problem, first.firstPage, pages + other.pages);
        }
    }

    private final Map<String, Tally> tallies = new ConcurrentHashMap<>();

    /** Adds problems that belong to no page. */
    public void add(Collection<Problem> problems) {
        for (Problem problem : problems) {
            tallies.merge(problem.headline(), new Tally(problem, SitePath.ROOT, 0), Tally::merge);
        }
    }

    public void add(SitePath page, Collection<Problem> problems) {
        Set<String> seen = new HashSet<>();
        for (Problem problem : problems) {
            if (seen.add(problem.headline()))
                tallies.merge(problem.headline(), new Tally(problem, page, 1), Tally::merge);
        }
    }

    public boolean hasErrors() {
        return tallies.values().stream().anyMatch(tally -> tally.problem.isError());
    }

    public List<Problem> problems() {
        return tallies.values().stream()
                .map(t -> t.pages > 1
                        ? t.problem.withNote(String.format(Locale.ROOT, "affects %,d pages", t.pages))
                        : t.problem)
                .sorted(ORDER)
                .toList();
    }
}
