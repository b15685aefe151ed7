package dev.galley.render.page;

import dev.galley.jinja.runtime.Template;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Page;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Span;
import dev.galley.source.SiteData;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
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
    private final Template own;
    private final Map<Template, Span> parts = new LinkedHashMap<>();

    BodyHost(
            Purpose purpose,
            OutputRender render,
            Page page,
            Template own,
            Function<String, @Nullable Object> variables,
            Providers providers) {
        super(render, page, variables, providers.templates, providers.data, providers.filters);
        this.purpose = purpose;
        this.own = own;
        markdown = providers.markdown;
    }

    /** A text that this run has made, which is the whole body or a value in it. */
    JinjaText made(String markdown) {
        return new JinjaText(
                own.text().derived(markdown, render.trace.originOf(markdown)), own, new LinkedHashMap<>(parts));
    }

    @Override
    Template load(SourceRef ref) {
        return markdown.part(render.reads, ref);
    }

    @Override
    public void noteUse(Template template, Supplier<Span> tag) {
        parts.computeIfAbsent(template, _ -> tag.get());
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
