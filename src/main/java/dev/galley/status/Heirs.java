package dev.galley.status;

import dev.galley.search.Tokenizer;
import dev.galley.site.path.SitePath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the page that each of some lost ones seems to have become, by the runs of three words that they share. Any thread may
 * offer a page.
 */
final class Heirs {
    private static final int RUN = 3;
    /** The share of their words that two pages must have in common. */
    private static final double LEAST_LIKENESS = 0.5;
    /** A page that was exported beside the lost one must share this many runs with it, since short pages are alike by chance. */
    private static final int LEAST_RUNS_OF_OLD_PAGE = 3;
    /** Bounds the memory. The lost pages beyond it are told by their names alone. */
    static final int MOST_RUNS = 4_000_000;

    private static final int MOST_HOLDERS = 50;

    /** All that is needed of a lost page's words. */
    static final class Words {
        private final int[] runs;

        Words(List<String> blocks) {
            runs = runsOf(blocks);
        }

        int count() {
            return runs.length;
        }
    }

    private record Lost(SitePath path, int runs) {}

    private record Claim(SitePath lost, SitePath heir, double strength) {}

    private final List<Lost> lost = new ArrayList<>();
    private final Map<String, List<Integer>> byName = new HashMap<>();
    /** Sorted. Each has a run's hash in its upper half, and the number of a lost page that holds the run in its lower. */
    private final long[] runs;

    private final Map<SitePath, List<Claim>> claims = new ConcurrentHashMap<>();

    Heirs(Map<SitePath, Words> pages) {
        LongStream.Builder all = LongStream.builder();
        pages.forEach((path, words) -> {
            for (int run : words.runs) all.add((long) run << Integer.SIZE | lost.size());
            byName.computeIfAbsent(nameOf(path), name -> new ArrayList<>()).add(lost.size());
            lost.add(new Lost(path, words.count()));
        });
        runs = all.build().sorted().toArray();
    }

    /**
     * Compares a page with the lost ones. It replaces any earlier version of that page.
     *
     * @param isNew whether the export lacks it
     */
    void offer(SitePath path, OwnWords words, boolean isNew) {
        int[] own = runsOf(words.texts());
        int ofLayout = runsOf(PageText.textsOf(words.page().parts())).length - own.length;
        Map<Integer, Integer> shared = sharedRuns(own);
        Map<Integer, Double> strengths = new HashMap<>();
        shared.forEach((number, common) -> {
            // The lost page is taken to have had as many words from its layout as this one has.
            int lostOwn = Math.max(common, lost.get(number).runs - ofLayout);
            double likeness = 2.0 * common / (own.length + lostOwn);
            if (likeness >= LEAST_LIKENESS && (isNew || common >= LEAST_RUNS_OF_OLD_PAGE))
                strengths.put(number, likeness);
        });
        // A new page of the same name is an heir though it was rewritten, and wins among pages that are alike.
        for (int number : isNew ? byName.getOrDefault(nameOf(path), List.of()) : List.<Integer>of())
            strengths.merge(number, LEAST_LIKENESS / 4, Double::sum);
        double forBeingNew = isNew ? LEAST_LIKENESS / 8 : 0;
        claims.put(
                path,
                strengths.entrySet().stream()
                        .map(found -> new Claim(lost.get(found.getKey()).path, path, found.getValue() + forBeingNew))
                        .toList());
    }

    void keepOnly(Set<SitePath> pages) {
        claims.keySet().retainAll(pages);
    }

    /** The heir of each lost page that has one. Where two pages have the same claim, there is none. */
    Map<SitePath, SitePath> chosen() {
        Map<SitePath, Claim> best = new HashMap<>();
        Set<SitePath> tied = new HashSet<>();
        claims.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Claim::strength).reversed())
                .forEach(claim -> {
                    Claim first = best.putIfAbsent(claim.lost, claim);
                    if (first != null && first.strength == claim.strength) tied.add(claim.lost);
                });
        best.keySet().removeAll(tied);
        return best.values().stream().collect(Collectors.toMap(Claim::lost, Claim::heir));
    }

    private Map<Integer, Integer> sharedRuns(int[] own) {
        Map<Integer, Integer> shared = new HashMap<>();
        for (int run : own) {
            int found = Arrays.binarySearch(runs, (long) run << Integer.SIZE);
            int first = found < 0 ? -found - 1 : found;
            // What many pages have, such as a notice of copyright, tells none from another.
            if (first + MOST_HOLDERS < runs.length && (int) (runs[first + MOST_HOLDERS] >> Integer.SIZE) == run)
                continue;
            for (int at = first; at < runs.length && (int) (runs[at] >> Integer.SIZE) == run; at++)
                shared.merge((int) runs[at], 1, Integer::sum);
        }
        return shared;
    }

    private static String nameOf(SitePath path) {
        return path.isIndex() ? path.parent().name() : path.stem();
    }

    /** The distinct hashes of the runs. A block that is shorter than a run counts as one. */
    private static int[] runsOf(List<String> blocks) {
        IntStream.Builder hashes = IntStream.builder();
        for (String block : blocks) {
            IntStream.Builder cut = IntStream.builder();
            Tokenizer.cut(block, (text, start, end, counts) -> {
                int hash = 0;
                for (int i = start; i < end; i++) hash = (hash + text[i]) * 0x9E3779B1;
                if (counts) cut.add(hash);
            });
            int[] words = cut.build().toArray();
            for (int first = 0; first < words.length && (first == 0 || first + RUN <= words.length); first++) {
                int hash = 0;
                for (int i = first; i < Math.min(first + RUN, words.length); i++) hash = hash * 31 + words[i];
                hashes.add(hash);
            }
        }
        int[] sorted = hashes.build().toArray();
        Arrays.sort(sorted);
        int distinct = 0;
        for (int hash : sorted) {
            if (distinct == 0 || sorted[distinct - 1] != hash) sorted[distinct++] = hash;
        }
        return Arrays.copyOf(sorted, distinct);
    }
}
