package dev.galley.render.page;

import dev.galley.graph.Graph;
import dev.galley.html.HtmlPage;
import dev.galley.jinja.python.Html;
import dev.galley.markdown.Markdown;
import dev.galley.markdown.page.ForeignMarkup;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Preprocessors;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Page;
import dev.galley.site.page.Table;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.problem.Warning;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.kind.Body;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Renders the Markdown of pages, and answers the renderer's questions about the site. Every answer is read through the
 * graph, so a page is rendered again when one changes.
 */
public final class PageMarkdown {
    private static final String COMPONENTS = "_components/";

    private final Sources sources;
    private final Catalog catalog;
    private final Pages pages;
    private final Templates templates;
    private final Links links;
    private final Preprocessors preprocessors;
    private final Maths maths;
    private final Supplier<TemplateRunner> runner;
    private final Supplier<PageJinja> jinja;
    private final MarkdownLinks markdownLinks;

    /** The runner and Jinja are given as suppliers because they are built later: their filters render Markdown through this class. */
    public PageMarkdown(
            Graph graph,
            Sources sources,
            Catalog catalog,
            Pages pages,
            Templates templates,
            Links links,
            Preprocessors preprocessors,
            Maths maths,
            Supplier<TemplateRunner> runner,
            Supplier<PageJinja> jinja) {
        this.jinja = jinja;
        this.maths = maths;
        this.preprocessors = preprocessors;
        this.pages = pages;
        this.sources = sources;
        this.catalog = catalog;
        this.templates = templates;
        this.links = links;
        this.runner = runner;
        markdownLinks = new MarkdownLinks(graph, catalog, pages, links);
    }

    public MarkdownLinks links() {
        return markdownLinks;
    }

    /**
     * Renders a Markdown file. If order prefixes are dropped, links are left for the caller to rewrite, since it must
     * then rewrite those written as HTML too.
     */
    Markdown.Rendered render(OutputRender render, Page page, SourceRef ref, int start, boolean anchors) {
        return render(render, page, ref, start, anchors, Optional.empty());
    }

    private Markdown.Rendered render(
            OutputRender render, Page page, SourceRef ref, int start, boolean anchors, Optional<String> part) {
        Body body = preprocessors.apply(render, ref, new Body(sources.text(render.reads, ref), start));
        Set<Settings.Addition> off = catalog.settings(render.reads).markdownOff();
        if (ref.equals(page.source())) jinja.get().checkFrontMatter(render, page);
        return render.nested(nameOf(ref, part), () -> {
            if (!jinja.get().appliesTo(render.reads, ref, body))
                return Markdown.page(body.text(), body.start(), anchors, off, new Answers(render, page, ref, part));
            JinjaText made = jinja.get().body(render, page, ref);
            IncludedLinks included = IncludedLinks.in(made, page.source(), off);
            return Markdown.page(
                    included.text(), 0, anchors, off, new Answers(render, page, ref, part).after(made, included));
        });
    }

    /** Renders a value of a template as if it stood in the page. */
    String renderPiece(TemplateHost host, String value) {
        OutputRender render = host.render;
        Page page = host.page;
        Set<Settings.Addition> off = catalog.settings(render.reads).markdownOff();
        Text text = new Text(render.origin(), "").derived(value, render.trace.originOf(value));
        Answers answers = new Answers(render, page, page.source(), Optional.empty()) {
            // The names of its tabs are made from this, and must differ from those of the page's own.
            @Override
            public String name() {
                return super.name() + "#" + value.hashCode();
            }

            @Override
            public void warn(Problem warning) {
                // Asking for a place has the render run again with a trace, in which the text knows its origin.
                render.placeOf(value);
                super.warn(warning);
            }
        };
        if (host instanceof BodyHost body) {
            JinjaText made = body.made(value);
            IncludedLinks included = IncludedLinks.in(made, page.source(), off);
            text = included.text();
            answers.after(made, included);
        }
        Markdown.Rendered rendered;
        try {
            rendered = Markdown.piece(text, off, answers);
        } catch (SiteException e) {
            render.placeOf(value);
            throw e;
        }
        if (!catalog.links(render.reads).leavesLinksIn(render.reads, rendered.hasOwnHtml())) return rendered.html();
        return new HtmlPage(rendered.html())
                .rewriteUrls(reference -> followOnce(render, page.source(), reference.url()))
                .result(render.trace);
    }

    /** What a component or a template page prints is followed again, and a URL that this would lead astray starts from the root. */
    private String followOnce(OutputRender render, SourceRef from, String url) {
        String followed = links.follow(render, from, url, true);
        Optional<SitePath> target = links.target(render.reads, render.path, followed);
        return target.isEmpty()
                        || target.equals(
                                links.target(render.reads, render.path, links.follow(render, from, followed, true)))
                ? followed
                : Urls.fromRoot(render.path, followed);
    }

    private String nameOf(SourceRef ref, Optional<String> part) {
        return sources.display(ref)
                + part.filter(name -> !name.isEmpty()).map(name -> "#" + name).orElse("");
    }

    private class Answers implements MarkdownSite {
        private final OutputRender render;
        private final Page page;
        private final SourceRef ref;
        private final boolean moved;
        private final Flavour flavour;
        private final Optional<String> part;

        private final Set<String> wikiUrls = new HashSet<>();
        private Optional<JinjaText> ofJinja = Optional.empty();
        private Map<String, List<IncludedLinks.WikiLink>> wikiLinks = Map.of();
        private long made;

