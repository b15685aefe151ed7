package dev.galley.render.page;

import static dev.galley.site.page.None.NONE;

import dev.galley.code.CodeBlocks;
import dev.galley.graph.Cycle;
import dev.galley.graph.Reads;
import dev.galley.jinja.python.BoundArguments;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Builtins;
import dev.galley.jinja.python.Html;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import dev.galley.jinja.runtime.Interpreter;
import dev.galley.markdown.Markdown;
import dev.galley.maths.FormulaMarkup;
import dev.galley.platform.Digests;
import dev.galley.render.core.Links;
import dev.galley.render.core.OutputRender;
import dev.galley.render.core.Outputs;
import dev.galley.render.core.Pages;
import dev.galley.render.core.Pictures;
import dev.galley.render.core.Routes;
import dev.galley.render.core.Templates;
import dev.galley.site.page.Page;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Slugs;
import dev.galley.site.path.SourceRef;
import dev.galley.site.path.Urls;
import dev.galley.site.problem.SiteException;
import dev.galley.source.Catalog;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.DataFile;
import dev.galley.source.kind.FolderPlan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The filters that Galley adds to Jinja's. */
public final class SiteFilters {
    /** @param current the file from which a relative path starts */
    private record Call(OutputRender render, Page page, SourceRef current, String subject, BoundArguments arguments) {
        boolean isInMarkdown() {
            return Interpreter.of(arguments).host instanceof BodyHost;
        }
    }

    static final Builtins<Object> FILTERS = new Builtins<>()
            .add("markdown(anchors=False, full=False)", filter(SiteFilters::markdown))
            // A title such as 1984 is a number to the front matter.
            .add(
                    "markdownify",
                    (subject, arguments) -> filter(SiteFilters::markdownify)
                            .run(subject instanceof Number ? Printing.str(subject) : subject, arguments))
            .add("sha(algorithm=384)", filter(SiteFilters::sha))
            .add("canonical", filter((site, call) -> call.subject.replaceFirst("/+$", "") + call.render.path.url()))
            .add("rel_to_abs_path", filter(SiteFilters::absolutePath))
            .add(
                    "relative_url",
                    filter((site, call) -> site.relativeUrl(
                            call, site.namedByField(call).map(SitePath::url).orElse(call.subject))))
            .add("asset", filter(SiteFilters::asset))
            .add("data", ofSources(SiteFilters::data))
            .add("slugify", (subject, arguments) -> Slugs.of(Printing.str(subject)))
            .add("long_date", SiteFilters::longDate)
            .add("image(width=None, height=None)", filter(SiteFilters::image))
            .add("highlight", filter((site, call) -> new Html(CodeBlocks.colour(call.subject, call.render.trace))))
            .add("typeset", filter((site, call) -> new Html(site.typeset(call))))
            .add("needs_highlight_js", filter((site, call) -> CodeBlocks.needsScript(call.subject)));

    private final Sources sources;
    private final Catalog catalog;
    private final Templates templates;
    private final Pages pages;
    private final Routes routes;
    private final Links links;
    private final Outputs outputs;
    private final PageMarkdown markdown;
    private final Maths maths;
    private final PictureFilter pictures;
    final WrittenValues written;

    public SiteFilters(
            Sources sources,
            Catalog catalog,
            Templates templates,
            Pages pages,
            Routes routes,
            Links links,
            Outputs outputs,
            Pictures pictures,
            PageMarkdown markdown,
            Maths maths,
            WrittenValues written) {
        this.maths = maths;
        this.written = written;
        this.pictures = new PictureFilter(catalog, links, pictures);
        this.markdown = markdown;
        this.sources = sources;
        this.catalog = catalog;
        this.templates = templates;
        this.pages = pages;
        this.routes = routes;
        this.links = links;
        this.outputs = outputs;
    }

    /**
     * Adapts a filter to the engine. All sites share the engine, so the filter finds its site's instance through the
     * render that calls it.
     */
    private static Builtin.Code<Object> filter(BiFunction<SiteFilters, Call, Object> work) {
        return ofSources((site, call) -> {
            if (!((TemplateHost) Interpreter.of(call.arguments).host).knowsOutputs())
                throw new Refusal("the outputs are not known before the titles are");
            return work.apply(site, call);
        });
    }

