package dev.galley.render.page;

import static java.util.Objects.requireNonNullElse;

import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlPage;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Preprocessors;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** Makes each page's own HTML once, for the page itself and for the feeds and lists that quote it. */
public final class PageBodies {
    private final Sources sources;
    private final Catalog catalog;
    private final Pages pages;
    private final Links links;
    private final Preprocessors preprocessors;
    private final TemplateRunner runner;
    private final PageMarkdown markdown;
    private final Rule<SitePath, PageBody> bodies;

    public PageBodies(
            Graph graph,
            Sources sources,
            Catalog catalog,
            Pages pages,
            Links links,
            TemplateRunner runner,
            Preprocessors preprocessors,
            PageMarkdown markdown) {
        this.preprocessors = preprocessors;
        this.markdown = markdown;
        this.sources = sources;
        this.catalog = catalog;
        this.pages = pages;
        this.links = links;
        this.runner = runner;
        bodies = graph.bulky(
                "body",
                this::make,
                body -> body.html().length() + 128L * body.headings().size());
    }

    public PageBody get(Reads reads, Page page) {
        return bodies.get(reads, page.path());
    }

    /** Runs a page whose source is a template, and returns its whole output. */
    public HtmlPage ofTemplate(OutputRender render, Page page) {
        HtmlPage html = new HtmlPage(runner.own(render, page));
        return render.path.isHtml() && catalog.settings(render.reads).orderPrefixes()
                ? links.followAll(render, page.source(), html)
                : html;
    }

    private PageBody make(Reads reads, SitePath path) {
        OutputRender render = new OutputRender(reads, path, sources);
        Page page = pages.get(reads, path).orElseThrow();
        PlacedPage placed = catalog.page(reads, path).orElseThrow();
        return switch (placed.syntax()) {
            case LIST -> new PageBody("", List.of(), render.notes());
            case TEMPLATE, RECORD ->
                new PageBody(mainPart(ofTemplate(render, page).result()), List.of(), render.notes());
            case MARKDOWN -> markdown(render, page);
            case HTML -> html(render, placed);
            case TEXT -> new PageBody(written(render, placed), List.of(), render.notes());
        };
    }

    private String written(OutputRender render, PlacedPage page) {
        Body written = catalog.bodies(render.reads).markup(render.reads, sources, page);
        String body = preprocessors.apply(render, page.source(), written).content();
        return page.path().isHtml() && catalog.links(render.reads).has(LinkRules.Trait.HTML_BODIES)
                ? links.followAll(render, page.source(), new HtmlPage(body)).result()
                : body;
    }

    private PageBody html(OutputRender render, PlacedPage page) {
        String written = written(render, page);
        // Stripping the blank lines makes a page the same whether it is inside the master document or in its own file.
        String html = written.strip() + "\n";
        List<Markdown.Section> headings =
                Jsoup.parseBodyFragment(html).select("h1[id], h2[id], h3[id], h4[id], h5[id], h6[id]").stream()
                        .map(heading -> new Markdown.Section(
                                heading.normalName().charAt(1) - '0', heading.id(), heading.text()))
                        .toList();
        return new PageBody(html, headings, render.notes());
    }

    private PageBody markdown(OutputRender render, Page page) {
        FrontMatter front = pages.frontMatter(render.reads, page.source());
        front.warnings().forEach(render::warn);

        Markdown.Rendered rendered = markdown.render(render, page, page.source(), front.bodyStart(), true);
        HtmlPage html = new HtmlPage(rendered.html());
        if (catalog.links(render.reads).leavesLinksIn(render.reads, rendered.hasOwnHtml())
                && links.mayFollowIn(render.reads, html)) links.followAll(render, page.source(), html);
        return new PageBody(html.result(), rendered.headings(), render.notes());
    }

    private static String mainPart(String html) {
        Document document = Jsoup.parse(html);
        document.outputSettings().prettyPrint(false);
        Element main = requireNonNullElse(document.selectFirst("main"), document.body());
        main.select("nav").remove();
        Elements articles = main.select("article");
        return (articles.size() == 1 && articles.text().equals(main.text()) ? articles.get(0) : main).html();
    }
}
