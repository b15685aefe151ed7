package dev.galley.move;

import static java.util.Objects.requireNonNull;

import dev.galley.render.EditorQueries;
import dev.galley.render.core.OldUrl;
import dev.galley.render.core.TakenPaths;
import dev.galley.site.page.Page;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Edit;
import dev.galley.source.format.RedirectTable;
import dev.galley.source.kind.PlacedPage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The edits that keep the exported URLs of moved pages leading to them. A page names such a URL in its {@code redirect_from} if
 * it can, and otherwise the settings do.
 */
final class KeptUrls {
    private final EditorQueries before;
    private final EditorQueries after;
    private final Moves moves;
    private final Set<SourceRef> included;
    private final boolean changesUrls;
    private final List<Edit> edits = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final Map<SitePath, SitePath> kept = new TreeMap<>();

    /** These three go by the output that the page has before the moves. */
    private final Map<SitePath, List<SitePath>> added = new TreeMap<>();

    private final Map<SitePath, List<OldUrl>> dropped = new TreeMap<>();
    private final Map<SitePath, String> feedIds = new TreeMap<>();
    private final List<SitePath> forSettings = new ArrayList<>();

    /** @param included the sources whose whole text stands in other pages, where front matter would show */
    KeptUrls(EditorQueries before, EditorQueries after, Moves moves, Set<SourceRef> included, Export export) {
        this.before = before;
        this.after = after;
        this.moves = moves;
        this.included = included;
        PageSuccessors successors = new PageSuccessors(before, after, moves);
        for (OldUrl old : before.site().oldUrls()) {
            if (old.file()
                    .filter(file -> successors.arrivesAt(file, old.source()))
                    .isPresent()) drop(old);
        }
        Map<SitePath, SitePath> movedPages = successors.ofMovedPages();
        changesUrls = !movedPages.isEmpty();
        try {
            Export published = export.or(WorkflowExport.of(before, successors));
            keepExported(movedPages, published);
            keepFeedIds(published);
            warnOfFiles(
                    successors.vacatedByOtherFiles().stream()
                            .filter(published.outputs())
                            .toList(),
                    successors);
        } catch (SiteException unreadable) {
            for (Problem problem : unreadable.problems())
                warnings.add(problem.asWarning().withNote("so the old URLs of moved pages get no redirects"));
        }
        editPages();
        editSettings();
    }

    /** The edits that take out of the settings each redirect to a page that moves back to the redirect's own path. */
    static List<Edit> redirectsMovedBackTo(EditorQueries before, EditorQueries after, Moves moves) {
        List<Settings.Redirect> redirects = before.site().settings().redirects();
        if (redirects.isEmpty()) return List.of();
        Map<SitePath, SitePath> successors = new PageSuccessors(before, after, moves).ofMovedPages();
        return redirects.stream()
                .filter(redirect -> before.site()
                        .serve(Urls.decode(Urls.path(Urls.fromRoot(SitePath.INDEX, redirect.target()))))
                        .filter(target -> redirect.path().equals(successors.get(target)))
                        .isPresent())
                .flatMap(redirect -> new RedirectTable(before.text(Settings.FILE)).dropping(redirect.path()).stream())
                .toList();
    }

    List<Edit> edits() {
        return edits;
    }

    /** Whether any page gets another URL, be it exported or not. */
    boolean changesUrls() {
        return changesUrls;
    }

    List<Problem> warnings() {
        return warnings;
    }

    /** Each old output that gets a redirect, and where that leads. */
    Map<SitePath, SitePath> kept() {
        return kept;
    }

    private void keepExported(Map<SitePath, SitePath> successors, Export export) {
        TakenPaths taken = new TakenPaths();
        after.site().routes().stream().filter(output -> !yieldsToOldUrl(output)).forEach(taken::add);
        Map<SitePath, List<OldUrl>> named = before.site().oldUrls().stream()
                .filter(old -> old.file().isPresent())
                .collect(Collectors.groupingBy(old -> old.file().orElseThrow()));
        successors.forEach((output, successor) -> {
            SitePath inTheWay = taken.inTheWayOf(output).orElse(null);
            if (output.equals(inTheWay) || output.equals(SitePath.NOT_FOUND)) return;
            String exported = export.texts().apply(output).orElse(null);
            if (exported == null) return;
            String fault = inTheWay == null ? OldUrl.faultOf(output) : "it cannot be in one export with " + inTheWay;
            if (!fault.isEmpty()) warnOfLoss(output, successor, fault);
            else if (keep(output, successor, exported, named.getOrDefault(output, List.of()))) taken.add(output);
        });
    }

    /** One warning stands for all, since a folder may hold hundreds of pictures. */
    private void warnOfFiles(List<SitePath> lost, PageSuccessors successors) {
        if (lost.isEmpty()) return;
        SitePath first = lost.get(0);
        String others = lost.size() == 1 ? " gets" : " and " + (lost.size() - 1) + " more get";
        warn(
                successors.sourceBefore(first).map(moves::after).orElse(Settings.FILE),
                "the old URL '" + first.url() + "'" + others
                        + " no redirect: only a page can redirect, so links from other sites will break");
    }

    /** Whether an output is only a redirect from an old URL, or the contents that stand in for a home page. */
    private boolean yieldsToOldUrl(SitePath output) {
        if (!output.isHtml() || after.catalog().page(after.reads(), output).isPresent()) return false;
        try {
            return after.site().isAddedUnasked(output);
        } catch (SiteException clash) {
            return false;
        }
    }