    /** As {@link #filter}, for one that asks nothing about pages or outputs. */
    private static Builtin.Code<Object> ofSources(BiFunction<SiteFilters, Call, Object> work) {
        return (subject, arguments) -> {
            Interpreter in = Interpreter.of(arguments);
            TemplateHost host = (TemplateHost) in.host;
            return work.apply(
                    host.filters,
                    new Call(host.render, host.page, in.frame().instance().name, Strings.of(subject), arguments));
        };
    }

    private Object markdown(Call call) {
        Reads reads = call.render.reads;
        SourceRef ref = find(call);
        // A page's front matter is not part of its text. Any other file is Markdown from its first line, as in AWG.
        boolean isPage = ref.isContent() && catalog.outputOf(reads, ref.path()).isPresent();
        boolean full = call.arguments.flag(1);
        int start = isPage || full ? pages.frontMatter(reads, ref).bodyStart() : 0;
        if (full)
            return Interpreter.of(call.arguments)
                    .markIfEscaping(markdown.render(call.render, call.page, ref, start, call.arguments.flag(0))
                            .html());
        boolean followedLater = catalog.settings(reads).givesPagesFolders();
        return Interpreter.of(call.arguments)
                .markIfEscaping(Markdown.render(
                                call.render.read(ref),
                                start,
                                call.arguments.flag(0),
                                url -> followedLater ? url : links.follow(call.render, call.page.source(), url),
                                call.render.trace)
                        .html());
    }

    private String typeset(Call call) {
        return maths.typeset(call.render, call.subject, FormulaMarkup.PAGE);
    }

    private Object markdownify(Call call) {
        Interpreter in = Interpreter.of(call.arguments);
        return in.markIfEscaping(markdown.renderPiece((TemplateHost) in.host, call.subject));
    }

    private Object data(Call call) {
        SourceRef ref = find(call);
        DataFile file = catalog.data(call.render.reads, ref);
        call.render.note(ref, file.text());
        written.noteFile(call.render, ref, file.value());
        return file.value();
    }

    private static Object longDate(Object date, BoundArguments arguments) {
        if (!(date instanceof Temporal moment) || !moment.isSupported(ChronoField.EPOCH_DAY))
            throw new Refusal("'long_date' takes a date, not " + Printing.repr(date));
        TemplateHost host = (TemplateHost) Interpreter.of(arguments).host;
        return LayoutValues.written(
                LocalDate.from(moment), LayoutValues.lang(host.filters.catalog.settings(host.render.reads), host.page));
    }

    private Object image(Call call) {
        // The pages of a list give a field that names a file as its URL, so a root-relative URL is accepted too.
        Optional<SourceRef> published = Optional.of(call.subject)
                .filter(Urls::isRootRelative)
                .flatMap(url -> links.serve(call.render.reads, Urls.decode(url)))
                .flatMap(path -> routes.find(call.render.reads, path))
                .map(route -> route.recipe() instanceof FolderPlan.PlacedFile file ? file.source() : null);
        return pictures.apply(
                call.render,
                call.subject,
                call.render.fileNamedBy(call.subject).or(() -> published).orElseGet(() -> find(call)),
                measure(call, 0),
                measure(call, 1));
    }

    private static int measure(Call call, int index) {
        Object value = call.arguments.get(index);
        if (value == NONE) return 0;
        if (value instanceof Long pixels && pixels > 0 && pixels < 100_000) return pixels.intValue();
        throw new Refusal(
                "a picture's width and height are whole numbers of pixels above 0, not " + Printing.repr(value));
    }

    /**
     * Returns the output of the file that a front matter value names, and marks it as used. Such a path starts from the
     * page that has it, whichever template uses it.
     */
    private Optional<SitePath> namedByField(Call call) {
        Optional<SourceRef> file = call.render.fileNamedBy(call.subject);
        if (file.isEmpty()) return Optional.empty();
        Optional<SitePath> output =
                catalog.outputOf(call.render.reads, file.get().path());
        output.ifPresent(path -> links.use(call.render, path));
        return output;
    }