        Answers(OutputRender render, Page page, SourceRef ref, Optional<String> part) {
            this.render = render;
            this.page = page;
            this.ref = ref;
            this.part = part;

            flavour = catalog.bodies(render.reads).flavour(render.reads);
            moved = catalog.links(render.reads).leavesLinksIn(render.reads, false);
        }

        Answers after(JinjaText text, IncludedLinks included) {
            ofJinja = Optional.of(text);
            wikiLinks = included.wikiLinks();
            return this;
        }

        @Override
        public Trace trace() {
            return render.trace;
        }

        @Override
        public Flavour flavour() {
            return flavour;
        }

        @Override
        public Optional<String> embeddedPart() {
            return part;
        }

        @Override
        public Optional<String> embed(String name, String wanted) {
            Page note = (name.isEmpty()
                            ? catalog.outputOf(render.reads, ref.path())
                            : markdownLinks.wikiTarget(render.reads, ref, name))
                    .flatMap(path -> pages.readable(render.reads, path))
                    .orElse(null);
            if (note == null
                    || (note.draft() && !page.draft())
                    || render.isInside(nameOf(note.source(), Optional.of(wanted)))) return Optional.empty();
            String html = render(
                            render,
                            page,
                            note.source(),
                            pages.frontMatter(render.reads, note.source()).bodyStart(),
                            false,
                            Optional.of(wanted))
                    .html();
            count(html.length());
            return Optional.of(html).filter(shown -> !shown.isEmpty());
        }

        private void count(int characters) {
            made += characters;
            if (made > Limits.PAGE_SIZE)
                throw new SiteException(
                        sources.display(ref),
                        "with what it embeds or its components make, this page is " + Limits.PAGE_TOO_LARGE);
        }

        @Override
        public String followInHtml(String html) {
            HtmlPage piece = new HtmlPage(html);
            return piece.mayHaveUrl(url -> true)
                    ? links.followAll(render, ref, piece).result(render.trace)
                    : html;
        }

        @Override
        public String name() {
            return ref.path().value();
        }

        @Override
        public String follow(String url) {
            if (moved || wikiUrls.contains(Urls.path(url))) return url;
            // In an embedded note, a link to #id must lead to the note's own page, which is where that id is.
            if (part.isPresent() && url.startsWith("#"))
                return links.follow(render, ref, Urls.encodePath(ref.path().name()) + url);
            return markdownLinks.follow(render, part.isPresent() ? ref : page.source(), ref, url);
        }

        @Override
        public Optional<String> wikiTarget(String name) {
            Optional<SitePath> found = wikiOutput(name);
            found.ifPresent(output -> links.use(render, output));
            Optional<String> url = found.map(output -> links.urlOf(render.reads, output))
                    .map(rooted -> moved ? rooted : Urls.relative(render.path, rooted));
            url.ifPresent(wikiUrls::add);
            return url;
        }

        /** Markdown asks by the name alone, so one name has one meaning in a page and all that it includes. */
        private Optional<SitePath> wikiOutput(String name) {
            List<IncludedLinks.WikiLink> written = wikiLinks.getOrDefault(name, List.of());
            Optional<SitePath> first = markdownLinks.wikiTarget(
                    render.reads, written.isEmpty() ? ref : written.getFirst().start(), name);
            for (IncludedLinks.WikiLink link : written) {
                if (!markdownLinks.wikiTarget(render.reads, link.start(), name).equals(first))
                    throw new SiteException(link.name()
                            .error("'" + name + "' means another file here than at "
                                    + written.getFirst().name().error("").place()
                                    + ", which is in the same page: write its folder too"));
            }
            return first;
        }

        @Override
        public String word(String key) {
            return String.valueOf(
                    LayoutValues.words(catalog.settings(render.reads), page).get(key));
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
            count(Math.max(0, html.length() - content.length()));
            return html;
        }

        private Optional<SourceRef> template(String name) {
            return templates.find(render.reads, SourceRef.SITE, COMPONENTS + name + ".html", false);
        }

        @Override
        public Optional<Text> file(String name) {
            return ref.path().parent().resolve(name).stream()
                    .flatMap(path -> path.spellings().stream())
                    .map(SourceRef::content)
                    .filter(file -> sources.exists(render.reads, file))
                    .findFirst()
                    .map(file -> {
                        Text text = render.read(file);
                        return file.path().isAnyMarkdown()
                                ? preprocessors
                                        .apply(render.reads, file, new Body(text, 0))
                                        .text()
                                : text;
                    });
        }

        @Override
        public String plainFormula(String tex, String html, int offset) {
            return maths.plainFormula(render, tex, html, offset);
        }

        @Override
        public void warn(Problem warning) {
            boolean mayBeMeantForJinja =
                    ofJinja.isEmpty() && !flavour.has(Flavour.Trait.FOREIGN) && ForeignMarkup.mayBeJinja(warning);
            render.warn(
                    mayBeMeantForJinja
                            ? warning.withNote(
                                    "to have Jinja run this page, set jinja = true in _galley.toml, or 'jinja: true' in its front matter")
                            : warning);
        }

        @Override
        public boolean isMeant(Problem warning) {
            return warning.rule().equals(Warning.FOREIGN_MARKUP.id())
                    && ofJinja.filter(text -> text.shields(warning)).isPresent();
        }
    }
}
