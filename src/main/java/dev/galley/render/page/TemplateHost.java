package dev.galley.render.page;

import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Host;
import dev.galley.jinja.runtime.Template;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Page;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.NearMiss;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Span;
import dev.galley.site.text.Trace;
import dev.galley.source.SiteData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives the Jinja engine its variables and templates during one render. All are read through the graph, so the output
 * is made again when one changes.
 */
sealed class TemplateHost implements Host permits BodyHost {
    final OutputRender render;
    final Page page;
    final SiteFilters filters;
    private final Function<String, @Nullable Object> variables;
    private final Templates templates;
    private final SiteData data;

    TemplateHost(
            OutputRender render,
            Page page,
            Function<String, @Nullable Object> variables,
            Templates templates,
            SiteData data,
            SiteFilters filters) {
        this.render = render;
        this.page = page;
        this.variables = variables;
        this.templates = templates;
        this.data = data;
        this.filters = filters;
    }

    @Override
    public Optional<Object> global(String name) {
        Optional<Object> value = data.get(render.reads, name);
        if (value.isEmpty()) return Optional.ofNullable(variables.apply(name));
        filters.written.noteData(render, name, value.get());
        return value;
    }

    @Override
    public Optional<String> globalMeant(String name) {
        List<String> candidates = new ArrayList<>(Variables.NAMES);
        data.meant(render.reads, name).ifPresent(candidates::add);
        return NearMiss.closest(name, candidates);
    }

    @Override
    public Trace trace() {
        return render.trace;
    }

    @Override
    public Optional<Template> template(SourceRef from, String name, boolean asParent) {
        return templates.find(render.reads, from, name, asParent).map(ref -> {
            Template template = load(ref);
            render.note(ref, template.text());
            return template;
        });
    }

    Template load(SourceRef ref) {
        return templates.get(render.reads, ref);
    }

    /** Whether a filter may ask what the site publishes. */
    boolean knowsOutputs() {
        return true;
    }

    @Override
    public Refusal noSuchTemplate(SourceRef from, String name, String message) {
        Optional<String> meant = templates.meant(render.reads, from, name);
        return meant.isPresent()
                ? new Refusal(message, new Refusal.Unknown(name, meant, Optional.empty()))
                : new Refusal(message + templates.hintFor(render.reads, from, name));
    }

    @Override
    public void warn(Problem warning) {
        render.warn(warning);
    }

    /**
     * Warns if a template sets a mark that its page does not have. Listings are made without running
     * templates, so they cannot see such an assignment.
     */
    @Override
    public void noteMark(String name, Span assignment) {
        if (!name.equals("draft")) {
            if (!page.fields().containsKey(name))
                render.warn(Warning.DRAFT_KEY.apply(
                        assignment.error("this does not make " + render.path + " wait, so it is published: set " + name
                                + " to a plain text in quotes, at the top level of the page itself")));
            return;
        }
        if (page.draft()) return;
        render.warn(
                assignment.error(
                        "this does not make " + render.path
                                + " a draft, so it is listed and exported: put {% set draft = true %} at the top level of the page itself, or 'draft: true' in its front matter"));
    }

    @Override
    public void noteTransientFailure() {
        render.reads.markProvisional();
    }

    @Override
    public void checkpoint() {
        render.reads.checkCurrent();
    }
}
