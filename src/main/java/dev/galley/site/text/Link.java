package dev.galley.site.text;

import dev.galley.site.path.SitePath;
import java.util.Optional;

/**
 * A place in a source that names something else, as the parser of that source found it.
 *
 * @param name as the parser read it, with any query and fragment. It knows where it was written, and how another name
 *     would be written there
 * @param base the folder from which a relative name starts, if that is not the folder of the source
 */
public record Link(Kind kind, Text name, Optional<SitePath> base) {
    public enum Kind {
        /** The destination of a link, picture or definition in Markdown. */
        MARKDOWN_URL,
        /** A URL in HTML, CSS or a script, or one that a template gives to a filter. */
        HTML_URL,
        /** A file's path, in which a space, {@code %} and {@code #} stand for themselves. */
        PATH,
        /** What stands in {@code [[Page#Heading|label]]} before the bar. */
        WIKI,
        /** A file that is found as templates are. */
        TEMPLATE,
        /** A variable that a template reads. */
        VARIABLE
    }

    public Link(Kind kind, Text name) {
        this(kind, name, Optional.empty());
    }
}
