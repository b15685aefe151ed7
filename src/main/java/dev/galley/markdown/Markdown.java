package dev.galley.markdown;

import dev.galley.site.Limits;
import dev.galley.site.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.renderer.html.HtmlRenderer;

/** Galley's dialect of Markdown. Safe for any thread. */
public final class Markdown {
    /** A heading, with its text free of markup. The id is empty where anchors were not asked for. */
    public record Section(int level, String id, String title) {}

    public record Rendered(String html, List<Section> headings) {}

    private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
            .nodeRendererFactory(DialectRenderer::new)
            .nodeRendererFactory(FootnoteRenderer::new)
            .extensions(List.of(TablesExtension.create(), Parsers.STRIKETHROUGH, Parsers.TASKS))
            .attributeProviderFactory(context -> AttributeList::provide)
            .percentEncodeUrls(true)
            .build();

    private Markdown() {}

    /**
     * Turns Markdown into HTML.
     *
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
        try {
            Node document = Parsers.forText(source).parse(source);
            if (Restructurer.apply(document).isEmpty()) return document;
            // Only the complete parser notes where each block is.
            start += Restructurer.apply(Parsers.complete(source).parse(source)).orElse(0);
        } catch (StackOverflowError e) {
            // The library gave up before the depth could be counted.
        }
        throw text.failure(start, "this Markdown is " + Limits.TOO_DEEP);
    }
}
