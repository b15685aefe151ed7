package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.render.core.Links;
import dev.galley.render.index.LinkIndex;
import dev.galley.render.index.LinkTarget;
import dev.galley.render.index.LinkUse;
import dev.galley.render.index.Lookup;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out the edits for some moves. It opens the site a second time as the moves would leave it, takes for each link the
 * first spelling that leads to the same thing there, and then has the parsers read each edited file again.
 */
public final class MovePlanner {
    /** Where a link is written. */
    private record Place(SourceRef file, int start, String name) {}

    /** A link that must change, but is made by a directive or an expression. */
    private record Computed(LinkChange change, Aim aim) {}

    /** A use of a link, and what it leads to before the moves. */
    private record Found(LinkUse use, LinkTarget target) {}

    private final EditorQueries before;
    private final Site after;
    private final Moves moves;
    private final Export export;
    private final PlannedEdits edits;
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final Map<SourceRef, Map<Integer, Link>> linksOfMovedFiles = new HashMap<>();
    private final List<Computed> computed = new ArrayList<>();
    private Set<SourceRef> withOtherLayout = Set.of();

    /** @param unsaved the texts that an editor has open, which {@code before} already reads in place of those files */
    public MovePlanner(
            EditorQueries before, SiteOptions options, Moves moves, Map<SourceRef, String> unsaved, Export export) {
        this.export = export;
        this.before = before;
        this.moves = moves;
        after = Site.afterMoves(options, moves);
        unsaved.forEach(
                (file, text) -> after.sources().apply(after.sources().standIn(moves.after(file), Optional.of(text))));
        edits = new PlannedEdits(after, moves);
    }

    /** The site as it will be, once {@link #plan} has run. */
    Site after() {
        return after;
    }

    /** Throws a {@link SiteException} if the site could not be published after the moves, or a link cannot hold a name. */
    public MovePlan plan() {
        LinkIndex.Everything links = before.allLinks();
        for (Problem problem : links.unreadable())
            warnings.add(problem.asWarning().withNote("so any links in this file are left as they are"));
        Map<Place, List<LinkUse>> byPlace = new LinkedHashMap<>();
        List<LinkUse> all = new ArrayList<>(links.uses());
        Set<SitePath> leaving = leavingOutputs();
        all.addAll(before.printedValues(links, (page, target) -> leaving.contains(page) || leaving.contains(target)));
        for (LinkUse use : all) {
            if (use.lookup() == Lookup.VARIABLE
                    || use.path().isEmpty()
                    || use.path().startsWith(Links.NAMED)) continue;
            Span span = use.span();
            byPlace.computeIfAbsent(
                            new Place(
                                    span.file(), span.start(), use.link().name().content()),
                            place -> new ArrayList<>())
                    .add(use);
        }
        // The paths in settings, outlines and directives decide what is published where, so they come first.
        Map<Boolean, List<List<LinkUse>>> byBeingPlain = byPlace.values().stream()
                .collect(Collectors.partitioningBy(uses -> uses.stream().allMatch(this::needsNoOutputs)));
        respell(byBeingPlain.getOrDefault(true, List.of()));
        edits.delete(after.ask(site -> KeptUrls.redirectsMovedBackTo(before, site, moves)));
        after.ask(site -> {
            PublicationChanges changes = new PublicationChanges(before, site, moves);
            changes.refuseLiftedHolds();
            changes.refuseClashes();
            warnings.addAll(changes.warnings());
            withOtherLayout = changes.withOtherLayout();
            return changes;
        });
        respell(byBeingPlain.getOrDefault(false, List.of()).stream()
                .filter(uses -> !edits.isDeleted(uses.get(0).span()))
                .toList());
        edits.prove();
        for (Computed link : after.ask(
                site -> computed.stream().filter(each -> !isMended(site, each)).toList()))
            warn(link.change.use(), "it is not written out here, and should become '" + link.change.path() + "'");
        warnings.addAll(new QuotedNames(before, moves).warnings(all));
        Set<SourceRef> included = includedFiles(links.uses());
        KeptUrls urls = after.ask(site -> new KeptUrls(before, site, moves, included, export));
        edits.finish(urls.edits());
        warnings.addAll(urls.warnings());
        List<MovePlan.Rewrite> rewrites = edits.rewrites();
        LineShifts shifts = lineShifts(rewrites);
        return new MovePlan(
                moves,
                rewrites,
                urls.kept(),
                urls.changesUrls(),
                warnings.stream().map(shifts::apply).toList());
    }

