package dev.galley.serve.core;

import dev.galley.site.problem.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * Holds a new problem back while the files are in the middle of changing. One that is owed to a file that vanishes in a
 * moment, or that was cut short while it was read, is then never told. One thread at a time may use it.
 */
public final class ConfirmedProblems {
    /** Files may never be at rest, as when one is a log. A problem that lasts this long is real all the same. */
    private static final Duration LONGEST_DOUBT = Duration.ofSeconds(5);

    private Set<String> confirmed = Set.of();

    /** When each problem in doubt was first found, by its headline. */
    private Map<String, Long> doubted = Map.of();

    /**
     * Takes all the problems that there seem to be, and returns those that may be told.
     *
     * @param isAtRest whether no change is on its way. It is asked only if there is a new problem
     */
    public List<Problem> among(Collection<Problem> found, BooleanSupplier isAtRest) {
        boolean allStand =
                found.stream().allMatch(problem -> confirmed.contains(problem.headline())) || isAtRest.getAsBoolean();
        long now = System.nanoTime();
        List<Problem> standing = new ArrayList<>();
        Map<String, Long> stillDoubted = new HashMap<>();
        for (Problem problem : found) {
            String headline = problem.headline();
            long since = doubted.getOrDefault(headline, now);
            if (allStand || confirmed.contains(headline) || now - since > LONGEST_DOUBT.toNanos())
                standing.add(problem);
            else stillDoubted.put(headline, since);
        }
        confirmed = standing.stream().map(Problem::headline).collect(Collectors.toSet());
        doubted = stillDoubted;
        return standing;
    }

    /** Whether a problem was held back, so that it must be looked for again soon. */
    public boolean hasDoubts() {
        return !doubted.isEmpty();
    }
}
