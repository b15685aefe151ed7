package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.page.Page;
import dev.galley.source.kind.Body;

/** Gives the Markdown in which a page's opening heading is looked for, without asking anything of other pages. */
public interface TitleSource {
    /**
     * The body as far as it can be known before any page has its title. A {@link dev.galley.jinja.runtime.Template#PLACEHOLDER}
     * stands for each value that cannot.
     *
     * @param page its title is not read
     */
    Body beforeTitles(Reads reads, Page page, Body written);
}
