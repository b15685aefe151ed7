package dev.galley.render.step;

import dev.galley.css.SpacingRules;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.Reference;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.site.path.SitePath;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What pages need to know of the published stylesheets, kept so that each page need not read them again. */
public final class Stylesheets {
    private final Links links;
    private final Rule<SitePath, List<Reference>> references;
    private final Rule<SitePath, SpacingRules> spacing;

    public Stylesheets(Graph graph, Links links, Outputs outputs) {
        this.links = links;
        references = graph.rule(
                "stylesheet",
                (reads, path) -> Reference.inCss(outputs.output(reads, path).text()));
        spacing = graph.rule(
                "spacing",
                (reads, path) -> SpacingRules.of(outputs.output(reads, path).text()));
    }

    List<Reference> references(Reads reads, SitePath stylesheet) {
        return references.get(reads, stylesheet);
    }

    SpacingRules spacing(Reads reads, SitePath stylesheet) {
        return spacing.get(reads, stylesheet);
    }

    /** The site's own stylesheets among a page's references, with all that they import. */
    Set<SitePath> linked(OutputRender render, List<Reference> ofPage) {
        Set<SitePath> found = new LinkedHashSet<>();
        collect(render.reads, render.path, ofPage, found);
        return found;
    }

    private void collect(Reads reads, SitePath from, List<Reference> held, Set<SitePath> found) {
        for (Reference reference : held) {
            if (reference.kind() != Reference.Kind.STYLE) continue;
            links.target(reads, from, reference.url())
                    .filter(path -> !path.isHtml() && found.add(path))
                    .ifPresent(path -> collect(reads, path, references(reads, path), found));
        }
    }
}
