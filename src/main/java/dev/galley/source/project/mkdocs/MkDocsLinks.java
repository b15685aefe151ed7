package dev.galley.source.project.mkdocs;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.source.disk.Sources;
import dev.galley.source.project.ProjectLinks;
import java.util.List;
import java.util.function.Function;

/**
 * MkDocs publishes {@code a.md} as {@code a/index.html} and leaves HTML as it is, so a path in HTML starts from the
 * page's URL, and one in Markdown from its source.
 */
final class MkDocsLinks extends ProjectLinks {
    MkDocsLinks(Sources sources, Function<Reads, SitePath> docs) {
        super(sources, docs);
    }

    @Override
    public List<Reading> readings(Reads reads, String path, boolean inHtml) {
        return inHtml ? URL_FIRST : SOURCE_FIRST;
    }
}
