package dev.galley.serve.tabs;

import dev.galley.check.BrokenLinks;
import dev.galley.html.HtmlPage;
import dev.galley.html.Reference;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.render.core.Output;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** Finds the broken links of an open page, and of the stylesheets that it loads. Any thread may call. */
final class PageLinks {
    private record Stylesheet(List<Problem> broken, List<SitePath> imports) {}

    private final BiFunction<Snapshot, SitePath, Stylesheet> stylesheets;

    PageLinks(Site site) {
        stylesheets = site.remembered("links of a stylesheet", (snapshot, path) -> {
            Output css = snapshot.output(path);
            return new Stylesheet(
                    BrokenLinks.withFragments(snapshot, css),
                    stylesheetsAmong(snapshot, path, Reference.inCss(css.text())));
        });
    }

    List<Problem> broken(Snapshot site, Output page) {
        List<Problem> problems = new ArrayList<>(BrokenLinks.withFragments(site, page));
        Deque<SitePath> waiting =
                new ArrayDeque<>(stylesheetsAmong(site, page.path(), new HtmlPage(page.text()).references()));
        Set<SitePath> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            SitePath path = waiting.remove();
            if (!seen.add(path)) continue;
            try {
                Stylesheet stylesheet = stylesheets.apply(site, path);
                problems.addAll(stylesheet.broken);
                waiting.addAll(stylesheet.imports);
            } catch (SiteException alreadyShown) {
                // A stylesheet that cannot be made has no links yet.
            }
        }
        return problems;
    }

    private static List<SitePath> stylesheetsAmong(Snapshot site, SitePath from, List<Reference> references) {
        return references.stream()
                .filter(reference -> reference.kind() == Reference.Kind.STYLE)
                .flatMap(reference -> site.target(from, reference.url()).stream())
                .filter(SitePath::isCss)
                .toList();
    }
}