    LineShifts lineShifts(List<MovePlan.Rewrite> rewrites) {
        return new LineShifts(rewrites, file -> after.sources().display(moves.after(file)));
    }

    /** The files that a directive puts into a page as they are. */
    private Set<SourceRef> includedFiles(List<LinkUse> uses) {
        return uses.stream()
                .filter(use ->
                        use.lookup() == Lookup.PATH && use.holder().path().isAnyMarkdown())
                .map(LinkUse::holder)
                .distinct()
                .flatMap(holder -> before.includedBy(holder).stream())
                .collect(Collectors.toSet());
    }

    /** The outputs of the files that move. */
    private Set<SitePath> leavingOutputs() {
        return before.files().stream()
                .filter(moves::moves)
                .flatMap(file -> before.outputOf(file).stream())
                .collect(Collectors.toSet());
    }

    private boolean needsNoOutputs(LinkUse use) {
        return switch (use.lookup()) {
            case PATH, FOLDER, SOURCE_URL, TEMPLATE, LAYOUT, ASSET ->
                before.target(use).flatMap(LinkTarget::output).isEmpty();
            default -> false;
        };
    }

    /** Whether a computed link has come right because the directive that makes it was rewritten. */
    private boolean isMended(EditorQueries site, Computed link) {
        Span span = link.change.use().span();
        try {
            return site.index(link.aim.use().holder()).links().stream()
                    .filter(use -> use.span().line() == span.line()
                            && use.lookup() == link.aim.use().lookup())
                    .anyMatch(use -> link.aim.isMetBy(site, use.path()));
        } catch (SiteException broken) {
            return false;
        }
    }

    private void respell(List<List<LinkUse>> links) {
        edits.addAll(after.ask(site ->
                links.stream().flatMap(uses -> change(site, uses).stream()).toList()));
    }

    /** @param uses those of one link, all of which one spelling must serve */
    private Optional<LinkChange> change(EditorQueries site, List<LinkUse> uses) {
        List<Found> live = new ArrayList<>();
        for (LinkUse use : uses) {
            boolean isInOldLayout = use.lookup().startsFromPage()
                    && !use.holder().equals(use.from())
                    && withOtherLayout.contains(use.from());
            if (!isInOldLayout) before.target(use).ifPresent(target -> live.add(new Found(use, target)));
        }
        if (live.isEmpty())
            return uses.size() == 1
                    ? outOfTheSite(uses.get(0)).or(() -> toOutsidePath(site, uses.get(0)))
                    : Optional.empty();
        List<Aim> aims = live.stream()
                .map(found -> Aim.of(moved(site, found.use), found.target, moves, before, site))
                .toList();
        LinkUse use = live.get(0).use;
        if (staysAsItIs(live, aims) && aims.stream().allMatch(aim -> aim.isMetBy(site, use.path())))
            return Optional.empty();
        Respelling respelling = new Respelling(use, LinkEnds.of(before, use, live.get(0).target));
        LinkEnds ends = LinkEnds.of(site, aims.get(0).use(), aims.get(0).target());
        for (String path : respelling.candidates(ends, live.size() == 1)) {
            if (!aims.stream().allMatch(aim -> aim.isMetBy(site, path))) continue;
            if (path.equals(use.path())) return Optional.empty();
            if (aims.stream().anyMatch(aim -> aim.climbsOutBy(path))) continue;
            LinkChange change = new LinkChange(use, respelling.withEquivalents(path));
            if (!change.isComputed()) return Optional.of(change);
            computed.add(new Computed(change, aims.get(0)));
            return Optional.empty();
        }
        // A pattern whose folder is left empty is reported as one that matches nothing.
        if (use.lookup() != Lookup.FOLDER)
            warn(
                    use,
                    live.size() > 1
                            ? "no one spelling suits all the pages that show it"
                            : "no spelling leads to where it led");
        return Optional.empty();
    }

    /** Whether neither end of a link moves. */
    private static boolean staysAsItIs(List<Found> live, List<Aim> aims) {
        return IntStream.range(0, live.size())
                .allMatch(i -> live.get(i).use.equals(aims.get(i).use())
                        && live.get(i).target.equals(aims.get(i).target()));
    }

