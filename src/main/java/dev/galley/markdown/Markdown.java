package dev.galley.markdown;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.CodeElements;
import dev.galley.markdown.core.DialectRenderer;
import dev.galley.markdown.core.FootnoteRenderer;
import dev.galley.markdown.core.HeadingIds;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Restructurer;
import dev.galley.markdown.core.Typographer;
import dev.galley.markdown.flavour.FlavourPass;
import dev.galley.markdown.page.BlockRenderer;
import dev.galley.markdown.page.EastAsianText;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.markdown.page.PagePass;
import dev.galley.markdown.page.Places;
import dev.galley.markdown.page.TemplateCalls;
import dev.galley.site.problem.Limits;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.renderer.html.HtmlRenderer;

/** Galley's two dialects of Markdown: that of pages, and the smaller one of the {@code markdown} filter. Safe for any thread. */
public final class Markdown {
    /** A heading, with its text free of markup. The id is empty where anchors were not asked for. */
    public record Section(int level, String id, String title) {}

    /** A heading where it is written. Lines count from 0, and from the start of the file. */
    public record PlacedSection(Section section, int line) {}

    public record Rendered(String html, List<Section> headings) {}

    private static final HtmlRenderer FILTER_RENDERER =
            renderer(FootnoteRenderer.Style.COUNTED).build();
    private static final HtmlRenderer PAGE_RENDERER =
            renderer(FootnoteRenderer.Style.NUMBERED).build();
    private static final Pattern DEFINITION = Pattern.compile("(?m)^ {0,3}\\[[^\\[\\]\\n]++]:[ \\t]*+\\S++");
    private static final int LATEST_TITLE = 2000;

    private Markdown() {}

    /**
     * Turns Markdown in the filter's dialect into HTML.
     *
     * @param start the offset at which the Markdown begins
     * @param anchors whether headings get ids
     * @param links applied to the destination of each link and image
     */
    public static Rendered render(Text text, int start, boolean anchors, UnaryOperator<String> links) {
        String source = text.content().substring(start);
        SyntaxTriggers marks = new SyntaxTriggers(source);
        Node document = parse(text, start, source, marks, Dialect.FILTER, parsed -> {}, block -> {
            if (marks.has('<')) CodeElements.protect(block);
            Typographer.apply(block, Typographer.Style.EAGER);
        });
        List<Section> headings =
                new LinkAndHeadingPass(anchors, links, Inlines::plainText, false, Flavour.GALLEY).finish(document);
        return new Rendered(FILTER_RENDERER.render(document), headings);
    }

    /** Turns the Markdown of a page into HTML. */
    public static Rendered page(Text text, int start, boolean anchors, Set<Settings.Addition> off, MarkdownSite site) {
        String source = text.content().substring(start);
        SyntaxTriggers marks = new SyntaxTriggers(source);
        Map<Node, String> typed = new HashMap<>();
        Node document = parsePage(text, start, source, marks, off, site, typed);
        List<Section> headings = new LinkAndHeadingPass(
                        anchors,
                        url -> site.follow(EastAsianText.withoutFillers(url)),
                        heading -> typed.getOrDefault(heading, ""),
                        marks.has('^'),
                        site.flavour())
                .finish(document);
        if (!marks.needsPagePass() && !site.flavour().has(Flavour.Trait.FOREIGN))
            return new Rendered(PAGE_RENDERER.render(document), headings);

        TemplateCalls calls = new TemplateCalls(site, !off.contains(Settings.Addition.COMPONENTS));
        String html = renderer(
                        site.flavour().has(Flavour.Trait.LABELLED_FOOTNOTES)
                                ? FootnoteRenderer.Style.LABELLED
                                : FootnoteRenderer.Style.NUMBERED)
                .nodeRendererFactory(context -> new BlockRenderer(context, calls))
                .build()
                .render(document);
        return new Rendered(calls.fill(EastAsianText.withoutFillers(html)), headings);
    }

    /** The headings of a page, with the ids that {@link #page} gives them. Nothing of the site is asked. */
    public static List<PlacedSection> headings(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        String source = text.content().substring(start);
        SyntaxTriggers marks = new SyntaxTriggers(source);
        marks.looksAhead = true;
        Map<Node, String> typed = new HashMap<>();
        Node document = parsePage(text, start, source, marks, off, alone(flavour), typed);
        Iterator<Section> sections = new LinkAndHeadingPass(
                        true, url -> url, heading -> typed.getOrDefault(heading, ""), marks.has('^'), flavour)
                .finish(document)
                .iterator();
        int above = text.error(start, "").line() - 1;
        List<PlacedSection> placed = new ArrayList<>();
        Inlines.visit(document, node -> {
            if (node instanceof Heading) placed.add(new PlacedSection(sections.next(), above + Blocks.firstLine(node)));
        });
        return placed;
    }

