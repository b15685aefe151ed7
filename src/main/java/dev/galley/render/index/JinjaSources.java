package dev.galley.render.index;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.jinja.runtime.Template;
import dev.galley.render.core.Pages;
import dev.galley.render.page.JinjaText;
import dev.galley.render.page.PageJinja;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Link;
import dev.galley.site.text.Text;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Knows which Markdown sources Jinja reads, and what it makes of those that are pages. */
public final class JinjaSources {
    private final LinkResolver resolver;
    private final Pages pages;
    private final PageJinja jinja;
    private final Rule<SourceRef, Set<SourceRef>> partsOfPage;
    private final Rule<SourceRef, Boolean> isPart;

    public JinjaSources(Graph graph, LinkResolver resolver, Pages pages, PageJinja jinja) {
        this.resolver = resolver;
        this.pages = pages;
        this.jinja = jinja;
        partsOfPage = graph.rule("what a page includes", this::findParts);
        Cell<Set<SourceRef>> parts = graph.cell("what pages include", reads -> {
            Set<SourceRef> all = new HashSet<>();
            for (PlacedPage page : resolver.catalog().plan(reads).pages()) {
                if (page.syntax() == PlacedPage.Syntax.MARKDOWN) all.addAll(partsOf(reads, page.source()));
            }
            return all;
        });
        isPart = graph.lookup(
                "whether a page includes it", (reads, file) -> parts.get(reads).contains(file));
    }

    /** The files that a page includes or imports, at any depth, also in a branch that is not taken. */
    Set<SourceRef> partsOf(Reads reads, SourceRef page) {
        return jinja.templates().canRun(reads) ? partsOfPage.get(reads, page) : Set.of();
    }

    /** A Markdown source as a template, if Jinja reads it and finds anything of its own there. */
    Optional<Template> template(Reads reads, Text text) {
        return Template.mayHoldMarkup(text.content(), 0) && isRead(reads, text.source())
                ? Optional.of(jinja.templates().withText(reads, text))
                : Optional.empty();
    }

    boolean isRead(Reads reads, SourceRef file) {
        return jinja.templates().canRun(reads) && (jinja.templates().isOn(reads, file) || isPart.get(reads, file));
    }

    /** What Jinja makes of a template, if that is a page which it runs, and the run succeeds. */
    Optional<JinjaText> run(Reads reads, Template template) {
        if (!jinja.templates().isOn(reads, template.ref)) return Optional.empty();
        try {
            return resolver.outputOf(reads, template.ref)
                    .flatMap(path -> pages.readable(reads, path))
                    .map(page -> jinja.run(reads, page, template));
        } catch (SiteException reportedOfThePage) {
            return Optional.empty();
        }
    }

    private Set<SourceRef> findParts(Reads reads, SourceRef page) {
        Set<SourceRef> found = new HashSet<>();
        Deque<SourceRef> unread = new ArrayDeque<>();
        try {
            Text text = resolver.sources().text(reads, page);
            if (!Template.mayHoldMarkup(text.content(), 0) || !jinja.templates().isOn(reads, page)) return found;
            Template own = jinja.templates().withText(reads, text);
            addNamed(reads, own, unread);
            run(reads, own).ifPresent(made -> unread.addAll(made.included()));
        } catch (SiteException reportedOfThePage) {
            return found;
        }
        while (!unread.isEmpty()) {
            SourceRef part = unread.remove();
            try {
                if (found.add(part)) addNamed(reads, jinja.templates().part(reads, part), unread);
            } catch (SiteException reportedWhereItIsRun) {
                // A file that cannot be parsed names nothing.
            }
        }
        return found;
    }

    private void addNamed(Reads reads, Template template, Deque<SourceRef> files) {
        for (Link link : template.links()) {
            if (link.kind() == Link.Kind.TEMPLATE)
                resolver.templates()
                        .find(reads, template.ref, link.name().content(), false)
                        .ifPresent(files::add);
        }
    }
}
