package dev.galley.render;

import dev.galley.graph.Reads;
import dev.galley.site.SiteOptions;
import dev.galley.site.SitePath;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.Sources;

/**
 * The pieces of one site that its renderers share.
 *
 * @param published outputs read one another, for their hashes and their URLs, so this closes the circle
 */
record Parts(
        SiteOptions options,
        Sources sources,
        Catalog catalog,
        SiteData data,
        Templates templates,
        Pages pages,
        Links links,
        Published published) {

    interface Published {
        /** The output at a path that is routed, or is an asset of the templates. */
        Output output(Reads reads, SitePath path);

        String digest(Reads reads, SitePath path, int bits);
    }
}
