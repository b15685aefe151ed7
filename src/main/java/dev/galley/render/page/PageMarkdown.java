package dev.galley.render.page;

import dev.galley.graph.Graph;
import dev.galley.jinja.python.Html;
import dev.galley.markdown.Markdown;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Templates;
import dev.galley.site.Limits;
import dev.galley.site.Page;
import dev.galley.site.Problem;
import dev.galley.site.Settings;
import dev.galley.site.SiteException;
import dev.galley.site.SourceRef;
import dev.galley.site.Table;
import dev.galley.site.Text;
import dev.galley.site.Urls;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Renders Markdown in the pages' dialect, and answers what it asks of the site. Every answer is a recorded read. */
public final class PageMarkdown {
    private static final String COMPONENTS = "_components/";

    private final Sources sources;
    private final Catalog catalog;
    private final Templates templates;
    private final Links links;
    private final Supplier<TemplateRunner> runner;
    private final WikiNames wikiNames;

    /** The runner is asked for late, since its filters in turn render Markdown. */
    public PageMarkdown(
            Graph graph,
            Sources sources,
            Catalog catalog,
            Templates templates,
            Links links,
            Supplier<TemplateRunner> runner) {
        this.sources = sources;
        this.catalog = catalog;
        this.templates = templates;
        this.links = links;
        this.runner = runner;
        wikiNames = new WikiNames(graph, sources, catalog);
    }

    /** Links are left for the caller to follow if order prefixes are dropped, since it must then follow those in HTML too. */
    Markdown.Rendered render(OutputRender render, Page page, SourceRef ref, int start, boolean anchors) {
        Settings settings = catalog.settings(render.reads);
        Text text = render.read(ref);
        return render.nested(
                text.file(),
                () -> Markdown.page(
                        text,
                        start,
                        anchors,
                        settings.markdownOff(),
                        new Answers(render, page, ref, settings.orderPrefixes())));
    }

    private final class Answers implements MarkdownSite {
        private final OutputRender render;
        private final Page page;
        private final SourceRef ref;
        private final boolean moved;
        private final Set<String> wikiUrls = new HashSet<>();
        private long made;

        Answers(OutputRender render, Page page, SourceRef ref, boolean moved) {
            this.render = render;
            this.page = page;
            this.ref = ref;
            this.moved = moved;
        }

        @Override
        public String name() {
            return ref.path().value();
        }

        @Override
        public String follow(String url) {
            return moved || wikiUrls.contains(Urls.path(url)) ? url : links.follow(render, page.source(), url);
        }

        @Override
        public Optional<String> wikiTarget(String name) {
            Optional<String> url = wikiNames
                    .find(render.reads, ref.path().parent(), name)
                    .map(output -> links.urlOf(render.reads, output))
                    .map(rooted -> moved ? rooted : Urls.relative(render.path, rooted));
            url.ifPresent(wikiUrls::add);
            return url;
        }

        @Override
        public boolean hasComponent(String name) {
            return template(name).isPresent();
        }

        @Override
        public String component(String name, Table arguments, String content) {
            SourceRef template = template(name).orElseThrow();
            String html = render.nested(
                    sources.display(template),
                    () -> runner.get()
                            .run(render, page, template, Map.of("content", new Html(content), "args", arguments)));
            made += Math.max(0, html.length() - content.length());
            if (made > Limits.PAGE_SIZE)
                throw new SiteException(
                        sources.display(ref), "with its components, this page is " + Limits.PAGE_TOO_LARGE);
            return html;
        }

        private Optional<SourceRef> template(String name) {
            return templates.find(render.reads, Settings.FILE, COMPONENTS + name + ".html", false);
        }

        @Override
        public Optional<Text> file(String name) {
            return ref.path().parent().resolve(name).stream()
                    .flatMap(path -> path.spellings().stream())
                    .map(SourceRef::content)
                    .filter(file -> sources.exists(render.reads, file))
                    .findFirst()
                    .map(render::read);
        }

        @Override
        public void warn(Problem warning) {
            render.warn(warning);
        }
    }
}
