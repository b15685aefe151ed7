package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.render.index.FileIndex;
import dev.galley.render.index.Lookup;
import dev.galley.site.path.Ignored;
import dev.galley.site.path.Moves;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Edit;
import dev.galley.site.text.Span;
import dev.galley.source.disk.Sources;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The changes to links that are planned so far, kept applied to the site as it will be. */
final class PlannedEdits {
    /** A link as a parser reads it. No line's number changes before the links are proved. */
    private record Read(SourceRef file, int line, String name, String path) {}

    private final Site after;
    private final Moves moves;
    private final List<LinkChange> changes = new ArrayList<>();

    private final List<Edit> deletions = new ArrayList<>();
    private List<Edit> others = List.of();

    PlannedEdits(Site after, Moves moves) {
        this.after = after;
        this.moves = moves;
    }

    void addAll(List<LinkChange> more) {
        changes.addAll(more);
        apply();
    }

    /** Takes whole lines out of files. Until {@link #finish} they are only left blank. */
    void delete(List<Edit> lines) {
        deletions.addAll(lines);
        others = deletions.stream()
                .map(edit -> new Edit(
                        edit.at(), "\n".repeat(LineShifts.lineEnds(edit.at().written()))))
                .toList();
        apply();
    }

    boolean isDeleted(Span span) {
        return deletions.stream().anyMatch(deletion -> overlap(deletion.at(), span));
    }

    /** Adds the edits that are not to links, once those are proved. */
    void finish(List<Edit> more) {
        others = Stream.concat(deletions.stream(), more.stream()).toList();
        if (!others.isEmpty()) apply();
    }

    List<MovePlan.Rewrite> rewrites() {
        Map<SourceRef, Map<Integer, Edit>> links = new HashMap<>();
        for (LinkChange change : changes)
            change.edit()
                    .filter(edit -> !edit.replacement().equals(edit.at().written()))
                    .ifPresent(edit -> links.computeIfAbsent(edit.at().file(), file -> new HashMap<>())
                            .putIfAbsent(edit.at().start(), edit));
        Map<SourceRef, List<Edit>> rest =
                others.stream().collect(Collectors.groupingBy(edit -> edit.at().file()));
        return Stream.concat(links.keySet().stream(), rest.keySet().stream())
                .distinct()
                .sorted(Comparator.comparing(SourceRef::root).thenComparing(SourceRef::path))
                .map(file -> rewrite(links.getOrDefault(file, Map.of()).values(), rest.getOrDefault(file, List.of())))
                .toList();
    }

    private static MovePlan.Rewrite rewrite(Collection<Edit> links, List<Edit> rest) {
        List<Edit> all = new ArrayList<>(rest);
        for (Edit link : links) {
            if (rest.stream().noneMatch(other -> overlap(other.at(), link.at()))) all.add(link);
        }
        all.sort(Comparator.comparingInt((Edit edit) -> edit.at().start())
                .thenComparingInt(edit -> edit.at().end()));
        return new MovePlan.Rewrite(all.get(0).at().text(), all, all.size() - rest.size());
    }

    private static boolean overlap(Span one, Span other) {
        return one.file().equals(other.file()) && one.start() < other.end() && other.start() < one.end();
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
                throw new SiteException(
                        misread.stream().map(changes::get).map(this::refusal).toList());
            withHope.forEach(
                    index -> changes.set(index, changes.get(index).nextBest().orElseThrow()));
            apply();
        }
    }

    private Problem refusal(LinkChange change) {
        Span span = change.use().span();
        Optional<String> hidden = moves.after(span.file()).path().segments().stream()
                .filter(Ignored::name)
                .findFirst();
        if (hidden.isEmpty() || Ignored.path(span.file().path()))
            return span.error("this link would have to become '" + change.path() + "', which cannot be written here");
        return span.error("this link cannot be kept working, since Galley does not read what is named '" + hidden.get()
                        + "'")
                .withNote("to keep a file out of the site, give it or its folder a name that starts with _");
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
