package dev.galley.render.index;

import dev.galley.graph.Cell;
import dev.galley.graph.Graph;
import dev.galley.graph.Reads;
import dev.galley.graph.Rule;
import dev.galley.html.HtmlLinks;
import dev.galley.jinja.runtime.References;
import dev.galley.jinja.runtime.Template;
import dev.galley.markdown.Markdown;
import dev.galley.render.core.Preprocessors;
import dev.galley.render.page.JinjaText;
import dev.galley.site.page.Table;
import dev.galley.site.path.Glob;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.SourceRef;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.SiteOptions;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.source.Catalog;
import dev.galley.source.SettingLinks;
import dev.galley.source.disk.Sources;
import dev.galley.source.format.KeySpans;
import dev.galley.source.kind.Body;
import dev.galley.source.kind.LinkRules;
import dev.galley.source.kind.PlacedPage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the index of one source, by giving it to the parsers that publish it. */
final class SourceLinks {
    /** What a source is read as. */
    private enum Reading {
        MARKDOWN,
        /** HTML or other text that a kind of folder makes a page of. */
        BODY,
        TEMPLATE,
        /** A stylesheet, script, picture or page that no template engine reads. */
        CODE,
        NOTHING
    }

    private static final Set<String> TEMPLATE_EXTENSIONS = Set.of(".html", ".j2", ".jinja");

    private final LinkResolver resolver;
    private final Sources sources;
    private final Catalog catalog;
    private final Preprocessors preprocessors;
    private final JinjaSources jinja;
    private final Set<String> templateExtensions;
    private final Rule<SourceRef, List<PlacedPage>> pagesOf;
    private final Cell<Set<SourceRef>> configuration;
    private final Cell<Set<SourceRef>> excluded;

    SourceLinks(
            Graph graph, SiteOptions options, LinkResolver resolver, Preprocessors preprocessors, JinjaSources jinja) {
        this.jinja = jinja;
        this.resolver = resolver;
        this.preprocessors = preprocessors;
        sources = resolver.sources();
        catalog = resolver.catalog();
        templateExtensions = options.templateExtensions();
        Cell<Map<SourceRef, List<PlacedPage>>> pages = graph.cell(
                "pages by source",
                reads -> catalog.plan(reads).pages().stream()
                        .filter(page -> page.syntax() != PlacedPage.Syntax.LIST)
                        .collect(Collectors.groupingBy(PlacedPage::source)));
        configuration = graph.cell("link holders", reads -> {
            Set<SourceRef> files = new HashSet<>(catalog.kind(reads).linkHolders(reads));
            files.add(Settings.FILE);
            return files;
        });
        excluded = graph.cell(
                "excluded Markdown",
                reads -> catalog.kind(reads).excludedFiles(reads).stream()
                        .filter(SitePath::isAnyMarkdown)
                        .map(SourceRef::content)
                        .collect(Collectors.toSet()));
        pagesOf = graph.lookup(
                "pages of a source", (reads, file) -> pages.get(reads).getOrDefault(file, List.of()));
    }

    boolean isText(Reads reads, SourceRef file) {
        return reading(reads, file) != Reading.NOTHING || isConfiguration(reads, file);
    }

    /** Whether a source is a part of other pages, as a layout or an included file is, and has no output of its own. */
    boolean isShownOnlyByOthers(Reads reads, SourceRef file) {
        Reading reading = reading(reads, file);
        if (reading == Reading.NOTHING || isConfiguration(reads, file)) return false;
        List<PlacedPage> pages = pagesOf.get(reads, file);
        if (!pages.isEmpty()) return pages.get(0).syntax() == PlacedPage.Syntax.RECORD;
        return reading == Reading.TEMPLATE
                || (!file.path().isCss() && resolver.outputOf(reads, file).isEmpty());
    }

    /** The settings, and the files in which a kind of folder says what is published. */
    Set<SourceRef> configuration(Reads reads) {
        return configuration.get(reads);
    }

    /** The Markdown that would be pages, if no rule left it out. */
    Set<SourceRef> excluded(Reads reads) {
        return excluded.get(reads);
    }

    private boolean isConfiguration(Reads reads, SourceRef file) {
        return configuration(reads).contains(file);
    }

    private Reading reading(Reads reads, SourceRef file) {
        SitePath path = file.path();
        List<PlacedPage> pages = pagesOf.get(reads, file);
        if (!pages.isEmpty()) {
            PlacedPage.Syntax syntax = pages.get(0).syntax();
            return syntax.isJinja()
                    ? Reading.TEMPLATE
                    : syntax == PlacedPage.Syntax.MARKDOWN ? Reading.MARKDOWN : Reading.BODY;
        }
        if (path.isAnyMarkdown()) return Reading.MARKDOWN;
        if (isTemplate(reads, file)) return Reading.TEMPLATE;
        return path.isHtml() || path.isCss() || path.isScript() || isSvg(path) ? Reading.CODE : Reading.NOTHING;
    }

