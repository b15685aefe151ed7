package dev.galley.render.page;

import dev.galley.graph.Reads;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Template;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Templates;
import dev.galley.render.core.TitleSource;
import dev.galley.render.page.BodyHost.Purpose;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.Body;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the Markdown of pages through Jinja. A body may ask for every page, and so for every title, while its own title may be
 * one of its headings. So a title comes from a run of its own, in which other pages are unknown, and the real run checks it.
 */
public final class PageJinja implements TitleSource {
    private static final List<String> SHOWN_FIELDS =
            List.of("title", "menu_title", "subtitle", "description", "summary");

    private final Sources sources;
    private final Catalog catalog;
    private final Pages pages;
    private final MarkdownTemplates templates;
    private final Variables.Factory variables;
    private final BodyHost.Providers providers;

    public PageJinja(
            Sources sources,
            Catalog catalog,
            Pages pages,
            Templates named,
            MarkdownTemplates templates,
            SiteData data,
            SiteFilters filters,
            Variables.Factory variables) {
        this.sources = sources;
        this.catalog = catalog;
        this.pages = pages;
        this.templates = templates;
        this.variables = variables;
        providers = new BodyHost.Providers(named, templates, data, filters);
    }

    public MarkdownTemplates templates() {
        return templates;
    }

    /** Whether Jinja is on for a file, and has anything to do in its body. */
    public boolean appliesTo(Reads reads, SourceRef file, Body written) {
        return Template.mayHoldMarkup(written.text().content(), written.start()) && templates.isOn(reads, file);
    }

    /** The warning for a setting that has no effect in this kind of folder. */
    public List<Problem> warnings(Reads reads) {
        if (!catalog.settings(reads).jinja() || templates.canRun(reads)) return List.of();
        return List.of(Warning.NOT_RUN.apply(catalog.spans(reads, Settings.FILE)
                .entry(List.of(MarkdownTemplates.KEY))
                .error("the pages of another tool's project do not go through Jinja")));
    }

    @Override
    public Body beforeTitles(Reads reads, Page page, Body written) {
        if (!appliesTo(reads, page.source(), written)) return written;
        try {
            return new Body(forTitle(reads, page, templates.page(reads, page.source())), 0);
        } catch (SiteException reportedOfThePage) {
            // A tag that is half typed leaves a plain heading its title, and so leaves the listings as they are.
            String unknown = written.content().replaceAll("\\{[{%]", String.valueOf(Template.PLACEHOLDER));
            return new Body(new Text(written.text().file(), unknown), 0);
        }
    }

    private Text forTitle(Reads reads, Page page, Template template) {
        OutputRender render = OutputRender.withoutText(reads, page.path(), sources);
        return run(Purpose.TITLE, render, page, template, name -> beforeTitles(reads, page, name))
                .text();
    }

    private @Nullable Object beforeTitles(Reads reads, Page page, String name) {
        return switch (name) {
            case "site" -> catalog.settings(reads).table();
            case "draft" -> page.draft();
            case "page" -> Variables.withoutTitle(page);
            case "galley" ->
                new LazyTable(() -> name, Variables.NAMES::stream, key -> {
                    Object value = beforeTitles(reads, page, key);
                    if (value == null) throw new Refusal("'" + key + "' is not known before the titles are");
                    return value;
                });
            case "pages", "nav", "list" -> throw new Refusal("'" + name + "' is not known before the titles are");
            default -> null;
        };
    }

    /** Runs a file as the body of a page, or as a part of it. */
    JinjaText body(OutputRender render, Page page, SourceRef file) {
        Template template = templates.page(render.reads, file);
        JinjaText made = run(render, page, template);
        if (file.equals(page.source())) checkTitle(render.reads, page, made);
        if (!page.draft()) made.parts().forEach((part, tag) -> warnIfHeld(render, part.ref, tag));
        BrokenTables.in(made.text()).forEach(render::warn);
        return made;
    }

    /** Runs a template for a page, outside any output. */
    public JinjaText run(Reads reads, Page page, Template template) {
        return run(OutputRender.withoutText(reads, page.path(), sources), page, template);
    }

    /** Markdown places its own faults by the origin of its text, so this run has a trace, even if the output's has none. */
    private JinjaText run(OutputRender render, Page page, Template template) {
        OwnHeadings own = new OwnHeadings(render, page, template);
        JinjaText made = render.traced(traced -> run(
                Purpose.BODY,
                traced,
                page,
                template,
                variables.of(traced, page, Map.of()).withOwnHeadings(own)::get));
        own.check(made.text());
        return made;
    }

