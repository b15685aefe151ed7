package dev.galley.source.project.jekyll;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.source.disk.Sources;
import dev.galley.source.project.ProjectLinks;
import java.util.List;

/**
 * Jekyll passes links on as they are, so each is first of all a URL. Its pages often write the site's own address before a
 * path, and the preview must not leave for there.
 */
final class JekyllLinks extends ProjectLinks {
    JekyllLinks(Sources sources) {
        super(sources, reads -> SitePath.ROOT);
    }

    @Override
    public List<Reading> readings(Reads reads, String path, boolean inHtml) {
        return URL_FIRST;
    }

    @Override
    public boolean has(Trait trait) {
        return trait == Trait.OWN_ADDRESS || super.has(trait);
    }
}
