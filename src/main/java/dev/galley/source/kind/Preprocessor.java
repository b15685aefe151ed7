package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import java.util.Optional;

/** Rewrites the body of a page before it is parsed, as another tool's includes do. */
public interface Preprocessor {
    /**
     * The new body, or nothing if it stays as it is.
     *
     * @param start where the body starts in the text, after any front matter
     */
    Optional<Splice> preprocess(Reads reads, SourceRef source, Text text, int start);
}
