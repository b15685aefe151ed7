package dev.galley.source.project.obsidian;

import dev.galley.graph.Reads;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.BodyReader;
import dev.galley.source.project.ProjectLinks;
import java.util.stream.Stream;

/** In a vault a path may start at the root too, and a fragment is the text of a heading or the id of a block. */
final class VaultLinks extends ProjectLinks {
    private final BodyReader bodies;

    VaultLinks(Sources sources, BodyReader bodies) {
        super(sources, reads -> SitePath.ROOT);
        this.bodies = bodies;
    }

    @Override
    public Stream<SitePath> sourcesNamed(Reads reads, SitePath from, String path) {
        return Stream.of(path, "/" + path).flatMap(written -> super.sourcesNamed(reads, from, written));
    }

    @Override
    public String id(Reads reads, SourceRef page, String fragment) {
        return fragment.startsWith("^")
                ? "block-" + fragment.substring(1)
                : HeadingIds.slug(fragment.substring(fragment.lastIndexOf('#') + 1), bodies.flavour(reads));
    }
}
