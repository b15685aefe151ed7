package dev.galley.status;

import static java.util.Objects.requireNonNull;

import dev.galley.check.BrokenLinks;
import dev.galley.check.DraftOnlyFiles;
import dev.galley.export.Exporter;
import dev.galley.export.PreviousExport;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.status.LostUrls.Loss;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows an export, or its rehearsal, and tells what kind of change each written file is. It also finds what {@code build} warns of. */
public final class ExportComparison implements Exporter.Inspector {
    private final Snapshot site;
    private final Map<SitePath, Change> changes = new ConcurrentHashMap<>();
    private final Set<SitePath> seen = ConcurrentHashMap.newKeySet();
    private final BrokenLinks links;
    private final DraftOnlyFiles draftFiles;
    private @Nullable PreviousExport previous;
    private @Nullable ExportedUrls exported;
    private @Nullable LostUrls lost;
    /** The URLs that are removed only because of an error. */
    private final Set<SitePath> failed = new TreeSet<>();

    public ExportComparison(Snapshot site) {
        this.site = site;
        links = new BrokenLinks(site);
        draftFiles = new DraftOnlyFiles(site);
    }

    @Override
    public void begin(PreviousExport export) {
        previous = export;
        exported = new ExportedUrls(export);
        try {
            Set<SitePath> atRisk = exported.atRisk(site);
            if (!atRisk.isEmpty()) lost = new LostUrls(exported.read(site, atRisk));
        } catch (SiteException reportedByThePass) {
            // A site whose outputs cannot be listed is not exported.
        }
    }

    @Override
    public List<Problem> inspect(Output output, boolean isWritten) {
        SitePath path = output.path();
        seen.add(path);
        draftFiles.note(output);
        boolean wasThere = requireNonNull(previous).files().contains(path);
        Optional<OwnWords> words =
                lost != null || (isWritten && wasThere) ? OwnWords.of(site, output) : Optional.empty();
        if (lost != null && words.isPresent()) lost.heirs().offer(path, words.get(), !wasThere);
        if (isWritten) changes.put(path, wasThere ? changed(output, words) : added(output));
        return links.warnings(output);
    }

    @Override
    public List<Problem> end(Set<SitePath> removed) {
        List<Problem> warnings = new ArrayList<>(draftFiles.warnings());
        PreviousExport export = requireNonNull(previous);
        Map<SitePath, Loss> losses = lost == null ? new TreeMap<>() : lost.losses(site, removed::contains, Map.of());
        for (SitePath path : removed) {
            Loss loss = losses.get(path);
            boolean fails = loss == null
                    ? !ExportedUrls.isAbsent(site, path)
                            && requireNonNull(exported).matters(site, path)
                    : LostUrlWarnings.followsFromError(site, loss);
            if (fails) failed.add(path);
        }
        losses.keySet().removeAll(failed);
        warnings.addAll(new LostUrlWarnings(site, export, losses).all());
        warnings.addAll(warningsOfFailed());
        return warnings;
    }

    /** Whether a URL is removed only because of an error, and so only by an export that keeps going. */
    boolean hasFailed(SitePath path) {
        return failed.contains(path);
    }

    List<Problem> warningsOfFailed() {
        return failed.stream()
                .map(path -> LostUrlWarnings.ofError(requireNonNull(previous), path))
                .toList();
    }

    private Change added(Output output) {
        Optional<String> source = sourceOf(output);
        Change.Kind kind = source.isEmpty()
                ? Change.Kind.GENERATED
                : output.path().isHtml() ? Change.Kind.NEW_PAGE : Change.Kind.NEW_FILE;
        return new Change(
                output.path().equals(SitePath.PDF) ? Change.Kind.NEW_FILE : kind, output.path(), source.orElse(""), "");
    }

    private Change changed(Output output, Optional<OwnWords> words) {
        SitePath path = output.path();
        Optional<String> source = sourceOf(output);
        if (source.isEmpty()) return generated(output);
        if (words.isEmpty())
            return new Change(
                    path.isHtml() ? Change.Kind.CHANGED_PAGE : Change.Kind.CHANGED_FILE, path, source.get(), "");
        PageText old = new PageText(requireNonNull(previous).text(path));
        if (old.isRedirect() && !words.get().page().isRedirect()) return added(output);
        if (old.isUnlisted() && !words.get().page().isUnlisted())
            return new Change(Change.Kind.PUBLISHED_DRAFT, path, source.get(), "");
        return new Change(
                words.get().differFrom(old) ? Change.Kind.CHANGED_PAGE : Change.Kind.SAME_WORDS,
                path,
                source.get(),
                "");
    }

    private Change generated(Output output) {
        SitePath path = output.path();
        Optional<String> target =
                path.isHtml() && output.size() <= Limits.PAGE_SIZE ? Redirection.in(output.text()) : Optional.empty();
        if (target.isEmpty() || new PageText(requireNonNull(previous).text(path)).isRedirect())
            return new Change(Change.Kind.GENERATED, path, "", "");
        return new Change(
                Change.Kind.MOVED_PAGE,
                path,
                "",
                site.target(path, target.get()).map(SitePath::value).orElse(target.get()));
    }

    /** The writer's file that an output stands for. */
    private Optional<String> sourceOf(Output output) {
        Optional<Page> page = site.page(output.path());
        Optional<SourceRef> source = page.isPresent()
                ? page.filter(Page::hasSource).map(Page::source)
                : output.notes().sources().stream().findFirst().filter(first -> isPublishedAs(first, output.path()));
        return source.map(site::display);
    }

    private boolean isPublishedAs(SourceRef source, SitePath path) {
        return site.outputOf(source).equals(Optional.of(path));
    }

    /** The changes of the export that was followed, by kind and then by path. */
    public List<Change> changes(Exporter.Result result) {
        List<Change> all = new ArrayList<>();
        for (SitePath path : result.written()) all.add(requireNonNull(changes.get(path)));
        Set<String> targets = all.stream()
                .filter(change -> change.kind() == Change.Kind.MOVED_PAGE)
                .map(Change::leadsTo)
                .collect(Collectors.toSet());
        all.replaceAll(change -> change.kind() == Change.Kind.NEW_PAGE
                        && targets.contains(change.path().value())
                ? new Change(Change.Kind.NEW_PLACE, change.path(), change.source(), "")
                : change);
        Map<SitePath, SitePath> heirs = lost == null ? Map.of() : lost.heirs().chosen();
        for (SitePath path : result.removed()) {
            Change.Kind kind = ExportedUrls.isGalleysOwn(path)
                    ? Change.Kind.GENERATED
                    : path.isHtml() ? Change.Kind.REMOVED_PAGE : Change.Kind.REMOVED_FILE;
            all.add(new Change(
                    kind, path, "", heirs.containsKey(path) ? heirs.get(path).value() : ""));
        }
        all.sort(Comparator.comparing(Change::kind).thenComparing(Change::path));
        return all;
    }

    /** Whether the export has an output. */
    boolean has(SitePath path) {
        return seen.contains(path);
    }

    /** The words of a page that differ from the export's. It is of use only after a rehearsal. */
    public List<WordDifference> wordDifferences(SitePath page) {
        PageText old = new PageText(requireNonNull(previous).text(page));
        return OwnWords.of(site, site.output(page))
                .map(words -> WordDifference.between(old, words))
                .orElse(List.of());
    }
}