    private static MarkdownSite alone(Flavour flavour) {
        return new MarkdownSite() {
            @Override
            public Flavour flavour() {
                return flavour;
            }
        };
    }

    /** The text of the heading that opens a page, if a first-level one does. Only that much is parsed, and nothing of the site is asked. */
    public static Optional<String> title(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        MarkdownSite site = alone(flavour);
        String content = text.content();
        String definitions = null;
        int from = start;
        while (from < content.length()) {
            int end = content.indexOf("\n\n", from);
            String chunk = content.substring(from, end < 0 ? content.length() : end);
            String source = chunk;
            if (chunk.contains("[") && from - start < LATEST_TITLE) {
                if (definitions == null) definitions = definitionsIn(content);
                source += definitions;
            }
            Node first = parsePage(text, from, source, new SyntaxTriggers(source), off, site, new HashMap<>())
                    .getFirstChild();
            while (first != null && mayStandAboveTitle(first, flavour, from - start)) first = first.getNext();
            if (first != null)
                return first instanceof Heading heading && heading.getLevel() == 1
                        ? Optional.of(EastAsianText.withoutFillers(LinkAndHeadingPass.text(heading, flavour)))
                        : Optional.empty();
            // What follows may be the inside of a fence.
            if (chunk.contains("```") || chunk.contains("~~~")) break;
            from += chunk.length() + 2;
        }
        return Optional.empty();
    }

    /** Those of links and footnotes, each as a block of its own. */
    private static String definitionsIn(String markdown) {
        return DEFINITION
                .matcher(markdown)
                .results()
                .map(line -> "\n\n" + line.group())
                .collect(Collectors.joining());
    }

    private static boolean mayStandAboveTitle(Node block, Flavour flavour, int offset) {
        if (block instanceof HtmlBlock
                || block instanceof LinkReferenceDefinition
                || block instanceof FootnoteDefinition) return true;
        // Badges, a logo, or links to translations.
        if (flavour.has(Flavour.Trait.GITHUB_HEADINGS) && offset < LATEST_TITLE)
            return !(block instanceof Heading || block instanceof FencedCodeBlock);
        return flavour.has(Flavour.Trait.FOREIGN)
                && block instanceof Paragraph
                && Inlines.words(block).isBlank();
    }

    /** Notes each heading's text as it was typed, from which its id is made. */
    private static Node parsePage(
            Text text,
            int start,
            String source,
            SyntaxTriggers marks,
            Set<Settings.Addition> off,
            MarkdownSite site,
            Map<Node, String> typed) {
        PagePass pass = new PagePass(site, off, new Places(text, start, site::warn));
        Typographer.Style style =
                off.contains(Settings.Addition.TYPOGRAPHY) ? Typographer.Style.NONE : Typographer.Style.CAREFUL;
        return parse(
                text,
                start,
                marks.eastAsian ? EastAsianText.withFillers(source) : source,
                marks,
                new Dialect(true, off, site.flavour()),
                parsed -> {
                    boolean foreign = site.flavour().has(Flavour.Trait.FOREIGN);
                    if (foreign) FlavourPass.apply(parsed, site.flavour(), site.embeddedPart(), site::followInHtml);
                    if (foreign || marks.needsPagePass()) pass.visit(parsed);
                },
                block -> {
                    if (block instanceof Heading)
                        typed.put(block, pass.typed(block).orElseGet(() -> HeadingIds.text(block, site.flavour())));
                    Typographer.apply(block, style);
                });
    }

    private static Node parse(
            Text text,
            int start,
            String source,
            SyntaxTriggers marks,
            Dialect dialect,
            Consumer<Node> first,
            Consumer<Node> eachBlock) {
        int tooDeep = 0;
        try {
            Node document = Parsers.forText(source, marks, dialect).parse(source);
            first.accept(document);
            if (Restructurer.apply(document, eachBlock).isEmpty()) return document;
            tooDeep = Restructurer.apply(Parsers.placing(source, marks, dialect).parse(source), block -> {})
                    .orElse(0);
        } catch (StackOverflowError e) {
            // The library gave up before the depth could be counted.
        }
        throw text.failure(start + tooDeep, "this Markdown is " + Limits.TOO_DEEP);
    }

    private static HtmlRenderer.Builder renderer(FootnoteRenderer.Style footnotes) {
        return HtmlRenderer.builder()
                .nodeRendererFactory(DialectRenderer::new)
                .nodeRendererFactory(context -> new FootnoteRenderer(context, footnotes))
                .extensions(List.of(TablesExtension.create(), Parsers.STRIKETHROUGH, Parsers.TASKS))
                .attributeProviderFactory(context -> AttributeList::provide)
                .percentEncodeUrls(true);
    }
}
