package dev.galley.render.producer;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;

/**
 * Publishes a copy of a page that became its folder's index, such as a README, at its original path. It is a copy and
 * not a redirect so that it works even if the user keeps their own index in the export.
 */
public record AliasProducer(Catalog catalog, Pages pages, Outputs outputs) implements Producer<SitePath> {
    @Override
    public void list(Reads reads, Claims<SitePath> claims) {
        catalog.plan(reads).aliases().forEach((path, page) -> {
            boolean omitted = catalog.settings(reads).drafts() == Settings.Drafts.OMIT
                    && pages.readable(reads, page.path()).filter(Page::draft).isPresent();
            if (!omitted) claims.add(path, page.source(), page.path());
        });
    }

    @Override
    public Output make(OutputRender render, SitePath page) {
        Output original = outputs.output(render.reads, page);
        return outputs.copy(render, original);
    }
}
