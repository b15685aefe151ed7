package dev.galley.render.index;

import dev.galley.html.HtmlLinks;
import dev.galley.jinja.runtime.Template;
import dev.galley.markdown.Markdown;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers what the parsers find in one source. */
final class FileIndexBuilder {
    /** Two parsers may find one link, as in a book's summary. The first has the say. */
    private record Written(SourceRef file, int start, String name) {}

    private final SourceRef file;
    private final Set<Written> seen = new HashSet<>();
    private final List<LinkUse> links = new ArrayList<>();
    private final Map<String, LinkUse> fields = new LinkedHashMap<>();
    private final List<Markdown.PlacedSection> headings = new ArrayList<>();
    private final Map<String, Span> anchors = new LinkedHashMap<>();
    private SitePath shownAt;

    FileIndexBuilder(SourceRef file, SitePath shownAt) {
        this.file = file;
        this.shownAt = shownAt;
    }

    /** Sets the output for the links that follow. A master document has many. */
    void showAt(SitePath output) {
        shownAt = output;
    }

    /** A link whose path a template computes is left out, since only a render can tell what it names. */
    void add(Link link, Lookup lookup) {
        add(use(link, lookup));
    }

    /** The path in a directive starts from the file that holds it, which may be an included one. */
    void addDirective(Link link) {
        add(new LinkUse(link, Lookup.PATH, file, link.name().span().file(), shownAt));
    }

    private void add(LinkUse use) {
        Span span = use.span();
        Written written =
                new Written(span.file(), span.start(), use.link().name().content());
        if (use.path().indexOf(Template.PLACEHOLDER) < 0 && seen.add(written)) links.add(use);
    }

    void addAll(List<Link> found, Lookup lookup) {
        found.forEach(link -> add(link, lookup));
    }

    void addField(String key, Link link) {
        fields.put(key, use(link, Lookup.FIELD));
    }

    void addHtml(Text html, Lookup lookup) {
        addAll(HtmlLinks.inHtml(html), lookup);
        addAnchorsIn(html);
    }

    private void addAnchorsIn(Text html) {
        HtmlLinks.anchors(html).forEach((id, span) -> {
            if (id.indexOf(Template.PLACEHOLDER) < 0) anchors.putIfAbsent(id, span);
        });
    }

    void addMarkdown(Markdown.Links found, Lookup ofDestinations, Lookup ofHtml) {
        addLinks(found, ofDestinations, ofHtml);
        addAnchors(found);
    }

    void addLinks(Markdown.Links found, Lookup ofDestinations, Lookup ofHtml) {
        for (Link link : found.links()) add(link, lookupOf(link, ofDestinations, ofHtml));
        found.html().forEach(html -> addAll(HtmlLinks.inHtml(html), ofHtml));
    }

    static Lookup lookupOf(Link inMarkdown, Lookup ofDestinations, Lookup ofHtml) {
        return switch (inMarkdown.kind()) {
            case MARKDOWN_URL -> ofDestinations;
            case WIKI -> Lookup.WIKI;
            case PATH -> Lookup.PATH;
            default -> ofHtml;
        };
    }

    void addAnchors(Markdown.Links found) {
        headings.addAll(found.headings());
        found.headings()
                .forEach(heading -> anchors.putIfAbsent(heading.section().id(), heading.whole()));
        found.ids().forEach(anchor -> anchors.putIfAbsent(anchor.id(), anchor.name()));
        found.html().forEach(this::addAnchorsIn);
    }

    /** Adds a link that starts from a file which this one includes. */
    void addFrom(SourceRef included, SitePath itsOutput, Link link, Lookup lookup) {
        add(new LinkUse(link, lookup, file, included, itsOutput));
    }

    private LinkUse use(Link link, Lookup lookup) {
        return new LinkUse(link, lookup, file, file, shownAt);
    }

    FileIndex build() {
        return new FileIndex(List.copyOf(links), fields, List.copyOf(headings), anchors);
    }
}
