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
import dev.galley.render.core.Renders;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.text.Origin;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.FrontMatter;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import java.util.List;
import java.util.Optional;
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
    private final Renders renders;
    private final Rule<SitePath, PageBody> bodies;

    public PageBodies(
            Graph graph,
            Sources sources,
            Catalog catalog,
            Pages pages,
            Links links,
            TemplateRunner runner,
            Preprocessors preprocessors,
            PageMarkdown markdown,
            Renders renders) {
        this.renders = renders;
        this.preprocessors = preprocessors;
        this.markdown = markdown;
        this.sources = sources;
        this.catalog = catalog;
        this.pages = pages;
        this.links = links;
        this.runner = runner;
        bodies = graph.bulky(
                "body",
                (reads, path) -> renders.run(reads, path, this::make),
                body -> body.html().length() + 128L * body.headings().size());
    }

    public PageBody get(Reads reads, Page page) {
        return bodies.get(reads, page.path());
    }

    /** A body that goes into what a render makes, so that the render's trace knows its HTML. */
    public PageBody get(OutputRender render, Page page) {
        PageBody body = get(render.reads, page);
        if (!render.trace.isOn()) return body;
        Origin origin = renders.originOf(
                render.reads,
                page.path(),
                body.html(),
                body.origin(),
                again -> make(again).html());
        return new PageBody(render.trace.note(body.html(), origin), body.headings(), body.notes(), Optional.empty());
    }

    /** Runs a page whose source is a template, and returns its whole output. */
    public HtmlPage ofTemplate(OutputRender render, Page page) {
        HtmlPage html = new HtmlPage(runner.own(render, page));
        return render.path.isHtml() && catalog.settings(render.reads).givesPagesFolders()
                ? links.followAll(render, page.source(), html)
                : html;
    }

    private PageBody make(OutputRender render) {
        Reads reads = render.reads;
        SitePath path = render.path;
        Page page = pages.get(reads, path).orElseThrow();
        PlacedPage placed = catalog.page(reads, path).orElseThrow();
        return switch (placed.syntax()) {
            case LIST -> PageBody.of(render, "", List.of());
            case TEMPLATE, RECORD ->
                PageBody.of(
                        render,
                        render.trace.through(ofTemplate(render, page).result(render.trace), PageBodies::mainPart),
                        List.of());
            case MARKDOWN -> markdown(render, page);
            case HTML -> html(render, placed);
            case TEXT -> PageBody.of(render, written(render, placed), List.of());
        };
    }

    private String written(OutputRender render, PlacedPage page) {
        Body written = catalog.bodies(render.reads).markup(render.reads, sources, page);
        Body made = preprocessors.apply(render, page.source(), written);
        String body = render.trace.note(made.content(), made.text().origin().from(made.start()));
        return page.path().isHtml() && catalog.links(render.reads).has(LinkRules.Trait.HTML_BODIES)
                ? links.followAll(render, page.source(), new HtmlPage(body)).result(render.trace)
                : body;
    }

    private PageBody html(OutputRender render, PlacedPage page) {
        String written = written(render, page);
        // Stripping the blank lines makes a page the same whether it is inside the master document or in its own file.
        int start = written.length() - written.stripLeading().length();
        String html = render.trace.join(List.of(
                render.trace.part(written, start, start + written.strip().length()), "\n"));
        List<Markdown.Section> headings =
                Jsoup.parseBodyFragment(html).select("h1[id], h2[id], h3[id], h4[id], h5[id], h6[id]").stream()
                        .map(heading -> new Markdown.Section(
                                heading.normalName().charAt(1) - '0', heading.id(), heading.text(), ""))
                        .toList();
        return PageBody.of(render, html, headings);
    }

    private PageBody markdown(OutputRender render, Page page) {
        FrontMatter front = pages.frontMatter(render.reads, page.source());
        front.warnings().forEach(render::warn);

        Markdown.Rendered rendered = markdown.render(render, page, page.source(), front.bodyStart(), true);
        HtmlPage html = new HtmlPage(rendered.html());
        if (catalog.links(render.reads).leavesLinksIn(render.reads, rendered.hasOwnHtml())
                && links.mayFollowIn(render.reads, html)) links.followAll(render, page.source(), html);
        return PageBody.of(render, html.result(render.trace), rendered.headings());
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