    private String sha(Call call) {
        Reads reads = call.render.reads;
        String algorithm = Printing.str(call.arguments.get(0));
        if (!List.of("256", "384", "512").contains(algorithm))
            throw new Refusal("'sha' takes 256, 384 or 512, not '" + algorithm + "'");
        int bits = Integer.parseInt(algorithm);
        call.render.noteHash();
        Optional<SitePath> named = call.current.isContent() || call.subject.startsWith("/")
                ? call.current.path().parent().resolve(call.subject)
                : Optional.empty();
        Optional<SitePath> output =
                named.flatMap(path -> routes.isListed(reads, path) ? named : catalog.outputOf(reads, path));
        if (output.isPresent()) return digest(reads, output.get(), bits);
        SourceRef ref = find(call);
        if (!ref.isContent()) return digest(reads, Templates.assetPath(ref), bits);
        try (InputStream in = Channels.newInputStream(sources.file(reads, ref).open())) {
            return Digests.base64(bits, in);
        } catch (IOException e) {
            throw SiteException.of(sources.display(ref), "cannot be read", e);
        }
    }

    private String digest(Reads reads, SitePath output, int bits) {
        try {
            return outputs.digest(reads, output, bits);
        } catch (Cycle cycle) {
            throw new Refusal(Outputs.ownHash(cycle));
        }
    }

    private String absolutePath(Call call) {
        Optional<SitePath> named = namedByField(call);
        if (named.isPresent()) return "/" + named.get();
        SitePath path = call.current
                .path()
                .parent()
                .resolve(call.subject)
                .orElseThrow(() -> new Refusal("'" + call.subject + "' lies outside the site"));
        boolean moved = catalog.settings(call.render.reads).givesPagesFolders();
        return "/" + (moved ? catalog.outputOf(call.render.reads, path).orElse(path) : path);
    }

    /** Publishes a file of the templates, and gives its URL. */
    private String asset(Call call) {
        OutputRender render = call.render;
        SitePath path = Templates.assetPath(templates
                .provided(render.reads, call.subject)
                .orElseThrow(() -> noSuchFile(call, new SourceRef(SourceRef.Root.TEMPLATES, SitePath.INDEX))));
        if (routes.isListed(render.reads, path))
            throw new Refusal(path + " is made both from this asset and from a file of the content");
        render.use(path);
        return relativeUrl(call, "/" + Urls.encodePath(path.value()));
    }

    /** Makes a URL relative to the page. The 404 page is served at any depth, so its URLs stay root-relative. */
    private String relativeUrl(Call call, String url) {
        OutputRender render = call.render;
        String moved = links.moved(render, url);
        if (render.path.equals(SitePath.NOT_FOUND)) return moved;
        String relative = Urls.relative(render.path, moved);
        return wouldBeTakenForSource(call, relative) ? moved : relative;
    }

    /** Where pages get folders, the links that a template page or a component gives are then read as paths from the page's source. */
    private boolean wouldBeTakenForSource(Call call, String relative) {
        OutputRender render = call.render;
        // A relative link in a file that Markdown includes starts from that file.
        if (call.isInMarkdown() && !call.current.equals(call.page.source())) return true;
        if (!catalog.settings(render.reads).givesPagesFolders()) return false;
        boolean isFollowed = call.isInMarkdown()
                || call.current.path().below("_components").isPresent()
                || catalog.page(render.reads, render.path)
                        .filter(page -> page.syntax().isJinja())
                        .isPresent();
        if (!isFollowed) return false;
        String followed = links.follow(render, call.page.source(), relative, true);
        return !links.target(render.reads, render.path, followed)
                .equals(links.target(render.reads, render.path, relative));
    }

    private SourceRef find(Call call) {
        return templates
                .find(call.render.reads, call.current, call.subject, false)
                .orElseThrow(() -> noSuchFile(call, call.current));
    }

    private Refusal noSuchFile(Call call, SourceRef from) {
        return Interpreter.of(call.arguments)
                .host
                .noSuchTemplate(from, call.subject, "no such file: '" + call.subject + "'");
    }
}
