package dev.galley.render.producer;

import static dev.galley.site.page.None.NONE;

import dev.galley.graph.Reads;
import dev.galley.render.core.Links;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Producer;
import dev.galley.render.page.TemplateRunner;
import dev.galley.site.page.None;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import java.util.Map;

/** A {@code robots.txt} that names the sitemap, unless the site has its own. */
public record RobotsProducer(Catalog catalog, Links links, TemplateRunner runner) implements Producer<None> {
    @Override
    public void list(Reads reads, Claims<None> claims) {
        if (catalog.settings(reads).sitemap()) claims.addUnlessTaken(new SitePath("robots.txt"), Settings.FILE, NONE);
    }

    @Override
    public Output make(OutputRender render, None recipe) {
        return render.output(runner.provided(
                render,
                render.standIn(""),
                "robots.txt",
                Map.of("sitemap", links.absolute(render.reads, SitemapProducer.PATH.url()))));
    }
}
