package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.render.index.FileIndex;
import dev.galley.render.index.Lookup;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.source.disk.Sources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The changes to links that are planned so far, kept applied to the site as it will be. */
final class PlannedEdits {
    /** A link as a parser reads it. A move changes no line's number. */
    private record Read(SourceRef file, int line, String name, String path) {}

    private final Site after;
    private final Moves moves;
    private final List<LinkChange> changes = new ArrayList<>();

    PlannedEdits(Site after, Moves moves) {
        this.after = after;
        this.moves = moves;
    }

    void addAll(List<LinkChange> more) {
        changes.addAll(more);
        apply();
    }

    List<MovePlan.Rewrite> rewrites() {
        Map<SourceRef, Set<Edit>> byFile =
                new TreeMap<>(Comparator.comparing(SourceRef::root).thenComparing(SourceRef::path));
        for (LinkChange change : changes)
            change.edit()
                    .filter(edit -> !edit.replacement().equals(edit.at().written()))
                    .ifPresent(edit -> byFile.computeIfAbsent(
                                    edit.at().file(),
                                    file -> new TreeSet<>(Comparator.comparingInt(
                                            each -> each.at().start())))
                            .add(edit));
        return byFile.values().stream()
                .map(List::copyOf)
                .map(edits -> new MovePlan.Rewrite(edits.get(0).at().text(), edits))
                .toList();
    }

    private void apply() {
        Sources sources = after.sources();
        for (MovePlan.Rewrite rewrite : rewrites())
            sources.apply(sources.standIn(moves.after(rewrite.old().source()), Optional.of(rewrite.result())));
    }

    /**
     * Has the parsers read the edited files. A link that does not come back as it was meant gets its next spelling, and
     * if it has none left, this throws a {@link SiteException}.
     */
    void prove() {
        for (List<Integer> misread = after.ask(this::misread); !misread.isEmpty(); misread = after.ask(this::misread)) {
            List<Integer> withHope = misread.stream()
                    .filter(index -> changes.get(index).nextBest().isPresent())
                    .toList();
            if (withHope.isEmpty())
                throw new SiteException(misread.stream()
                        .map(changes::get)
                        .map(PlannedEdits::refusal)
                        .toList());
            withHope.forEach(
                    index -> changes.set(index, changes.get(index).nextBest().orElseThrow()));
            apply();
        }
    }

    private static Problem refusal(LinkChange change) {
        return change.use()
                .span()
                .error("this link would have to become '" + change.path() + "', which cannot be written here");
    }

    /** The positions of the changes whose links are not found, or not with the names that they should have. */
    private List<Integer> misread(EditorQueries site) {
        Map<SourceRef, Set<Read>> byHolder = new HashMap<>();
        List<Integer> misread = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            LinkChange change = changes.get(i);
            // No parser of its file knows a printed value for a link. Its new spelling needs no escape in any syntax.
            if (change.use().lookup() == Lookup.VALUE) continue;
            Span span = change.use().span();
            Read meant = new Read(moves.after(span.file()), span.line(), change.name(), change.path());
            boolean isRead = Stream.of(moves.after(change.use().holder()), meant.file)
                    .anyMatch(holder -> byHolder.computeIfAbsent(holder, file -> linksOf(site, file))
                            .contains(meant));
            if (!isRead) misread.add(i);
        }
        return misread;
    }

    private static Set<Read> linksOf(EditorQueries site, SourceRef file) {
        try {
            FileIndex index = site.index(file);
            return Stream.concat(index.links().stream(), index.fields().values().stream())
                    .map(use -> new Read(
                            use.span().file(),
                            use.span().line(),
                            use.link().name().content(),
                            use.path()))
                    .collect(Collectors.toSet());
        } catch (SiteException broken) {
            return Set.of();
        }
    }
}
