package dev.galley.render.step;

import dev.galley.html.HtmlPage;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/** Resolves the {@code @@} links of a page, and gives its root-relative URLs the base path. */
public record LinkStep(Links links) implements PageStep {
    @Override
    public void apply(OutputRender render, Settings settings, HtmlPage page) {
        boolean accents = links.mayNeedRespelling(render.reads);
        boolean rootMatters = !settings.prefix().isEmpty() || settings.givesPagesFolders();
        if (!accents
                && !page.mayHaveUrl(url -> url.startsWith(Links.NAMED) || (rootMatters && Urls.isRootRelative(url))))
            return;
        List<Problem> unknown = new ArrayList<>();
        page.rewriteUrls(reference -> {
            String url = reference.url();
            try {
                if (url.startsWith(Links.NAMED)) return settings.prefix() + links.named(render, page, reference);
                return links.placed(render, url);
            } catch (SiteException e) {
                unknown.addAll(e.problems());
                return url;
            }
        });
        SiteException.throwIfAny(unknown);
    }
}
