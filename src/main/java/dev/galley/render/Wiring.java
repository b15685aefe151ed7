package dev.galley.render;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.render.core.EarlyPages;
import dev.galley.render.core.IgnoredSources;
import dev.galley.render.core.Links;
import dev.galley.render.core.Lists;
import dev.galley.render.core.OldUrlEdits;
import dev.galley.render.core.OldUrls;
import dev.galley.render.core.OnDemandOutputs;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.PictureSizes;
import dev.galley.render.core.Pictures;
import dev.galley.render.core.Preprocessors;
import dev.galley.render.core.Producer;
import dev.galley.render.core.Publications;
import dev.galley.render.core.Renders;
import dev.galley.render.core.Routes;
import dev.galley.render.core.Templates;
import dev.galley.render.index.JinjaSources;
import dev.galley.render.index.LinkIndex;
import dev.galley.render.index.LinkResolver;
import dev.galley.render.page.Excerpts;
import dev.galley.render.page.LayoutValues;
import dev.galley.render.page.MarkdownTemplates;
import dev.galley.render.page.Maths;
import dev.galley.render.page.PageBodies;
import dev.galley.render.page.PageJinja;
import dev.galley.render.page.PageMarkdown;
import dev.galley.render.page.SiteFilters;
import dev.galley.render.page.TemplateRunner;
import dev.galley.render.page.Variables;
import dev.galley.render.page.WrittenValues;
import dev.galley.render.producer.AliasProducer;
import dev.galley.render.producer.BodySteps;
import dev.galley.render.producer.BundleProducer;
import dev.galley.render.producer.ContentsProducer;
import dev.galley.render.producer.DiagramProducer;
import dev.galley.render.producer.FeedLinkStep;
import dev.galley.render.producer.FeedMathsStep;
import dev.galley.render.producer.FeedProducer;
import dev.galley.render.producer.FileProducer;
import dev.galley.render.producer.FolderProducer;
import dev.galley.render.producer.ListProducer;
import dev.galley.render.producer.NotFoundProducer;
import dev.galley.render.producer.OldUrlProducer;
import dev.galley.render.producer.OnePageProducer;
import dev.galley.render.producer.PageProducer;
import dev.galley.render.producer.PdfProducer;
import dev.galley.render.producer.PhotoLocations;
import dev.galley.render.producer.QuotedFormulasStep;
import dev.galley.render.producer.RedirectPage;
import dev.galley.render.producer.RedirectProducer;
import dev.galley.render.producer.RobotsProducer;
import dev.galley.render.producer.SearchProducer;
import dev.galley.render.producer.SitemapProducer;
import dev.galley.render.producer.SizeProducer;
import dev.galley.render.producer.UnstyledFeedStep;
import dev.galley.render.producer.WholeOutline;
import dev.galley.render.step.EarlyWordsStep;
import dev.galley.render.step.ImageStep;
import dev.galley.render.step.IntegrityStep;
import dev.galley.render.step.LinkStep;
import dev.galley.render.step.OutputSteps;
import dev.galley.render.step.PageStep;
import dev.galley.render.step.PolicyStep;
import dev.galley.render.step.Stylesheets;
import dev.galley.render.step.WhitespaceStep;
import dev.galley.site.page.Page;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.SiteOptions;
import dev.galley.source.Catalog;
import dev.galley.source.SiteData;
import dev.galley.source.disk.Sources;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Gives each part of one site the parts that it uses. The lists of preprocessors, steps and producers stand here. */
final class Wiring {
    private final Sources sources;
    private final Catalog catalog;
    private final SiteData data;
    private final Templates templates;
    private final PageMarkdown markdown;
    private final Pages pages;
    private final Publications publications;
    private final Routes routes;
    private final Links links;
    private final Outputs outputs;
    private final OnDemandOutputs onDemand;
    private final OldUrlEdits oldUrlEdits;
    private final LinkIndex linkIndex;
    private final TemplateRunner runner;
    private final PageJinja jinja;
    private final PageBodies bodies;

    private final Variables.Providers variables;
    private final List<Producer<?>> producers;
    /** Each finds problems of the site as a whole, which no one output tells of. */
    private final List<Function<Reads, List<Problem>>> inspections;

