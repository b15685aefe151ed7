package dev.galley.move;

import dev.galley.render.EditorQueries;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.source.git.PublishingRepository;
import java.util.Optional;

/** Stands in for an export that only a workflow makes. It holds what a build would publish from the files that Git tracks. */
final class WorkflowExport {
    private final EditorQueries site;
    private final PageSuccessors owners;
    private final PublishingRepository repository;

    private WorkflowExport(EditorQueries site, PageSuccessors owners, PublishingRepository repository) {
        this.site = site;
        this.owners = owners;
        this.repository = repository;
    }

    /** It holds nothing unless the site's repository has a workflow that runs Galley. */
    static Export of(EditorQueries site, PageSuccessors owners) {
        return repositoryOf(site)
                .map(repository -> new WorkflowExport(site, owners, repository))
                .map(export -> new Export(export::holds, export::textAt))
                .orElse(Export.NONE);
    }

    static Optional<PublishingRepository> repositoryOf(EditorQueries site) {
        return PublishingRepository.around(site.sources().realContent(site.reads()));
    }

    private boolean holds(SitePath output) {
        // What has no source of its own, such as a page of a list, is there because the settings ask for it.
        SourceRef source = owners.sourceBefore(output).orElse(Settings.FILE);
        return source.isContent()
                && repository.tracks(source.path())
                && !site.site().isOmitted(output);
    }

    private Optional<String> textAt(SitePath output) {
        if (!holds(output)) return Optional.empty();
        try {
            return Optional.of(site.site().output(output).text());
        } catch (SiteException brokenSinceItWasPublished) {
            return Optional.of("");
        }
    }
}
