package dev.galley.render.producer;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Producer;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.None;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;

/** The whole outline as one page, in the site's layout. */
public record OnePageProducer(Catalog catalog, WholeOutline whole, TemplateRunner runner, OutputSteps outputSteps)
        implements Producer<None> {
    @Override
    public void list(Reads reads, Claims<None> claims) {
        catalog.settings(reads).onePage().ifPresent(path -> claims.add(path, Settings.FILE, NONE));
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        return outputSteps.output(
                render,
                runner.laidOut(
                        render, whole.page(render), whole.html(render, "one-page.html", BodyStep.Medium.ONE_PAGE)));
    }
}
