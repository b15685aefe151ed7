package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Text;
import java.util.Optional;

/** Reads the front matter of a template, which only the template engine can. */
public interface TemplateFields {
    TemplateFields NONE = (reads, template, key) -> Optional.empty();

    /** The string that a template sets a key to. Throws a {@link SiteException} if the template is broken. */
    Optional<Text> string(Reads reads, SourceRef template, String key);
}
