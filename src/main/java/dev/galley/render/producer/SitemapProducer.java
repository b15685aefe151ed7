package dev.galley.render.producer;

import static dev.galley.site.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.render.page.TemplateRunner;
import dev.galley.site.None;
import dev.galley.site.Settings;
import dev.galley.site.SitePath;
import dev.galley.site.Table;
import dev.galley.source.Catalog;
import java.util.List;
import java.util.Map;

/** {@code sitemap.xml}, unless the site has its own. */
public record SitemapProducer(Catalog catalog, Pages pages, Links links, TemplateRunner runner)
        implements Producer<None> {
    static final SitePath PATH = new SitePath("sitemap.xml");

    @Override
    public void list(Reads reads, Claims<None> claims) {
        if (catalog.settings(reads).sitemap()) claims.addUnlessTaken(PATH, Settings.FILE, NONE);
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        List<Table> entries = pages.outline(render.reads).pages().stream()
                .map(page -> Table.of(
                        "url",
                        links.absolute(render.reads, page.url()),
                        "updated",
                        page.updated().<Object>map(time -> time).orElse(NONE)))
                .toList();
        return render.output(runner.provided(render, render.standIn(""), "sitemap.xml", Map.of("entries", entries)));
    }
}