    /**
     * Returns whether the URL gets a new redirect.
     *
     * @param named the items of front matter that name it already
     */
    private boolean keep(SitePath output, SitePath successor, String exported, List<OldUrl> named) {
        Optional<SitePath> page = pageBefore(successor);
        SitePath own = page.orElse(output);
        List<OldUrl> rivals =
                named.stream().filter(old -> !old.page().equals(own)).toList();
        ExportedLikeness likeness = new ExportedLikeness(before.site(), exported);
        if (!rivals.stream().allMatch(rival -> likeness.isOf(own, rival.page()))) return false;
        rivals.forEach(this::drop);
        if (rivals.size() < named.size()) return false;
        kept.put(output, successor);
        if (page.isPresent())
            added.computeIfAbsent(own, key -> new ArrayList<>()).add(output);
        else forSettings.add(output);
        return true;
    }

    /** Where a page is before the moves, given where it is after them. It is empty unless it is a page at both times. */
    private Optional<SitePath> pageBefore(SitePath successor) {
        return after.catalog()
                .page(after.reads(), successor)
                .flatMap(page -> before.site().outputOf(moves.reversed().after(page.source())))
                .filter(output -> before.catalog().page(before.reads(), output).isPresent());
    }

    private void drop(OldUrl old) {
        dropped.computeIfAbsent(old.page(), page -> new ArrayList<>()).add(old);
    }

    private void editPages() {
        Set<SitePath> pages = new TreeSet<>(added.keySet());
        pages.addAll(dropped.keySet());
        pages.addAll(feedIds.keySet());
        Set<SourceRef> edited = new HashSet<>();
        for (SitePath page : pages) {
            SourceRef source =
                    before.catalog().page(before.reads(), page).orElseThrow().source();
            List<SitePath> olds = added.getOrDefault(page, List.of());
            Optional<String> feedId = Optional.ofNullable(feedIds.get(page));
            Optional<List<Edit>> made = mayEdit(source) && !edited.contains(source)
                    ? before.site().changeOldUrls(page, dropped.getOrDefault(page, List.of()), olds, feedId)
                    : Optional.empty();
            if (made.isEmpty()) {
                forSettings.addAll(olds);
                if (feedId.isPresent())
                    warn(
                            moves.after(source),
                            "feed readers will show this page as new, since it cannot hold its old URL as its '"
                                    + OldUrl.FEED_ID + "'");
                continue;
            }
            edited.add(source);
            edits.addAll(made.get());
        }
    }

    /** An edit through a symbolic link would change another page too. */
    private boolean mayEdit(SourceRef source) {
        Path file = before.sources().pathOf(source);
        return !included.contains(source) && Files.isWritable(file) && !Files.isSymbolicLink(file);
    }

    /** An entry's id is its URL unless the page has one, and a feed reader shows an entry with a new id as a new post. */
    private void keepFeedIds(Export export) {
        for (PlacedPage placed : before.catalog().plan(before.reads()).pages()) {
            Page page = before.site().page(placed.path()).orElse(null);
            if (page == null || hasFeedId(page) || !isInFeed(page, before.site().settings())) continue;
            if (!before.outputOf(page.source()).equals(Optional.of(page.path()))) continue;
            String id = before.catalog().lastingUrl(before.reads(), page);
            boolean changes = after.outputOf(moves.after(page.source()))
                    .flatMap(after.site()::page)
                    .filter(now ->
                            !after.catalog().lastingUrl(after.reads(), now).equals(id))
                    .isPresent();
            if (changes && export.outputs().test(page.path())) feedIds.put(page.path(), id);
        }
    }

    private static boolean hasFeedId(Page page) {
        return page.fields().containsKey(OldUrl.FEED_ID)
                || page.text("id").filter(id -> !Urls.isLocal(id)).isPresent();
    }

    private static boolean isInFeed(Page page, Settings settings) {
        return !page.draft()
                && page.updated().isPresent()
                && (settings.feeds().stream().anyMatch(feed -> feed.matches(page))
                        || settings.lists().stream().anyMatch(list -> list.feed() && list.matches(page)));
    }

    private void editSettings() {
        // A redirect in the settings would give away a page that the export leaves out, and would lead to nothing.
        List<SitePath> omitted = forSettings.stream()
                .filter(output -> after.site().isOmitted(requireNonNull(kept.get(output))))
                .toList();
        forSettings.removeAll(omitted);
        omitted.forEach(kept::remove);
        if (forSettings.isEmpty()) return;
        Map<String, String> targets = new TreeMap<>();
        for (SitePath output : forSettings)
            targets.put(output.url(), requireNonNull(kept.get(output)).url());
        Optional<Edit> edit = before.exists(Settings.FILE) && mayEdit(Settings.FILE)
                ? new RedirectTable(before.text(Settings.FILE)).adding(targets)
                : Optional.empty();
        edit.ifPresent(edits::add);
        if (edit.isPresent()) return;
        for (SitePath output : forSettings) {
            SitePath successor = requireNonNull(kept.remove(output));
            warnOfLoss(
                    output,
                    successor,
                    "the page cannot hold one, so write " + RedirectTable.line(output.url(), successor.url())
                            + " under [redirects] in " + Settings.FILE.path());
        }
    }

    private void warnOfLoss(SitePath output, SitePath successor, String reason) {
        SourceRef source = after.catalog()
                .page(after.reads(), successor)
                .map(PlacedPage::source)
                .or(() -> after.catalog().file(after.reads(), successor))
                .orElse(Settings.FILE);
        warn(source, "the old URL '" + output.url() + "' gets no redirect: " + reason);
    }

    private void warn(SourceRef source, String message) {
        Problem problem = Problem.error(after.sources().display(source), message);
        warnings.addAll(after.site().settings().unsilenced(List.of(Warning.OLD_URL.apply(problem))));
    }
}
