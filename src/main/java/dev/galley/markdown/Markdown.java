package dev.galley.markdown;

import dev.galley.site.Limits;
import dev.galley.site.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.commonmark.Extension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.renderer.html.HtmlRenderer;

/** Galley's dialect of Markdown. Safe for any thread. */
public final class Markdown {
    /** A heading, with its text free of markup. The id is empty where anchors were not asked for. */
    public record Section(int level, String id, String title) {}

    public record Rendered(String html, List<Section> headings) {}

    private static final List<Extension> LIBRARY =
            List.of(StrikethroughExtension.builder().requireTwoTildes(true).build(), TaskListItemsExtension.create());
    private static final Parser PLAIN = builder().build();
    private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
            .nodeRendererFactory(DialectRenderer::new)
            .nodeRendererFactory(FootnoteRenderer::new)
            .extensions(List.of(TablesExtension.create()))
            .extensions(LIBRARY)
            .attributeProviderFactory(context -> AttributeList::provide)
            .percentEncodeUrls(true)
            .build();

    private Markdown() {}

    /**
     * @param start the offset at which the Markdown begins
     * @param anchors whether headings get ids
     * @param links applied to the destination of each link and image
     */
    public static Rendered render(Text text, int start, boolean anchors, UnaryOperator<String> links) {
        Node document = parse(text, start, text.content().substring(start));
        List<Section> headings = new Finisher(anchors, links).finish(document);
        return new Rendered(RENDERER.render(document), headings);
    }

    /** The text of the heading that opens the Markdown, if a first-level one does. Only that much is parsed. */
    public static Optional<String> title(Text text, int start) {
        String content = text.content();
        int from = start;
        while (from < content.length()) {
            int end = content.indexOf("\n\n", from);
            String chunk = content.substring(from, end < 0 ? content.length() : end);
            Node first = parse(text, from, chunk).getFirstChild();
            while (first instanceof HtmlBlock || first instanceof LinkReferenceDefinition) first = first.getNext();
            if (first != null)
                return first instanceof Heading heading && heading.getLevel() == 1
                        ? Optional.of(Finisher.plainText(heading))
                        : Optional.empty();
            from += chunk.length() + 2;
        }
        return Optional.empty();
    }

    private static Node parse(Text text, int start, String source) {
        Parser parser = PLAIN;
        if (source.contains("$$") || hasMarkedTableHeader(source)) {
            // A block parser cannot look ahead, so for these two a parser is made that knows the lines.
            String[] lines = source.split("\n");
            parser = builder()
                    .customBlockParserFactory(MathBlockParser.factory(lines))
                    .customBlockParserFactory(TableParser.lookingAhead(lines))
                    .build();
        }
        Node document;
        try {
            document = parser.parse(source);
        } catch (StackOverflowError e) {
            throw text.failure(start, "this Markdown is " + Limits.TOO_DEEP);
        }
        Restructurer.apply(document, offset -> text.failure(start + offset, "this Markdown is " + Limits.TOO_DEEP));
        return document;
    }

    /** Whether a line that starts with a hash or a hyphen has a pipe in it. */
    private static boolean hasMarkedTableHeader(String source) {
        for (int pipe = source.indexOf('|'); pipe >= 0; ) {
            int start = source.lastIndexOf('\n', pipe) + 1;
            if (source.charAt(start) == '#' || source.startsWith("- ", start)) return true;
            int end = source.indexOf('\n', pipe);
            pipe = end < 0 ? -1 : source.indexOf('|', end);
        }
        return false;
    }

    private static Parser.Builder builder() {
        // The library's limits turn deeper markup into text without a word. They lie above ours, which is an error.
        return Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .maxOpenBlockParsers(Limits.DEPTH * 3)
                .maxInlineNesting(Limits.DEPTH * 3)
                .customBlockParserFactory(AttributeList::tryBlock)
                .customBlockParserFactory(TableParser::tryUnderParagraph)
                .customBlockParserFactory(DefinitionParser::tryStart)
                .extensions(LIBRARY)
                .extensions(List.of(
                        FootnotesExtension.builder().inlineFootnotes(true).build()))
                .customInlineContentParserFactory(new InlineSyntax(Set.of('$'), InlineMath.Reader::new))
                .customInlineContentParserFactory(new InlineSyntax(Set.of('{'), () -> AttributeList::tryInline))
                .customInlineContentParserFactory(new InlineSyntax(Set.of('\\', '&'), () -> Escaped::tryParse));
    }

    private record InlineSyntax(Set<Character> triggers, Supplier<InlineContentParser> parsers)
            implements InlineContentParserFactory {
        @Override
        public Set<Character> getTriggerCharacters() {
            return triggers;
        }

        @Override
        public InlineContentParser create() {
            return parsers.get();
        }
    }
}
