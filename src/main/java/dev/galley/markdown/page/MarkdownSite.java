package dev.galley.markdown.page;

import dev.galley.markdown.core.SiteQueries;

/** The site that a page's Markdown is rendered for. */
public interface MarkdownSite extends SiteQueries {
    /** For a text that is read by itself. */
    MarkdownSite NONE = new MarkdownSite() {};
}
