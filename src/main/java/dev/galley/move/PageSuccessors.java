package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Settings;
import dev.galley.source.kind.FolderPlan;
import dev.galley.source.kind.PlacedPage;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Where the pages of a site are published after some moves. */
final class PageSuccessors {
    private final EditorQueries before;
    private final EditorQueries after;
    private final Moves moves;
    private final Map<SitePath, SourceRef> oldOwners;
    private final Map<SitePath, SourceRef> newOwners;

    PageSuccessors(EditorQueries before, EditorQueries after, Moves moves) {
        this.before = before;
        this.after = after;
        this.moves = moves;
        oldOwners = owners(before);
        newOwners = owners(after);
    }

    /** The source behind each output that shows one. A README that is its folder's index has two such outputs. */
    private static Map<SitePath, SourceRef> owners(EditorQueries site) {
        FolderPlan plan = site.catalog().plan(site.reads());
        Map<SitePath, SourceRef> owners = new HashMap<>();
        for (PlacedPage page : plan.pages()) {
            if (page.syntax() != PlacedPage.Syntax.LIST && page.syntax() != PlacedPage.Syntax.RECORD)
                owners.putIfAbsent(page.path(), page.source());
        }
        Set<SourceRef> pages = Set.copyOf(owners.values());
        plan.aliases().forEach((path, page) -> owners.putIfAbsent(path, page.source()));
        for (Settings.Redirect redirect : plan.redirects()) {
            if (pages.contains(redirect.source())) owners.putIfAbsent(redirect.path(), redirect.source());
        }
        for (FolderPlan.PlacedFile file : plan.files()) owners.putIfAbsent(file.path(), file.source());
        plan.plainPlaces().forEach((path, places) -> {
            SourceRef source = owners.get(path);
            if (source != null) places.forEach(place -> owners.putIfAbsent(place, source));
        });
        return owners;
    }

    /** Each HTML output that no longer shows its page, with the output that does. A page that is no longer published has none. */
    Map<SitePath, SitePath> ofMovedPages() {
        Map<SitePath, SitePath> found = new TreeMap<>();
        for (SitePath output : before.site().routes()) {
            if (output.isHtml()) successorOf(output).ifPresent(successor -> found.put(output, successor));
        }
        // A project publishes some files only because a page links to them.
        for (SourceRef file : before.files()) {
            if (!file.isContent() || !file.path().isHtml() || !moves.moves(file)) continue;
            before.outputOf(file)
                    .ifPresent(output -> after.outputOf(moves.after(file))
                            .filter(successor -> !before.site().isRoute(output) && !successor.equals(output))
                            .ifPresent(successor -> found.put(output, successor)));
        }
        return found;
    }

    /** The outputs other than pages that the moves take away: moved files, and feeds that go with their folder. */
    Set<SitePath> vacatedByOtherFiles() {
        Set<SitePath> found = new TreeSet<>();
        for (SourceRef file : before.files()) {
            if (file.isContent() && moves.moves(file)) before.outputOf(file).ifPresent(found::add);
        }
        for (SitePath output : before.site().routes()) {
            if (!output.isHtml() && successorOf(output).isPresent()) found.add(output);
        }
        found.removeIf(output -> output.isHtml() || after.site().isRoute(output));
        return found;
    }

    /** The source that an output shows before the moves. */
    Optional<SourceRef> sourceBefore(SitePath output) {
        return Optional.ofNullable(oldOwners.get(output))
                .or(() -> before.catalog().kind(before.reads()).referredFile(before.reads(), output));
    }

    private Optional<SitePath> successorOf(SitePath output) {
        SourceRef owner = oldOwners.get(output);
        if (owner != null)
            return shows(output, owner) ? Optional.empty() : after.site().outputOf(moves.after(owner));
        // The pages of a list have no source, but go where their folder goes.
        SitePath alongside = moves.after(SourceRef.content(output)).path();
        boolean goesAlong = !after.site().isRoute(output) && after.site().isRoute(alongside);
        return goesAlong ? Optional.of(alongside) : Optional.empty();
    }

    /** Whether an output shows a source after the moves. The source has its old name. */
    boolean shows(SitePath output, SourceRef source) {
        return moves.after(source).equals(newOwners.get(output));
    }

    /** Whether the moves bring a source to an output that did not show it. */
    boolean arrivesAt(SitePath output, SourceRef source) {
        return shows(output, source) && !source.equals(oldOwners.get(output));
    }
}