    /** Whether a file that is no page is there for Jinja to run. */
    private boolean isTemplate(Reads reads, SourceRef file) {
        SitePath path = file.path();
        if (!TEMPLATE_EXTENSIONS.contains(path.extension()) && !templateExtensions.contains(path.extension()))
            return false;
        if (!file.isContent()) return true;
        boolean isGalleys = catalog.layouts(reads).runsOwnTheme()
                || path.name().equals("_layout.html")
                || path.below("_components").isPresent();
        return isGalleys && resolver.outputOf(reads, file).isEmpty();
    }

    private static boolean isSvg(SitePath path) {
        return path.extension().equals(".svg");
    }

    FileIndex index(Reads reads, SourceRef file) {
        List<PlacedPage> pages = pagesOf.get(reads, file);
        SitePath shownAt = pages.isEmpty()
                ? resolver.outputOf(reads, file).orElse(file.path())
                : pages.get(0).path();
        FileIndexBuilder index = new FileIndexBuilder(file, shownAt);
        if (file.equals(Settings.FILE)) settings(reads, index);
        else if (isConfiguration(reads, file)
                || (pages.isEmpty() && excluded(reads).contains(file)))
            configured(reads, catalog.kind(reads).linksIn(reads, file), index);
        index.showAt(shownAt);
        switch (reading(reads, file)) {
            case MARKDOWN -> markdown(reads, file, index);
            case BODY -> pages.forEach(page -> body(reads, page, index));
            case TEMPLATE -> template(reads, file, index);
            case CODE -> code(reads, file, index);
            case NOTHING -> {}
        }
        return index.build();
    }

    /** The headings that a Markdown file would have with this text, with those of the files that it includes. */
    List<Markdown.PlacedSection> headings(Reads reads, Text text) {
        Optional<JinjaText> made = jinja.template(reads, text).flatMap(template -> jinja.run(reads, template));
        return read(reads, made.isPresent() ? new Body(made.get().text(), 0) : markdownBody(reads, text))
                .headings();
    }

    Body markdownBody(Reads reads, Text text) {
        return jinja.template(reads, text)
                .map(template -> new Body(template.literalText(), 0))
                .orElseGet(() -> withoutJinja(reads, text));
    }

    private Body withoutJinja(Reads reads, Text text) {
        Body written = new Body(text, catalog.bodies(reads).frontMatter(text).bodyStart());
        return hasDirectives(reads, text.source()) ? preprocessors.apply(reads, text.source(), written) : written;
    }

    /** A vault's only directives are its comments, and an excluded note has no reader to hide those from. */
    private boolean hasDirectives(Reads reads, SourceRef file) {
        return !pagesOf.get(reads, file).isEmpty()
                || (!catalog.bodies(reads).flavour(reads).has(Flavour.Trait.VAULT)
                        && excluded(reads).contains(file));
    }

    private Markdown.Links read(Reads reads, Body body) {
        return Markdown.links(
                body.text(),
                body.start(),
                catalog.settings(reads).markdownOff(),
                catalog.bodies(reads).flavour(reads));
    }

    private void markdown(Reads reads, SourceRef file, FileIndexBuilder index) {
        Text text = sources.text(reads, file);
        frontMatter(reads, text, index);
        Template template = jinja.template(reads, text).orElse(null);
        if (template != null) {
            jinjaMarkdown(reads, template, index);
            return;
        }
        Body body = withoutJinja(reads, text);
        body.links().forEach(index::addDirective);
        index.addMarkdown(read(reads, body), Lookup.MARKDOWN, Lookup.BODY_HTML);
    }

    /** The text itself has the links of every branch. Only a run has the headings, and the links that values make. */
    private void jinjaMarkdown(Reads reads, Template template, FileIndexBuilder index) {
        namesInTags(template, index);
        Markdown.Links written = read(reads, new Body(template.literalText(), 0));
        JinjaText made = jinja.run(reads, template).orElse(null);
        if (made == null) {
            index.addMarkdown(written, Lookup.MARKDOWN, Lookup.BODY_HTML);
            return;
        }
        Markdown.Links shown = read(reads, new Body(made.text(), 0));
        index.addAnchors(shown);
        index.addLinks(written, Lookup.MARKDOWN, Lookup.BODY_HTML);
        List<Link> links = new ArrayList<>(shown.links());
        shown.html().forEach(html -> links.addAll(HtmlLinks.inHtml(html)));
        for (Link link : links) addShown(reads, made, link, index);
    }

    /** What is written out in an included file is in the index of that file. */
    private void addShown(Reads reads, JinjaText made, Link link, FileIndexBuilder index) {
        Text name = link.name();
        // The place of a value is found when it is first asked for, which must be while this rule may still read.
        for (int at = 0; at < name.content().length(); at++) name.span(at, at + 1);
        Lookup lookup = FileIndexBuilder.lookupOf(link, Lookup.MARKDOWN, Lookup.BODY_HTML);
        Span whole = name.span();
        Optional<SourceRef> start = made.startOfLink(name, 0);
        if (whole.file().root() == SourceRef.Root.BUILT_IN) return;
        if (start.isEmpty()) index.add(link, lookup);
        else if (!whole.exact())
            index.addFrom(
                    start.get(),
                    resolver.outputOf(reads, start.get()).orElse(start.get().path()),
                    link,
                    lookup);
    }

