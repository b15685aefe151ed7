package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the links that are written in one kind of folder mean, and how they are published. */
public interface LinkRules {
    /** One way of understanding a link's path. */
    enum Reading {
        /** The path names a file of the content, as {@code ../guide/install.md} does. */
        AS_SOURCE,
        /** The path is already a URL of the published site, as {@code ../install/} is. */
        AS_URL
    }

    /** How a link to {@code guide/index.html} is spelled. */
    enum Address {
        /** It is spelled {@code /guide/index.html}. */
        FILE_NAME,
        /** It is spelled {@code /guide/}. */
        SHORT_URL,
        /**
         * It is spelled like {@link #SHORT_URL}, but {@code a.html} is spelled {@code /a} if that page's {@code url}
         * field says so.
         */
        PAGE_URL
    }

    enum Trait {
        /** Even a link that starts with a slash is published as a relative one. */
        ALWAYS_RELATIVE,
        /** A link that starts with the site's base URL is treated as a local one. */
        OWN_ADDRESS,
        /** Links are also rewritten in a page whose body is an HTML file. */
        HTML_BODIES,
        /** The files that a copied stylesheet or HTML file refers to are published too. */
        COPIED_FILES_PUBLISH,
        /** The old URL {@code /a} is published as {@code a.html}, and not as {@code a/index.html}. */
        BARE_URL_IS_FILE,
        /** Even empty front matter changes how a file is published. */
        FENCES_MATTER
    }

    /**
     * The ways in which a decoded path is understood, in the order in which they are tried. With none, the link is
     * published as it was typed.
     *
     * @param inHtml whether the link is written in HTML and not in Markdown
     */
    List<Reading> readings(Reads reads, String path, boolean inHtml);

    /** The files that a decoded path in a source may name, the likeliest first. They need not exist. */
    Stream<SitePath> sourcesNamed(Reads reads, SitePath from, String path);

    Address address(Reads reads);

    default boolean has(Trait trait) {
        return false;
    }

    /** Whether the HTML made from a Markdown body may still hold links to follow, which its parser did not report. */
    default boolean leavesLinksIn(Reads reads, boolean hasOwnHtml) {
        return false;
    }

    /** The folder from which a path that starts with a slash is read. */
    default SitePath root(Reads reads) {
        return SitePath.ROOT;
    }

    /** The address on another site that a link means, if it names nothing in this one. */
    default Optional<String> elsewhere(Reads reads, SitePath page, String url) {
        return Optional.empty();
    }

    /** The id that the decoded fragment of a link to a page means. */
    default String id(Reads reads, SourceRef page, String fragment) {
        return fragment;
    }
}
