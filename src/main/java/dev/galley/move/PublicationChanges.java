package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.render.core.Publication;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What some moves change about how files are published, apart from their paths. */
final class PublicationChanges {
    private final EditorQueries before;
    private final EditorQueries after;
    private final Moves moves;
    private final Map<SourceRef, PlacedPage> oldPages;
    private final Map<SourceRef, PlacedPage> newPages;

    /** By their old names. A project lists no file that its rules leave out, so some are listed only after the moves. */
    private final Set<SourceRef> files = new LinkedHashSet<>();

    private final Set<SourceRef> withOtherLayout = new HashSet<>();

    PublicationChanges(EditorQueries before, EditorQueries after, Moves moves) {
        this.before = before;
        this.after = after;
        this.moves = moves;
        oldPages = pages(before);
        newPages = pages(after);
        files.addAll(before.files());
        files.addAll(oldPages.keySet());
        Stream.concat(after.files().stream(), newPages.keySet().stream())
                .map(moves.reversed()::after)
                .forEach(files::add);
    }

    /** Throws a {@link SiteException} if a file that is held back, and that no move names, would be held back no longer. */
    void refuseLiftedHolds() {
        LiftedHolds lifted = new LiftedHolds(before, moves);
        for (SourceRef file : files) {
            holdOn(before, oldPages, file)
                    .filter(_ -> isPublished(after, newPages, moves.after(file)))
                    .ifPresent(hold -> lifted.add(file, hold));
        }
        lifted.refuse();
    }

    /** A file that is published only while a page refers to it counts as published, since no rule then keeps it private. */
    private static Optional<Hold> holdOn(EditorQueries site, Map<SourceRef, PlacedPage> pages, SourceRef file) {
        PlacedPage page = pages.get(file);
        if (!file.isContent() || (page != null && !site.site().isOmitted(page.path()))) return Optional.empty();
        return site.site().publication(file.path(), _ -> true) instanceof Publication.HeldBack held
                ? Optional.of(held.hold())
                : Optional.empty();
    }

    private static boolean isPublished(EditorQueries site, Map<SourceRef, PlacedPage> pages, SourceRef file) {
        return file.isContent()
                ? holdOn(site, pages, file).isEmpty()
                : site.site().outputOf(file).isPresent();
    }

    /** Throws a {@link SiteException} if outputs would clash that do not clash now. */
    void refuseClashes() {
        List<Problem> old = clashes(before);
        List<Problem> now = clashes(after);
        if (now.size() > old.size())
            SiteException.throwIfAny(
                    now.stream().filter(clash -> !old.contains(clash)).toList());
    }

    private static List<Problem> clashes(EditorQueries site) {
        Set<Problem> found = new LinkedHashSet<>();
        for (SitePath output : site.site().routes()) {
            try {
                site.routes().find(site.reads(), output);
            } catch (SiteException clash) {
                found.addAll(clash.problems());
            }
        }
        return List.copyOf(found);
    }

    /** The pages that get another layout, by their old names. They are found by {@link #warnings}. */
    Set<SourceRef> withOtherLayout() {
        return withOtherLayout;
    }

    List<Problem> warnings() {
        List<Problem> found = new ArrayList<>();
        for (SourceRef file : files) {
            SourceRef moved = moves.after(file);
            PlacedPage old = oldPages.get(file);
            PlacedPage now = newPages.get(moved);
            List<String> changes =
                    old != null && now != null ? ofPage(old, now) : ofFile(file, old != null, now != null);
            for (String change : changes)
                found.add(new Text(after.sources().display(moved), "")
                        .error(0, change)
                        .asWarning());
        }
        return found;
    }

    private static Map<SourceRef, PlacedPage> pages(EditorQueries site) {
        Map<SourceRef, PlacedPage> pages = new LinkedHashMap<>();
        for (PlacedPage page : site.catalog().plan(site.reads()).pages()) {
            if (page.syntax() != PlacedPage.Syntax.LIST && page.syntax() != PlacedPage.Syntax.RECORD)
                pages.putIfAbsent(page.source(), page);
        }
        return pages;
    }

    private List<String> ofFile(SourceRef file, boolean wasPage, boolean isPage) {
        boolean wasPublished = isPublished(before, oldPages, file);
        boolean isPublished = isPublished(after, newPages, moves.after(file));
        if (wasPublished != isPublished)
            return List.of(
                    isPublished ? "this file was not published, and now is" : "this file is no longer published");
        if (!isPublished || wasPage == isPage) return List.of();
        return List.of(
                isPage
                        ? "this file was published as it is, and is now rendered"
                        : "this file was rendered, and is now published as it is");
    }

    private List<String> ofPage(PlacedPage oldPlace, PlacedPage newPlace) {
        List<String> changes = new ArrayList<>();
        if (oldPlace.syntax() != newPlace.syntax()) changes.add("this file is now read in another syntax");
        Page old = before.site().page(oldPlace.path()).orElse(null);
        Page now = after.site().page(newPlace.path()).orElse(null);
        if (old == null || now == null) return changes;
        if (old.draft() != now.draft())
            changes.add(now.draft() ? "this page is now a draft" : "this page is no longer a draft");
        if (!newPlace.syntax().isJinja()
                && newPlace.syntax() != PlacedPage.Syntax.TEXT
                && now.text("layout").isEmpty()) {
            SourceRef oldLayout = folderLayout(before, old);
            SourceRef newLayout = folderLayout(after, now);
            if (!moves.after(oldLayout).equals(newLayout)) {
                withOtherLayout.add(old.source());
                changes.add("this page now has the layout " + after.sources().display(newLayout) + ", and not "
                        + before.sources().display(oldLayout));
            }
        }
        Map<Integer, String> oldLists = collections(before, old);
        Map<Integer, String> newLists = collections(after, now);
        oldLists.forEach((position, list) -> {
            if (!newLists.containsKey(position)) changes.add("this page is no longer in " + list);
        });
        newLists.forEach((position, list) -> {
            if (!oldLists.containsKey(position)) changes.add("this page is now in " + list);
        });
        return changes;
    }

    private static SourceRef folderLayout(EditorQueries site, Page page) {
        return site.templates().folderLayout(site.reads(), page.source().path().parent());
    }

    /** The lists and feeds whose patterns take in a page, by their positions, since a move may change their paths. */
    private static Map<Integer, String> collections(EditorQueries site, Page page) {
        Settings settings = site.site().settings();
        Map<Integer, String> names = new LinkedHashMap<>();
        int position = 0;
        for (Settings.Listing list : settings.lists()) {
            if (list.matches(page) && !page.path().equals(list.index()))
                names.put(position, "the list at " + list.index().url());
            position++;
        }
        for (Settings.Feed feed : settings.feeds()) {
            if (feed.matches(page))
                names.put(position, "the feed " + feed.path().url());
            position++;
        }
        return names;
    }
}
