package dev.galley.render.producer;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Publications;
import dev.galley.site.path.SitePath;
import dev.galley.source.Catalog;

/**
 * Publishes a copy of a page that became its folder's index, such as a README, at its original path. It is a copy and
 * not a redirect so that it works even if the user keeps their own index in the export.
 */
public record AliasProducer(Catalog catalog, Publications publications, Outputs outputs) implements Producer<SitePath> {
    @Override
    public void list(Reads reads, Claims<SitePath> claims) {
        catalog.plan(reads).aliases().forEach((path, page) -> {
            if (!publications.isOmitted(reads, page.path())) claims.add(path, page.source(), page.path());
        });
    }

    @Override
    public Output make(OutputRender render, SitePath page) {
        Output original = outputs.output(render.reads, page);
        return outputs.copy(render, original);
    }
}
