package dev.galley.render.step;

import dev.galley.html.HtmlPage;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Publications;
import dev.galley.site.page.Hold;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Settings;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.Optional;

/** Warns of a page that includes one that waits, since those words are then published before their time. */
public record EarlyWordsStep(Sources sources, Catalog catalog, Publications publications) implements PageStep {
    @Override
    public void apply(OutputRender render, Settings settings, HtmlPage page) {
        for (SourceRef source : render.notes().sources()) {
            SitePath included = source.isContent()
                    ? catalog.outputOf(render.reads, source.path()).orElse(null)
                    : null;
            if (included == null || included.equals(render.path)) continue;
            Optional<Hold> hold = publications
                    .holdAt(render.reads, included)
                    .filter(found -> found.until().isPresent());
            if (hold.isPresent() && !publications.isOmitted(render.reads, render.path))
                render.warn(Warning.DRAFT_FILE.apply(Problem.error(
                        render.origin(),
                        "this page is published with the words of " + sources.display(source) + ", though "
                                + hold.get().why())));
        }
    }
}
