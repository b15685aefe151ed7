package dev.galley.render.producer;

import dev.galley.render.core.OutputRender;
import dev.galley.site.page.Page;

/** An edit to a page's body where it is repeated elsewhere, as in a feed. The page itself is not changed. */
public interface BodyStep {
    /** What the body is put into. */
    enum Medium {
        FEED,
        ONE_PAGE,
        PDF
    }

    /**
     * Returns the new HTML. Its relative URLs start from the page, and the output being made is the feed or document.
     */
    String apply(OutputRender render, Page page, Medium medium, String html);
}