    /** A link that climbs out of the site, as one to a repository's issues does, goes on leading to the same place. */
    private Optional<LinkChange> outOfTheSite(LinkUse use) {
        SourceRef from = use.from();
        SourceRef moved = moves.after(from);
        String path = use.path();
        boolean climbsOut = use.lookup().startsFromPage()
                && path.startsWith("../")
                && from.path().parent().resolve(path).isEmpty();
        if (!climbsOut || moved.equals(from) || moved.root() != from.root()) return Optional.empty();
        String climb = "../".repeat(from.path().parent().segments().size());
        if (!path.startsWith(climb)) return Optional.empty();
        String newClimb = "../".repeat(moved.path().parent().segments().size());
        LinkChange change = new LinkChange(use, List.of(newClimb + path.substring(climb.length())));
        return newClimb.equals(climb) || change.isComputed() ? Optional.empty() : Optional.of(change);
    }

    /** A relative link to a path that something else publishes goes on leading there. */
    private Optional<LinkChange> toOutsidePath(EditorQueries site, LinkUse use) {
        if (!use.lookup().startsFromPage() || !moves.moves(use.from())) return Optional.empty();
        Optional<String> rooted = before.site().outsideTarget(use.from(), use.shownAt(), use.path());
        if (rooted.isEmpty()) return Optional.empty();
        LinkUse now = moved(site, use);
        boolean startsFromSource = Urls.fromRoot(use.from().path(), use.path()).equals(rooted.get());
        String likeBefore = startsFromSource ? Urls.relative(now.from().path(), rooted.get()) : use.path();
        return Stream.of(likeBefore, Urls.relative(now.shownAt(), rooted.get()))
                .filter(path -> site.site()
                        .outsideTarget(now.from(), now.shownAt(), path)
                        .equals(rooted))
                .findFirst()
                .map(path -> new LinkChange(use, List.of(path)))
                .filter(change -> !change.path().equals(use.path()) && !change.isComputed());
    }

    private void warn(LinkUse use, String reason) {
        Span span = use.span();
        Text moved = new Text(
                after.sources().display(moves.after(span.file())), span.text().content());
        warnings.add(
                moved.error(span.start(), span.end(), "the link to '" + use.path() + "' is not rewritten: " + reason)
                        .asWarning());
    }

    /** A use as it is read after the moves. */
    private LinkUse moved(EditorQueries site, LinkUse use) {
        SourceRef from = moves.after(use.from());
        Link link = use.link();
        if (link.base().isPresent()) link = new Link(link.kind(), link.name(), Optional.of(movedBase(site, use)));
        SitePath shownAt =
                use.lookup().isUrl() && use.lookup() != Lookup.SOURCE_URL ? movedOutput(site, use) : use.shownAt();
        return new LinkUse(link, use.lookup(), moves.after(use.holder()), from, shownAt);
    }

    private SitePath movedOutput(EditorQueries site, LinkUse use) {
        if (use.lookup() == Lookup.SETTING) return use.shownAt();
        SourceRef from = moves.after(use.from());
        boolean hasNoOutput = use.shownAt().equals(use.from().path())
                && before.outputOf(use.from()).isEmpty();
        return hasNoOutput || before.isPublishedAs(use.from(), use.shownAt())
                ? site.outputOf(from).orElse(from.path())
                : use.shownAt();
    }

    /** A base may be a fixed folder, or follow the file that holds the link. The parser of the moved file knows which. */
    private SitePath movedBase(EditorQueries site, LinkUse use) {
        SourceRef base = SourceRef.content(use.link().base().orElseThrow());
        Span span = use.span();
        if (moves.moves(base) && !moves.moves(span.file()))
            return moves.after(base).path();
        if (!moves.moves(span.file()) && !moves.moves(use.holder())) return base.path();
        Link again = linksOfMovedFiles
                .computeIfAbsent(moves.after(span.file()), file -> linksByOffset(site, file))
                .get(span.start());
        if (again != null && again.base().isPresent()) return again.base().get();
        boolean isOwnFolder = base.path().equals(span.file().path().parent());
        return isOwnFolder
                ? moves.after(span.file()).path().parent()
                : moves.after(base).path();
    }

    private static Map<Integer, Link> linksByOffset(EditorQueries site, SourceRef file) {
        Map<Integer, Link> links = new HashMap<>();
        try {
            for (LinkUse use : site.index(file).links()) {
                if (use.span().file().equals(file)) links.putIfAbsent(use.span().start(), use.link());
            }
        } catch (SiteException notYetRewritten) {
            // The file can be read only once its links are right, so the bases have to be worked out.
        }
        return links;
    }
}
