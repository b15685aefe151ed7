package dev.galley.render.index;

import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import java.util.OptionalInt;

/**
 * A link as one output reads it. A link in a layout or an included file has a use for each page that shows it.
 *
 * @param holder the source in whose {@link FileIndex} it is. It may be written in a file that this one includes
 * @param from the source that a relative path starts from
 * @param shownAt the output that a relative URL starts from. For a source that is not published it is the source's path
 */
public record LinkUse(Link link, Lookup lookup, SourceRef holder, SourceRef from, SitePath shownAt) {

    /** Where the whole link is written. */
    public Span span() {
        return link.name().span();
    }

    /** Whether it is spelled as a URL. A value in front matter is one if it starts with a slash. */
    public boolean isUrl() {
        return lookup.isUrl()
                || (lookup == Lookup.FIELD && link.name().content().startsWith("/"));
    }

    /** The offset in the link's name at which its path starts. */
    public int pathStart() {
        String name = link.name().content();
        return isUrl() || lookup == Lookup.WIKI
                ? name.length() - name.stripLeading().length()
                : 0;
    }

    /** The part of the link that names a file: all but any query, fragment and white space around it. */
    public String path() {
        String name = link.name().content();
        if (isUrl()) return Urls.path(name.strip());
        if (lookup != Lookup.WIKI) return name;
        int mark = name.indexOf('#');
        return (mark < 0 ? name : name.substring(0, mark)).strip();
    }

    /** The offset in the link's name at which its fragment starts, if it has one. A wiki link's is its last heading. */
    public OptionalInt fragmentStart() {
        String name = link.name().content();
        int mark = lookup == Lookup.WIKI ? name.lastIndexOf('#') : isUrl() ? name.indexOf('#') : -1;
        return mark < 0 ? OptionalInt.empty() : OptionalInt.of(mark + 1);
    }

    /** The fragment as it is written, or an empty string. */
    public String fragment() {
        String name = link.name().content();
        return name.substring(fragmentStart().orElse(name.length())).stripTrailing();
    }

    /** The same link as another page shows it. */
    LinkUse shownBy(SourceRef page, SitePath output) {
        return new LinkUse(link, lookup, holder, page, output);
    }
}