    private JinjaText run(
            Purpose purpose,
            OutputRender render,
            Page page,
            Template template,
            Function<String, @Nullable Object> values) {
        BodyHost host = new BodyHost(purpose, render, page, template, values, providers);
        return host.made(TemplateRunner.engine().render(template, template.ref, host));
    }

    private void checkTitle(Reads reads, Page page, JinjaText made) {
        if (page.fields().get("title") instanceof String
                || catalog.page(reads, page.path())
                        .filter(placed -> placed.title().isEmpty())
                        .isEmpty()) return;
        Optional<String> shown = title(reads, made.text());
        if (shown.isEmpty() || shown.equals(title(reads, forTitle(reads, page, made.own())))) return;
        throw new SiteException(headings(reads, made.text())
                .getFirst()
                .whole()
                .error("this heading gives the page its title, so it cannot depend on a title, on other pages or on"
                        + " their URLs: set 'title' in the front matter"));
    }

    private void warnIfHeld(OutputRender render, SourceRef part, Span tag) {
        holdOn(render.reads, part)
                .ifPresent(hold ->
                        render.warn(Warning.DRAFT_FILE.apply(tag.error("this page is published with the words of "
                                + sources.display(part) + ", though " + hold.why()))));
    }

    /** A page that waits is left out, since a step tells of it for every kind of output. */
    private Optional<Hold> holdOn(Reads reads, SourceRef part) {
        Optional<Page> page = (part.isContent() ? catalog.outputOf(reads, part.path()) : Optional.<SitePath>empty())
                .flatMap(path -> pages.readable(reads, path));
        if (page.isPresent())
            return page.filter(Page::draft)
                    .map(draft -> draft.hold().orElse(Hold.DRAFT))
                    .filter(hold -> hold.until().isEmpty());
        if (!part.path().isAnyMarkdown()) return Optional.empty();
        FrontMatter front = pages.frontMatter(reads, part);
        return Boolean.TRUE.equals(front.fields().get("draft"))
                ? front.doubt().or(() -> Optional.of(Hold.DRAFT))
                : catalog.schedule().holdOn(reads, front.fields(), Problem::error);
    }

    /** Warns of Jinja in the fields that a reader sees, if the page's body would be run. */
    void checkFrontMatter(OutputRender render, Page page) {
        for (String key : SHOWN_FIELDS) {
            if (!(page.fields().get(key) instanceof String value)
                    || !Template.mayHoldMarkup(value, 0)
                    || !templates.isOn(render.reads, page.source())
                    || !templates.hasTags(render.reads, page.source(), value)) continue;
            render.warn(Warning.JINJA.apply(render.error(
                    pages.placeOf(render.reads, page, key),
                    "front matter does not go through Jinja, so these braces are shown as they are"
                            + (key.equals("title") ? ": write the title as a heading, after #" : ""))));
        }
    }

    private Optional<String> title(Reads reads, Text markdown) {
        return Markdown.title(markdown, 0, catalog.settings(reads).markdownOff(), Flavour.GALLEY)
                .filter(title -> !title.isBlank());
    }

    private List<Markdown.PlacedSection> headings(Reads reads, Text markdown) {
        return Markdown.headings(markdown, 0, catalog.settings(reads).markdownOff(), Flavour.GALLEY);
    }

    /** What {@code page.toc} is inside the body itself: the headings of a run that leaves out whatever asks for them. */
    private final class OwnHeadings implements Supplier<List<Markdown.Section>> {
        private final OutputRender render;
        private final Page page;
        private final Template template;
        private @Nullable List<Markdown.Section> given;

        OwnHeadings(OutputRender render, Page page, Template template) {
            this.render = render;
            this.page = page;
            this.template = template;
        }

        @Override
        public List<Markdown.Section> get() {
            if (given != null) return given;
            OutputRender apart = render.apart();
            Variables withoutHeadings = variables.of(apart, page, Map.of()).withOwnHeadings(() -> {
                throw new Refusal("the headings are not known yet");
            });
            given =
                    headings(
                                    render.reads,
                                    run(Purpose.HEADINGS, apart, page, template, withoutHeadings::get)
                                            .text())
                            .stream()
                            .map(Markdown.PlacedSection::section)
                            .toList();
            return given;
        }

        void check(Text markdown) {
            if (given == null) return;
            List<Markdown.PlacedSection> real = headings(render.reads, markdown);
            String message = "a page's headings cannot depend on page.toc, which is made from them";
            for (int i = 0; i < real.size(); i++) {
                if (i == given.size() || !real.get(i).section().equals(given.get(i)))
                    throw new SiteException(real.get(i).whole().error(message));
            }
            if (real.size() < given.size()) throw template.text().failure(0, message);
        }
    }
}
