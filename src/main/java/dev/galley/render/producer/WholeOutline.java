package dev.galley.render.producer;

import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.page.PageBodies;
import dev.galley.render.page.TemplateRunner;
import dev.galley.site.page.Outline;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.source.Catalog;
import java.util.Map;

/** All of the outline as one document, for the one-page version and the PDF. */
public record WholeOutline(
        Catalog catalog, Pages pages, Links links, PageBodies bodies, BodySteps bodySteps, TemplateRunner runner) {
    /** Returns the {@code page} that the document's templates see. */
    Page page(OutputRender render) {
        String title = catalog.settings(render.reads).title();
        return new Page(
                render.path, SourceRef.SITE, title.isEmpty() ? "Manual" : title, false, Table.of("whole", true));
    }

    String html(OutputRender render, String template, BodyStep.Medium medium) {
        JoinedChapters joined =
                new JoinedChapters(render, catalog.settings(render.reads), links, bodies, bodySteps, medium);
        Outline outline = EmptyLists.leftOutOf(
                pages.outline(render.reads),
                catalog.settings(render.reads),
                list -> bodies.get(render.reads, list).html());
        return runner.provided(render, page(render), template, Map.of("chapters", joined.of(outline)));
    }
}
