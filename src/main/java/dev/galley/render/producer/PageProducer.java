package dev.galley.render.producer;

import dev.galley.graph.Reads;
import dev.galley.render.core.Lists;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.render.core.ShownFields;
import dev.galley.render.page.PageBodies;
import dev.galley.render.page.PageBody;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.step.OutputSteps;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.source.Catalog;
import dev.galley.source.kind.PlacedPage;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Produces a page, either by running its template or by putting its body into its layout.
 *
 * @param devmode whether a note of its source is shown above each body
 */
public record PageProducer(
        Catalog catalog,
        Pages pages,
        Lists lists,
        PageBodies bodies,
        TemplateRunner runner,
        OutputSteps outputSteps,
        boolean devmode)
        implements Producer<PlacedPage> {
    @Override
    public void list(Reads reads, Claims<PlacedPage> claims) {
        // A page at a list's path is the introduction to that list, and ListProducer publishes it.
        Set<SitePath> heads = new HashSet<>(lists.paths(reads));
        for (PlacedPage page : catalog.plan(reads).pages()) {
            if (!heads.remove(page.path())) claims.add(page.path(), page.source(), page);
        }
    }

    @Override
    public Output make(OutputRender render, PlacedPage placed) {
        render.note(placed.source());
        Page page = pages.get(render.reads, render.path).orElseThrow();
        render.setUnmarkedDraft(page.draft());
        new ShownFields(catalog).expectListable(render, page);
        if (placed.syntax().isJinja()) return outputSteps.output(render, bodies.ofTemplate(render, page));

        PageBody body = bodies.get(render, page);
        render.adopt(body.notes());
        if (placed.syntax() == PlacedPage.Syntax.TEXT) return outputSteps.output(render, body.html());
        // The 404 page is served at any depth, so its URLs must be root-relative.
        String html = page.path().equals(SitePath.NOT_FOUND) ? body.portable(page.path(), render.trace) : body.html();
        if (devmode) {
            String note = runner.provided(
                    render,
                    page,
                    "devmode.html",
                    Map.of("source", page.source().path().value()));
            html = render.trace.join(List.of(note, "\n", html));
        }
        return outputSteps.output(render, runner.laidOut(render, page, html)).withBody(body.html());
    }

    @Override
    public boolean isAddedUnasked(SitePath path, PlacedPage page) {
        return path.isIndex() && page.source().path().isReadme();
    }
}
