package dev.galley.render.index;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.Optional;

/**
 * What a link leads to. At least one of the two is there.
 *
 * @param source the file or folder that it names, or from which the output is made. An output such as a feed has none
 * @param output empty if the link names a source that is not published, or does not go by way of the published site
 */
public record LinkTarget(Optional<SourceRef> source, Optional<SitePath> output) {
    static LinkTarget of(SourceRef source) {
        return new LinkTarget(Optional.of(source), Optional.empty());
    }
}
