package dev.galley.render.page;

import dev.galley.jinja.Jinja;
import dev.galley.jinja.python.Html;
import dev.galley.jinja.runtime.Template;
import dev.galley.platform.Threads;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.source.SiteData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Runs templates for pages, and puts bodies into their layouts. */
public final class TemplateRunner {
    /** Starting Jinjava loads hundreds of classes, so it runs on its own thread while the folder is first scanned. */
    private static final CompletableFuture<Jinja> ENGINE =
            Threads.supply("jinja", () -> new Jinja(SiteFilters.FILTERS));

    private final Pages pages;
    private final Templates templates;
    private final SiteData data;
    private final SiteFilters filters;
    private final Variables.Factory variables;

    public TemplateRunner(
            Pages pages, Templates templates, SiteData data, SiteFilters filters, Variables.Factory variables) {
        this.pages = pages;
        this.templates = templates;
        this.data = data;
        this.filters = filters;
        this.variables = variables;
    }

    /** Does nothing but load this class, which starts the engine. */
    public static void prepare() {}

    public static Jinja engine() {
        return ENGINE.join();
    }

    /** Runs the template that is the page's own source. */
    public String own(OutputRender render, Page page) {
        return run(render, page, page.source(), Map.of());
    }

    public String laidOut(OutputRender render, Page page, String content) {
        return run(render, page, layout(render, page), content(content));
    }

    /**
     * Works like {@link #laidOut(OutputRender, Page, String)}, but a page with no source gets the layout of the given
     * folder.
     */
    public String laidOut(OutputRender render, Page page, String content, SitePath folder) {
        return page.hasSource()
                ? laidOut(render, page, content)
                : run(render, page, templates.folderLayout(render.reads, folder), content(content));
    }

    /** Returns the variables that give a layout its {@code content}. */
    public static Map<String, Object> content(String html) {
        return Map.of("content", new Html(html));
    }

    /** Runs a built-in template, such as {@code atom.xml}, or the file that overrides it in the templates folder. */
    public String provided(OutputRender render, Page page, String name, Map<String, Object> given) {
        return run(render, page, templates.provided(render.reads, name).orElseThrow(), given);
    }

    /**
     * Runs a {@link #provided} template and puts the result in the layout. The title is one of the layout's words, such
     * as {@code not_found}.
     */
    public String titledByWord(OutputRender render, Settings settings, String word, String template) {
        Page page = render.standIn(
                String.valueOf(LayoutValues.words(settings, render.standIn("")).get(word)));
        return laidOut(render, page, provided(render, page, template, Map.of()));
    }

    public String run(OutputRender render, Page page, SourceRef ref, Map<String, Object> given) {
        Template template = templates.get(render.reads, ref);
        render.note(ref, template.text());
        return engine().render(
                        template,
                        page.source(),
                        new TemplateHost(
                                render, page, variables.of(render, page, given)::get, templates, data, filters));
    }

    private SourceRef layout(OutputRender render, Page page) {
        Optional<String> named = page.text("layout");
        if (named.isEmpty())
            return templates.folderLayout(render.reads, page.source().path().parent());
        String name = named.get();
        return templates
                .layoutNamed(render.reads, page.source(), name)
                .orElseThrow(() -> new SiteException(noSuchLayout(render, page, name)));
    }

    private Problem noSuchLayout(OutputRender render, Page page, String name) {
        String message = "no such layout: '" + name + "'" + templates.hintFor(render.reads, page.source(), name);
        Optional<Text> written = pages.written(render.reads, page, List.of("layout"));
        Optional<String> meant = templates.meant(render.reads, page.source(), name);
        if (written.isEmpty() || meant.isEmpty()) return render.error(written.map(Text::span), message);
        return written.get().correction(0, written.get().content().length(), message, meant.get());
    }
}