    Wiring(Graph graph, SiteOptions options, Sources sources) {
        this.sources = sources;
        templates = new Templates(graph, sources, TemplateRunner::engine);
        catalog = new Catalog(graph, sources, options, templates);
        data = new SiteData(graph, sources, catalog);

        Preprocessors preprocessors = new Preprocessors(catalog, List.of());
        pages = new Pages(graph, sources, catalog, templates, preprocessors, this::jinja);
        Pictures pictures = new Pictures(graph, sources);
        publications = new Publications(graph, catalog, pages, pictures);
        // Four circles are closed here: an output may link to or hash another, a template may quote a page,
        // Markdown may call a template, and a quoted formula needs its own page.
        routes = new Routes(graph, sources, catalog, this::producers);
        Renders renders = new Renders(graph, sources);
        outputs = new Outputs(graph, sources, routes, renders);
        onDemand = new OnDemandOutputs(graph, routes, outputs);
        links = new Links(catalog, pages, routes);
        OldUrls oldUrls = new OldUrls(graph, sources, catalog, templates, pages, publications, routes);
        oldUrlEdits = new OldUrlEdits(sources, catalog, templates, oldUrls);
        Lists lists = new Lists(graph, catalog, pages);
        inspections = List.of(
                new EarlyPages(graph, sources, catalog, pages, lists)::warnings,
                oldUrls::warnings,
                reads -> jinja().warnings(reads),
                new IgnoredSources(graph, sources, catalog, publications)::warnings);

        Maths maths = new Maths(graph, sources, catalog, pages, this::bodies);
        markdown = new PageMarkdown(
                graph, sources, catalog, pages, templates, links, preprocessors, maths, this::runner, this::jinja);
        WrittenValues written = new WrittenValues(catalog, data, pages);
        SiteFilters filters = new SiteFilters(
                sources, catalog, templates, pages, routes, links, outputs, pictures, markdown, maths, written);
        runner = new TemplateRunner(pages, templates, data, filters, this::variables);
        MarkdownTemplates ofMarkdown = new MarkdownTemplates(graph, sources, catalog, pages, templates);
        jinja = new PageJinja(sources, catalog, pages, templates, ofMarkdown, data, filters, this::variables);
        bodies = new PageBodies(graph, sources, catalog, pages, links, runner, preprocessors, markdown, renders);

        Excerpts excerpts = new Excerpts(graph, pages, bodies);
        variables = new Variables.Providers(
                catalog,
                pages,
                publications,
                routes,
                lists,
                bodies,
                excerpts,
                maths,
                written,
                new LayoutValues(graph, options, catalog, pages, routes, links));

        LinkResolver resolver = new LinkResolver(sources, catalog, routes, templates, links, markdown.links());
        linkIndex = new LinkIndex(
                graph, options, resolver, preprocessors, new JinjaSources(graph, resolver, pages, jinja), outputs);
        Stylesheets stylesheets = new Stylesheets(graph, links, outputs);
        PictureSizes sizes = new PictureSizes(graph, options.user(), catalog, pictures);
        List<PageStep> steps = List.of(
                new EarlyWordsStep(sources, catalog, publications),
                new LinkStep(links),
                new ImageStep(templates, routes, links, pictures, sizes),
                new WhitespaceStep(stylesheets),
                new IntegrityStep(links, outputs),
                new PolicyStep(graph, catalog, routes, links, outputs, stylesheets));

        OutputSteps outputSteps = new OutputSteps(catalog, links, steps);
        BodySteps bodySteps = new BodySteps(List.of(
                new QuotedFormulasStep(),
                new UnstyledFeedStep(catalog),
                new FeedMathsStep(maths),
                new FeedLinkStep(links)));
        WholeOutline whole = new WholeOutline(catalog, pages, links, bodies, bodySteps, runner);
        PhotoLocations locations = new PhotoLocations(sources, catalog);
        RedirectPage redirectPage = new RedirectPage(links, runner, outputSteps);
        producers = List.of(
                new FileProducer(sources, catalog, templates, links, locations, outputSteps),
                new SizeProducer(pictures, sizes),
                new PageProducer(catalog, pages, lists, bodies, runner, outputSteps, options.devmode()),
                new ListProducer(catalog, templates, pages, lists, bodies, excerpts, runner, outputSteps),
                new AliasProducer(catalog, publications, outputs),
                new ContentsProducer(catalog, runner, outputSteps),
                new NotFoundProducer(catalog, templates, runner, outputSteps),
                new SearchProducer(graph, catalog, pages, bodies, maths),
                new DiagramProducer(sources, catalog, outputs, runner),
                new FolderProducer(catalog, pages, publications, runner, outputSteps),
                new BundleProducer(options, sources, catalog, locations, runner, outputSteps),
                new FeedProducer(sources, catalog, pages, lists, links, bodies, bodySteps, maths, runner, outputSteps),
                new RedirectProducer(catalog, publications, routes, links, redirectPage),
                new OldUrlProducer(oldUrls, pages, redirectPage),
                new OnePageProducer(catalog, whole, runner, outputSteps),
                new PdfProducer(options.pdf(), catalog, whole, maths, routes, links, outputs, pictures, sizes),
                new SitemapProducer(graph, catalog, pages, lists, routes, links, outputs, runner),
                new RobotsProducer(catalog, links, runner));
    }

    Snapshot snapshot(Reads reads) {
        return new Snapshot(
                reads,
                sources,
                catalog,
                data,
                pages,
                publications,
                routes,
                links,
                outputs,
                onDemand,
                oldUrlEdits,
                inspections);
    }

    EditorQueries editorQueries(Reads reads) {
        return new EditorQueries(snapshot(reads), reads, sources, catalog, data, pages, routes, templates, linkIndex);
    }

    private List<Producer<?>> producers() {
        return producers;
    }

    private PageJinja jinja() {
        return jinja;
    }

    private PageBodies bodies() {
        return bodies;
    }

    private TemplateRunner runner() {
        return runner;
    }

    private Variables variables(OutputRender render, Page page, Map<String, Object> given) {
        return new Variables(render, page, given, variables);
    }
}
