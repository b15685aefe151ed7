package dev.galley.render.producer;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Templates;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.None;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.source.Catalog;

/** {@code 404.html}, for a site in the default layout that has none. */
public record NotFoundProducer(Catalog catalog, Templates templates, TemplateRunner runner, OutputSteps outputSteps)
        implements Producer<None> {
    @Override
    public void list(Reads reads, Claims<None> claims) {
        boolean laidOut = catalog.plan(reads).pages().stream()
                .anyMatch(page -> !page.syntax().isJinja());
        if (laidOut && templates.usesDefaultLayout(reads))
            claims.addUnlessTaken(SitePath.NOT_FOUND, SourceRef.SITE, NONE);
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        return outputSteps.output(
                render, runner.titledByWord(render, catalog.settings(render.reads), "not_found", "not-found.html"));
    }

    @Override
    public boolean isAddedUnasked(SitePath path, None recipe) {
        return true;
    }
}
