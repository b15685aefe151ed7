package dev.galley.render.index;

import dev.galley.graph.Reads;
import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.core.Output;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.SourceMap;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Finds the values that templates print as URLs, such as those of a menu that is kept in data. No parser of their file can
 * know that they are links, so they are found through the source map of each page that shows them.
 */
record PrintedValues(LinkResolver resolver, Outputs outputs) {
    /** @param matters picks the links to place, by the page that shows one and the output that it leads to */
    List<LinkUse> find(Reads reads, BiPredicate<SitePath, SitePath> matters) {
        List<LinkUse> uses = new ArrayList<>();
        for (SitePath page : resolver.routes().all(reads)) {
            try {
                if (page.isHtml() && !resolver.routes().isSlow(reads, page)) addFrom(reads, page, matters, uses);
            } catch (SiteException reportedOfThePage) {
                // A page that cannot be made shows no links.
            }
        }
        return uses;
    }

    private void addFrom(Reads reads, SitePath page, BiPredicate<SitePath, SitePath> matters, List<LinkUse> uses) {
        Output output = outputs.output(reads, page);
        if (output.size() > Limits.PAGE_SIZE) return;
        Predicate<String> isWanted = url -> !url.startsWith("#")
                && resolver.links()
                        .target(reads, page, url)
                        .filter(target -> matters.test(page, target))
                        .isPresent();
        if (output.scannedUrls()
                .filter(urls -> urls.stream().noneMatch(isWanted))
                .isPresent()) return;

        Text text = new Text(page.value(), output.text());
        SourceMap map = outputs.map(reads, output, text);
        SourceRef from =
                resolver.catalog().page(reads, page).map(PlacedPage::source).orElse(SourceRef.SITE);
        for (Reference reference : new HtmlPage(text.content()).references()) {
            if (!isWanted.test(reference.url())) continue;
            Span span = map.of(reference).filter(Span::exact).orElse(null);
            if (span == null) continue;
            Link link = new Link(Link.Kind.HTML_URL, span.text().part(span.start(), span.end()));
            LinkUse use = new LinkUse(link, Lookup.VALUE, span.file(), from, page);
            // A value that is only a part of the URL, or has escapes of its file's own, does not lead there by itself.
            Optional<SitePath> alone = resolver.target(reads, use, use.path()).flatMap(LinkTarget::output);
            if (alone.equals(resolver.links().target(reads, page, reference.url()))) uses.add(use);
        }
    }
}
