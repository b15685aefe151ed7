package dev.galley.serve.loop;

import static java.util.Objects.requireNonNullElse;

import dev.galley.render.Snapshot;
import dev.galley.serve.core.PreviewListener;
import dev.galley.status.HeldFile;
import dev.galley.status.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the writer how many drafts a site starts with, and when a page's wait is over. Only the sweeper's thread uses it. */
final class DraftNews {
    private final PreviewListener listener;
    private @Nullable List<HeldFile> told;
    private List<HeldFile> found = List.of();
    private List<String> due = List.of();

    DraftNews(PreviewListener listener) {
        this.listener = listener;
    }

    /** Looks at a site whose outputs can be listed. A change may cut the pass short, so nothing is said yet. */
    void look(Snapshot site) {
        found = HeldFile.previewed(site);
        due = requireNonNullElse(told, List.<HeldFile>of()).stream()
                .filter(file -> file.waits()
                        && file.previewedAt()
                                .filter(page -> site.page(page).isPresent() && !site.isOmitted(page))
                                .isPresent())
                .map(file -> file.name() + " no longer waits"
                        + (site.isDraft(file.previewedAt().orElseThrow()) ? ", but is still a draft." : "."))
                .toList();
    }

    void tell() {
        if (told == null) listener.drafts(Status.summaryOf(found));
        due.forEach(listener::notice);
        due = List.of();
        told = found;
    }
}
