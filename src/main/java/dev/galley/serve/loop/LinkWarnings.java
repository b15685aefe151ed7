package dev.galley.serve.loop;

import dev.galley.check.BrokenLinks;
import dev.galley.check.DraftOnlyFiles;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** What a build would warn of beyond its pages' own problems: broken links, and files that only drafts use. */
final class LinkWarnings {
    /** Finding the links of a larger output takes so much memory and time that it would hold up every pass. */
    private static final int LARGEST_SEARCHED = 4 << 20;

    private final BiFunction<Snapshot, SitePath, List<Problem>> brokenLinks;
    private final BiFunction<Snapshot, SitePath, Set<SitePath>> usedFiles;

    LinkWarnings(Site site, boolean withFragments) {
        brokenLinks = site.remembered("broken links", (snapshot, path) -> {
            Output output = snapshot.output(path);
            if (withFragments) return BrokenLinks.withFragments(snapshot, output);
            return output.size() > LARGEST_SEARCHED ? List.of() : new BrokenLinks(snapshot).warnings(output);
        });
        usedFiles = site.remembered(
                "used files", (snapshot, path) -> DraftOnlyFiles.usedBy(snapshot, snapshot.output(path)));
    }

    /** Gathers the warnings of one pass. */
    final class Search {
        private final Snapshot snapshot;
        private final Report broken = new Report();
        private final DraftOnlyFiles draftFiles;

        private Search(Snapshot snapshot) {
            this.snapshot = snapshot;
            draftFiles = new DraftOnlyFiles(snapshot);
        }

        void visit(SitePath path) {
            if (!BrokenLinks.mayHoldLinks(path)) return;
            broken.add(path, brokenLinks.apply(snapshot, path));
            draftFiles.note(path, () -> snapshot.isOmitted(path) ? Set.of() : usedFiles.apply(snapshot, path));
        }

        /** @param allMade whether every output could be made. One that could not may well use a draft's file */
        List<Problem> warnings(boolean allMade) {
            List<Problem> warnings = new ArrayList<>(broken.problems());
            if (allMade) warnings.addAll(draftFiles.warnings());
            return warnings;
        }
    }

    Search search(Snapshot snapshot) {
        return new Search(snapshot);
    }
}