    private void body(Reads reads, PlacedPage page, FileIndexBuilder index) {
        index.showAt(page.path());
        Body written = catalog.bodies(reads).markup(reads, sources, page);
        if (written.start() > 0 && page.path().isHtml()) frontMatter(reads, sources.text(reads, page.source()), index);
        Body body = preprocessors.apply(reads, page.source(), written);
        body.links().forEach(index::addDirective);
        boolean followed = page.path().isHtml() && catalog.links(reads).has(LinkRules.Trait.HTML_BODIES);
        Text text = body.text().part(body.start(), body.text().content().length());
        markup(text, page.path(), followed ? Lookup.BODY_HTML : Lookup.MARKUP, index);
    }

    private void configured(Reads reads, List<Link> links, FileIndexBuilder index) {
        for (Link link : links) {
            switch (link.kind()) {
                case HTML_URL -> {
                    index.showAt(addressIn(reads, link.base().orElse(SitePath.ROOT)));
                    index.add(link, Lookup.SETTING);
                }
                case MARKDOWN_URL -> index.add(link, Lookup.SOURCE_URL);
                case TEMPLATE -> index.add(link, Lookup.TEMPLATE);
                default -> index.add(link, Lookup.PATH);
            }
        }
    }

    /** The path of an output in the folder that a folder of sources is published as. */
    private SitePath addressIn(Reads reads, SitePath folder) {
        SitePath index = folder.child(SitePath.INDEX.value());
        return index.below(catalog.links(reads).root(reads).value()).orElse(index);
    }

    private void frontMatter(Reads reads, Text page, FileIndexBuilder index) {
        Table fields = catalog.bodies(reads).frontMatter(page).fields();
        if (fields.isEmpty()) return;
        new FieldLinks(index, KeySpans.ofFrontMatter(page), value -> read(reads, new Body(value, 0))).addAll(fields);
    }

    private void template(Reads reads, SourceRef file, FileIndexBuilder index) {
        Template template = resolver.templates().get(reads, file);
        namesInTags(template, index);
        if (!isShownOnlyByOthers(reads, file)) {
            for (References.SetLiteral set : template.setLiterals())
                set.value()
                        .ifPresent(value -> FieldLinks.addPath(index, set.key().content(), value));
        }
        SitePath path = file.path();
        boolean isHtmlInside =
                path.extension().equals(".j2") || path.extension().equals(".jinja");
        markup(template.literalText(), isHtmlInside ? SitePath.INDEX : path, Lookup.MARKUP, index);
    }

    private static void namesInTags(Template template, FileIndexBuilder index) {
        for (Link link : template.links())
            index.add(link, link.kind() == Link.Kind.VARIABLE ? Lookup.VARIABLE : Lookup.TEMPLATE);
        for (References.FilteredLiteral literal : template.filteredLiterals()) {
            Text name = literal.subject();
            switch (literal.filter()) {
                case "markdown", "data", "image", "sha" ->
                    index.add(new Link(Link.Kind.TEMPLATE, name), Lookup.TEMPLATE);
                case "asset" -> index.add(new Link(Link.Kind.TEMPLATE, name), Lookup.ASSET);
                case "rel_to_abs_path" -> index.add(new Link(Link.Kind.PATH, name), Lookup.PATH);
                case "relative_url" -> index.add(new Link(Link.Kind.HTML_URL, name), Lookup.MARKUP);
                default -> {}
            }
        }
    }

    private void code(Reads reads, SourceRef file, FileIndexBuilder index) {
        boolean relinked = file.path().isCss()
                && !(file.isContent() && Glob.anyMatches(catalog.settings(reads).copy(), file.path()));
        markup(sources.text(reads, file), file.path(), relinked ? Lookup.MARKUP : Lookup.VERBATIM, index);
    }

    /** @param named a path whose extension says what language the text is in */
    private static void markup(Text text, SitePath named, Lookup lookup, FileIndexBuilder index) {
        Lookup asItStands = lookup == Lookup.MARKUP && !named.isHtml() ? Lookup.VERBATIM : lookup;
        if (named.isCss()) index.addAll(HtmlLinks.inCss(text), lookup);
        else if (named.isScript()) index.addAll(HtmlLinks.inScript(text), Lookup.VERBATIM);
        else if (named.isHtml() || isSvg(named) || named.extension().equals(".xml")) index.addHtml(text, asItStands);
    }

    private void settings(Reads reads, FileIndexBuilder index) {
        KeySpans spans = catalog.spans(reads, Settings.FILE);
        configured(reads, SettingLinks.of(spans), index);
        index.addAll(SettingLinks.folders(spans, !catalog.settings(reads).orderPrefixes()), Lookup.FOLDER);
        index.showAt(SitePath.INDEX);
        Set<Settings.Addition> off = catalog.settings(reads).markdownOff();
        spans.string(List.of("footer"))
                .map(footer -> Markdown.links(footer, 0, off, Flavour.GALLEY))
                .ifPresent(footer -> index.addMarkdown(footer, Lookup.SETTING, Lookup.MARKUP));
    }
}
