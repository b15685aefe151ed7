package dev.galley.source.project.jekyll;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.source.disk.Sources;
import dev.galley.source.project.ProjectLinks;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Jekyll leaves links as they are written, so each is first tried as a URL. Its pages often put the site's own address
 * before a path, and such links are made local so that they stay in the preview.
 */
final class JekyllLinks extends ProjectLinks {
    private static final Set<Trait> TRAITS = Set.of(Trait.OWN_ADDRESS, Trait.BARE_URL_IS_FILE, Trait.FENCES_MATTER);

    JekyllLinks(Sources sources, Function<Reads, SitePath> root) {
        super(sources, root);
    }

    @Override
    public List<Reading> readings(Reads reads, String path, boolean inHtml) {
        return URL_FIRST;
    }

    @Override
    public boolean has(Trait trait) {
        return TRAITS.contains(trait) || super.has(trait);
    }
}
