package dev.galley.move;

import dev.galley.check.BrokenLinks;
import dev.galley.render.Site;
import dev.galley.render.SitePass;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a build of a site would report. Comparing that before and after a move finds what no index can, such as a link that
 * a template computes.
 */
record BuildProblems(List<Problem> problems) {
    /** A move changes the names in messages and the columns, so those do not count. */
    private record Place(String file, int line, String rule) {}

    static BuildProblems of(Site site) {
        return site.read(snapshot -> {
            BrokenLinks links = new BrokenLinks(snapshot);
            Report broken = new Report();
            Report others = SitePass.of(snapshot)
                    .including(path -> !snapshot.isOmitted(path) && !snapshot.isSlow(path))
                    .onAllCores((done, total) -> {})
                    .run(output -> broken.add(output.path(), links.warnings(output)))
                    .report();
            return new BuildProblems(Stream.concat(others.problems().stream(), broken.problems().stream())
                    .toList());
        });
    }

    /** @param renamed gives the name that a file of the earlier problems has now */
    List<Problem> since(BuildProblems earlier, UnaryOperator<String> renamed, LineShifts shifts) {
        Map<Place, List<Problem>> known = earlier.byPlace(problem -> {
            String file = renamed.apply(problem.file());
            return new Place(file, shifts.lineAfter(file, problem.line()), problem.rule());
        });
        List<Problem> fresh = new ArrayList<>();
        byPlace(problem -> new Place(problem.file(), problem.line(), problem.rule()))
                .forEach((place, now) -> {
                    List<Problem> old = known.getOrDefault(place, List.of());
                    if (now.size() <= old.size()) return;
                    Set<String> messages = old.stream().map(Problem::message).collect(Collectors.toSet());
                    now.stream()
                            .filter(problem -> !messages.contains(problem.message()))
                            .forEach(fresh::add);
                });
        return fresh;
    }

    private Map<Place, List<Problem>> byPlace(Function<Problem, Place> placeOf) {
        return problems.stream().collect(Collectors.groupingBy(placeOf, LinkedHashMap::new, Collectors.toList()));
    }
}
