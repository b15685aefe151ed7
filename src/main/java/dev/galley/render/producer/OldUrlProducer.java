package dev.galley.render.producer;

import dev.galley.graph.Reads;
import dev.galley.render.core.OldUrl;
import dev.galley.render.core.OldUrls;
import dev.galley.render.core.Output;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Producer;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;

/** A redirect at each old URL that a page names. It leads straight to that page. */
public record OldUrlProducer(OldUrls oldUrls, Pages pages, RedirectPage redirectPage) implements Producer<OldUrl> {
    @Override
    public void wish(Reads reads, Wishes<OldUrl> wishes) {
        oldUrls.claim(reads, wishes);
    }

    @Override
    public Output make(OutputRender render, OldUrl old) {
        render.note(old.source());
        String url = pages.readable(render.reads, old.page())
                .map(Page::url)
                .orElse(old.page().url());
        return redirectPage.leadingTo(render, url, () -> oldUrls.placeOf(render.reads, old));
    }

    @Override
    public boolean isAddedUnasked(SitePath path, OldUrl old) {
        return true;
    }
}
