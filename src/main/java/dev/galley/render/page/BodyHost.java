package dev.galley.render.page;

import dev.galley.jinja.runtime.Template;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Page;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.source.SiteData;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The host of one run of a page's Markdown through Jinja. */
final class BodyHost extends TemplateHost {
    enum Purpose {
        BODY,
        /** Only the headings are wanted, for a body that asks for its own. */
        HEADINGS,
        /** Only the opening heading is wanted. No page is known yet, and so no output. */
        TITLE
    }

    /** What all the runs of one site share. */
    record Providers(Templates templates, MarkdownTemplates markdown, SiteData data, SiteFilters filters) {}

    private final Purpose purpose;
    private final MarkdownTemplates markdown;
    private final Set<Template> parts = new LinkedHashSet<>();

    BodyHost(
            Purpose purpose,
            OutputRender render,
            Page page,
            Function<String, @Nullable Object> variables,
            Providers providers) {
        super(render, page, variables, providers.templates, providers.data, providers.filters);
        this.purpose = purpose;
        markdown = providers.markdown;
    }

    List<Template> parts() {
        return List.copyOf(parts);
    }

    @Override
    Template load(SourceRef ref) {
        Template part = markdown.part(render.reads, ref);
        parts.add(part);
        return part;
    }

    @Override
    boolean knowsOutputs() {
        return purpose != Purpose.TITLE;
    }

    @Override
    public boolean skipsMistakes() {
        return purpose != Purpose.BODY;
    }

    @Override
    public List<String> adviceOnUnknownName() {
        return List.of(MarkdownTemplates.ADVICE);
    }

    /** It is an error, since the page would otherwise be published against its author's wish. */
    @Override
    public void noteMark(String name, Span assignment) {
        boolean isMarked = name.equals("draft") ? page.draft() : page.fields().containsKey(name);
        if (!isMarked && !skipsMistakes())
            throw new SiteException(assignment.error("this does not hold a Markdown page back: set '" + name
                    + "' in its front matter, or give the variable another name"));
    }
}
