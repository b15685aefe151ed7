package dev.galley.status;

import dev.galley.render.Snapshot;
import dev.galley.render.core.Publication;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Settings;
import dev.galley.source.kind.FolderKind;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A file, folder or page that is not published as others are.
 *
 * @param name as messages show it. A folder's ends with a slash
 * @param hold empty for a draft that is published unlisted
 * @param previewedAt where the preview shows it
 * @param staysDraft whether its front matter makes it a draft, whatever else holds it back
 */
public record HeldFile(String name, Optional<Hold> hold, Optional<SitePath> previewedAt, boolean staysDraft) {
    private HeldFile(String name, Hold hold) {
        this(name, Optional.of(hold), Optional.empty(), false);
    }
    /** The drafts, the pages that wait, and whatever else only the preview shows. Finding them renders nothing. */
    public static List<HeldFile> previewed(Snapshot site) {
        // One file may be published twice, as a book's first chapter is.
        Map<String, HeldFile> found = new LinkedHashMap<>();
        for (SitePath path : site.routes()) {
            if (!site.isDraft(path)) continue;
            Optional<Page> page = site.page(path);
            String name = page.filter(own -> !own.generated())
                    .map(Page::source)
                    .or(() -> site.copiedFrom(path))
                    .map(site::display)
                    .orElse(path.value());
            found.putIfAbsent(
                    name,
                    new HeldFile(
                            name,
                            site.holdAt(path),
                            Optional.of(path),
                            page.isPresent()
                                    && Boolean.TRUE.equals(page.get().fields().get("draft"))));
        }
        return new ArrayList<>(found.values());
    }

    /** Everything that is held back. The predicate says of an output that is made on demand whether the export has it. */
    static List<HeldFile> all(Snapshot site, Predicate<SitePath> isExported) {
        List<HeldFile> found = previewed(site);
        FolderKind.Survey survey = site.survey();
        survey.heldFolders()
                .forEach(
                        (folder, hold) -> found.add(new HeldFile(site.display(SourceRef.content(folder)) + "/", hold)));
        for (SitePath file : survey.files()) {
            if (file.equals(Settings.FILE.path())) continue;
            if (site.publication(file, isExported) instanceof Publication.HeldBack held
                    && !isToldOfOtherwise(site, file, held))
                found.add(new HeldFile(site.display(SourceRef.content(file)), held.hold()));
        }
        return found;
    }

    /** Whether a file is among the drafts, or has one of Galley's own published in its place, as Jekyll's feed has. */
    private static boolean isToldOfOtherwise(Snapshot site, SitePath file, Publication.HeldBack held) {
        if (held.previewedAt().isPresent())
            return site.isRoute(held.previewedAt().get());
        Optional<SitePath> inSite = site.root().isRoot()
                ? Optional.of(file)
                : file.below(site.root().value());
        return held.hold().reason() == Hold.Reason.NO_PLACE
                && !file.isHtml()
                && inSite.filter(site::isRoute).isPresent();
    }

    public boolean waits() {
        return hold.flatMap(Hold::until).isPresent();
    }

    /** Whether it is a draft, published or not, or may be meant as one. */
    public boolean isDraft() {
        return previewedAt.isPresent() && !waits();
    }

    /** What it has in common with the files that are told with it. */
    String heading() {
        if (hold.isEmpty()) return "Drafts, published but unlisted";
        return switch (hold.get().reason()) {
            case WAITING -> "Waiting for their time";
            case DRAFT -> "Drafts, held back";
            case DOUBT -> "Held back, since " + hold.get().why();
            case NAME, GIT, EXCLUDED, NO_PLACE, UNUSED ->
                "Not published, since " + hold.get().why();
        };
    }

    /** Orders files so that those that a writer looks for come first, and of those that wait the one that is next due. */
    static Comparator<HeldFile> order() {
        return Comparator.comparingInt(HeldFile::rank)
                .thenComparing(HeldFile::heading)
                .thenComparing(file -> file.hold
                        .flatMap(Hold::until)
                        .map(OffsetDateTime::toInstant)
                        .orElse(Instant.MIN))
                .thenComparing(HeldFile::name);
    }

    private int rank() {
        if (hold.isEmpty()) return 0;
        return switch (hold.get().reason()) {
            case DRAFT -> 1;
            case WAITING -> 2;
            case DOUBT -> 3;
            case EXCLUDED, NO_PLACE, UNUSED -> 4;
            case GIT -> 5;
            case NAME -> 6;
        };
    }
}
