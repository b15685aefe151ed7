package dev.galley.format;

import dev.galley.format.OutputComparison.Difference;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the rewrites that would change the site. They are tried all at once, and an output that differs is laid to the
 * rewritten file that it is made from. So the number of passes over the site does not grow with the number of refusals.
 */
final class RewriteTrial {
    private final OutputComparison comparison;
    private final Map<SourceRef, String> unsaved;
    private final Map<SourceRef, String> rewritten;
    private final Map<SourceRef, SitePath> refused = new HashMap<>();

    private RewriteTrial(
            OutputComparison comparison, Map<SourceRef, String> unsaved, Map<SourceRef, String> rewritten) {
        this.comparison = comparison;
        this.unsaved = unsaved;
        this.rewritten = rewritten;
    }

    /** Returns the files to leave alone, each with an output that it would change. The rest together change nothing. */
    static Map<SourceRef, SitePath> refusals(
            OutputComparison comparison, Map<SourceRef, String> unsaved, Map<SourceRef, String> rewritten) {
        RewriteTrial trial = new RewriteTrial(comparison, unsaved, rewritten);
        trial.tryAll(List.copyOf(rewritten.keySet()));
        return trial.refused;
    }

    /** The site is the same when this starts, and again when it ends. */
    private void tryAll(List<SourceRef> files) {
        files.forEach(file -> comparison.setText(file, Optional.ofNullable(rewritten.get(file))));
        Set<SourceRef> onTrial = new LinkedHashSet<>(files);
        while (!onTrial.isEmpty()) {
            List<Difference> differences = comparison.differences();
            if (differences.isEmpty()) return;
            Map<SourceRef, SitePath> causes = causes(differences, onTrial);
            if (causes.isEmpty()) {
                tryInTwoParts(List.copyOf(onTrial), differences);
                return;
            }
            refused.putAll(causes);
            causes.keySet().forEach(this::restore);
            causes.keySet().forEach(onTrial::remove);
        }
    }

    /** The files that are the only one on trial among the sources of an output that differs. */
    private static Map<SourceRef, SitePath> causes(List<Difference> differences, Set<SourceRef> onTrial) {
        if (onTrial.size() == 1)
            return Map.of(onTrial.iterator().next(), differences.get(0).output());
        boolean mayBeEchoes = differences.stream().anyMatch(Difference::showsElsewhere);
        Map<SourceRef, SitePath> causes = new HashMap<>();
        for (Difference difference : differences) {
            if (mayBeEchoes && !difference.showsElsewhere()) continue;
            List<SourceRef> suspects =
                    difference.sources().stream().filter(onTrial::contains).toList();
            if (suspects.size() == 1) causes.putIfAbsent(suspects.get(0), difference.output());
        }
        return causes;
    }

    /** Files that many of the outputs share, such as layouts, are tried apart from the others. Failing that, halves are. */
    private void tryInTwoParts(List<SourceRef> files, List<Difference> differences) {
        files.forEach(this::restore);
        Map<SourceRef, Integer> uses = new HashMap<>();
        differences.forEach(difference -> difference.sources().forEach(file -> uses.merge(file, 1, Integer::sum)));
        double mean = files.stream()
                .filter(uses::containsKey)
                .mapToInt(file -> uses.getOrDefault(file, 0))
                .average()
                .orElse(0);
        Map<Boolean, List<SourceRef>> byBeingShared =
                files.stream().collect(Collectors.partitioningBy(file -> uses.getOrDefault(file, 0) > mean));
        List<SourceRef> shared = byBeingShared.getOrDefault(true, List.of());
        tryAll(shared.isEmpty() ? files.subList(0, files.size() / 2) : byBeingShared.getOrDefault(false, List.of()));
        tryAll(shared.isEmpty() ? files.subList(files.size() / 2, files.size()) : shared);
    }

    private void restore(SourceRef file) {
        comparison.setText(file, Optional.ofNullable(unsaved.get(file)));
    }
}
