package dev.galley.source.kind;

import dev.galley.graph.Reads;
import dev.galley.site.path.SitePath;
import java.util.List;
import java.util.stream.Stream;

/**
 * Galley's own rules for links. A link is a URL and is published as written, unless it names a Markdown file or its
 * target has moved because of order prefixes or clean URLs.
 */
record GalleyLinks(KindContext context, Address usualAddress) implements LinkRules {

    @Override
    public List<Reading> readings(Reads reads, String path, boolean inHtml) {
        // One page's slug may be the name of another's file, and a URL such as /a/ means the page that is published
        // there.
        if (path.startsWith("/")
                && path.endsWith("/")
                && context.settings(reads).hasCleanUrls()) return List.of(Reading.AS_URL, Reading.AS_SOURCE);
        return givesPagesFolders(reads) || new SitePath(path).isMarkdown() ? List.of(Reading.AS_SOURCE) : List.of();
    }

    @Override
    public Stream<SitePath> sourcesNamed(Reads reads, SitePath from, String path) {
        Stream<SitePath> named = from.parent().resolve(path).stream();
        return givesPagesFolders(reads) ? named.flatMap(GalleyLinks::withPagesBehind) : named;
    }

    /** {@code 01_a} may also mean {@code 01_a/index.md}, {@code 01_a.md} or {@code 01_a/README.md}. */
    private static Stream<SitePath> withPagesBehind(SitePath path) {
        return Stream.of(
                path,
                path.child("index.md"),
                path.child("index.html"),
                new SitePath(path.value().replaceFirst("(\\.html)?$", ".md")),
                path.child("README.md"));
    }

    @Override
    public Address address(Reads reads) {
        return givesPagesFolders(reads) ? Address.PAGE_URL : usualAddress;
    }

    /** Where pages get folders, no link is followed until the HTML is made. Otherwise only those in the author's HTML are left. */
    @Override
    public boolean leavesLinksIn(Reads reads, boolean hasOwnHtml) {
        return givesPagesFolders(reads) || hasOwnHtml;
    }

    private boolean givesPagesFolders(Reads reads) {
        return context.settings(reads).givesPagesFolders();
    }
}
