package dev.galley.check;

import dev.galley.html.Reference;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Finds the files that the export holds though only omitted drafts use them. A site without such drafts pays nothing. Any thread
 * may note an output.
 */
public final class DraftOnlyFiles {
    private final Snapshot site;

    /** Each file that a draft uses and no published output has yet been seen to, with the first such draft. */
    private final Map<SitePath, SourceRef> unclaimed = new ConcurrentSkipListMap<>();

    private final Map<SitePath, Set<SitePath>> usedByUnclaimed = new ConcurrentHashMap<>();

    public DraftOnlyFiles(Snapshot site) {
        this.site = site;
        try {
            if (site.settings().silence().contains(Warning.DRAFT_FILE.id())) return;
            for (SitePath path : site.routes()) {
                if (path.isHtml() && site.isOmitted(path)) site.page(path).ifPresent(this::addFilesOf);
            }
        } catch (SiteException reportedByThePass) {
            // A site whose outputs cannot be listed is not exported.
        }
    }

    private void addFilesOf(Page draft) {
        try {
            Deque<SitePath> waiting = new ArrayDeque<>(usedBy(site, site.output(draft.path())));
            while (!waiting.isEmpty()) {
                SitePath file = waiting.remove();
                if (isFileOfItsOwn(file)
                        && !site.isOmitted(file)
                        && unclaimed.putIfAbsent(file, draft.source()) == null
                        && (file.isCss() || file.isScript())) waiting.addAll(usedBy(site, site.output(file)));
            }
        } catch (SiteException unfinished) {
            // A draft that cannot be made uses nothing yet.
        }
    }

    /** A file such as {@code notes.txt} is rendered as a template, and is still no page to read. */
    private boolean isFileOfItsOwn(SitePath file) {
        return site.isCopied(file)
                || (!file.isHtml()
                        && site.page(file).filter(page -> !page.generated()).isPresent());
    }

    /** Notes what an output of the export uses. */
    public void note(Output output) {
        note(output.path(), () -> usedBy(site, output));
    }

    /** Does the same for a caller that remembers what {@link #usedBy} gave. */
    public void note(SitePath path, Supplier<Set<SitePath>> used) {
        if (unclaimed.isEmpty() || !BrokenLinks.mayHoldLinks(path)) return;
        usedByUnclaimed.put(
                path, used.get().stream().filter(unclaimed::containsKey).collect(Collectors.toSet()));
    }

    /** The outputs that an output links to or loads. */
    public static Set<SitePath> usedBy(Snapshot site, Output output) {
        if (output.size() > Limits.PAGE_SIZE) return Set.of();
        SitePath path = output.path();
        Set<SitePath> used = new HashSet<>();
        for (String url : urlsIn(output)) site.target(path, url).ifPresent(used::add);
        if (site.page(path).map(page -> page.fields().get("image")).orElse(null) instanceof String cover)
            site.target(path, cover).ifPresent(used::add);
        used.remove(path);
        return used;
    }

    private static List<String> urlsIn(Output output) {
        SitePath path = output.path();
        Optional<List<String>> scanned = path.isHtml() ? output.scannedUrls() : Optional.empty();
        if (scanned.isPresent()) return scanned.get();
        return BrokenLinks.linksIn(path, output.text()).stream()
                .map(Reference::url)
                .toList();
    }

    /** The warnings, once every output has been noted. */
    public List<Problem> warnings() {
        // A stylesheet or script that only drafts use gives no claim to what it uses.
        for (boolean isChanged = true; isChanged; ) {
            isChanged = false;
            for (Map.Entry<SitePath, Set<SitePath>> user : usedByUnclaimed.entrySet()) {
                if (!unclaimed.containsKey(user.getKey()))
                    isChanged |= unclaimed.keySet().removeAll(user.getValue());
            }
        }
        return unclaimed.entrySet().stream()
                .map(entry -> warning(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Problem warning(SitePath file, SourceRef draft) {
        return Warning.DRAFT_FILE.apply(Problem.error(
                site.origin(site.output(file)),
                "this file is published, though only "
                        + (site.outputOf(draft)
                                        .flatMap(site::holdAt)
                                        .flatMap(Hold::until)
                                        .isPresent()
                                ? "pages that wait"
                                : "omitted drafts")
                        + " use it, such as " + site.display(draft)));
    }
}
