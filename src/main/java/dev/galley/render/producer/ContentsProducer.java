package dev.galley.render.producer;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Producer;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.None;
import dev.galley.site.path.SitePath;
import dev.galley.source.Catalog;

/** A table of contents, in the site's layout. */
public record ContentsProducer(Catalog catalog, TemplateRunner runner, OutputSteps outputSteps)
        implements Producer<None> {
    @Override
    public void list(Reads reads, Claims<None> claims) {
        catalog.plan(reads).contents().forEach((path, source) -> {
            if (path.equals(SitePath.INDEX)) claims.addUnlessTaken(path, source, NONE);
            else claims.add(path, source, NONE);
        });
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        return outputSteps.output(
                render, runner.titledByWord(render, catalog.settings(render.reads), "contents", "contents.html"));
    }

    @Override
    public boolean isAddedUnasked(SitePath path, None recipe) {
        return path.equals(SitePath.INDEX);
    }
}
