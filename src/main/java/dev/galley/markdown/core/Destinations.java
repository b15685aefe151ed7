package dev.galley.markdown.core;

import dev.galley.site.text.Origin;
import dev.galley.site.text.Text;
import java.util.List;
import org.commonmark.internal.util.LinkScanner;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the destinations of links are written. The library's span covers a whole link, so its own scanner is taken
 * over the destination again.
 */
public final class Destinations {
    /** The first child of a link or definition until its place is noted. Its one span is that of the destination. */
    private static final class Place extends CustomNode {
        final Spelling spelling;

        Place(SourceSpan span, Spelling spelling) {
            this.spelling = spelling;
            addSourceSpan(span);
        }
    }

    private Destinations() {}

    /** Makes of {@code [text](url)} what the library would, and keeps the place of the URL. */
    static @Nullable LinkResult tryInline(LinkInfo link, Scanner scanner, InlineParserContext context) {
        if (link.destination() == null) return LinkResult.none();
        boolean image = link.marker() != null && link.marker().getLiteral().equals("!");
        Node node = image ? new Image(link.destination(), link.title()) : new Link(link.destination(), link.title());
        Position end = scanner.position();
        scanner.setPosition(link.afterTextBracket());
        scanner.next('(');
        markNext(node, scanner);
        scanner.setPosition(end);
        LinkResult result = LinkResult.wrapTextIn(node, end);
        return image ? result.includeMarker() : result;
    }

    /** For a syntax whose own parser has read a destination. It is only for a parse with inline spans. */
    public static void mark(Node owner, SourceSpan span, Spelling spelling) {
        owner.prependChild(new Place(span, spelling));
    }

    private static void markNext(Node owner, Scanner scanner) {
        scanner.whitespace();
        Position start = scanner.position();
        boolean bracketed = scanner.peek() == '<';
        if (!LinkScanner.scanLinkDestination(scanner)) return;
        for (SourceSpan span : scanner.getSource(start, scanner.position()).getSourceSpans()) {
            if (bracketed) mark(owner, span.subSpan(1, span.getLength() - 1), Spelling.BRACKETED_URL);
            else mark(owner, span, Spelling.URL);
        }
    }

    private static void markDefinition(Node definition, String source) {
        SourceLines lines = SourceLines.empty();
        for (SourceSpan span : definition.getSourceSpans())
            lines.addLine(SourceLine.of(source.substring(span.getInputIndex(), Literals.end(span)), span));
        Scanner scanner = Scanner.of(lines);
        scanner.whitespace();
        if (scanner.next('[') && LinkScanner.scanLinkLabelContent(scanner) && scanner.next("]:"))
            markNext(definition, scanner);
    }

    /** Gives the destination of a node its origin. A link by a label holds the very string of its definition. */
    static void note(Node node, Text parsed, Positions positions) {
        String url = of(node);
        if (url == null) return;
        if (node instanceof LinkReferenceDefinition && node.getFirstChild() == null)
            markDefinition(node, parsed.content());
        if (node instanceof Link && !(node.getFirstChild() instanceof Place)) markAutolink(node, parsed.content());
        if (!(node.getFirstChild() instanceof Place place)) return;
        place.unlink();
        SourceSpan span = place.getSourceSpans().get(0);
        positions
                .trace()
                .adopt(
                        url,
                        Origin.lazy(() -> place.spelling
                                .read(parsed, span.getInputIndex(), Literals.end(span), url)
                                .origin()));
        positions.noteDestination(url, place.spelling);
    }

    private static void markAutolink(Node link, String source) {
        List<SourceSpan> spans = link.getSourceSpans();
        if (spans.size() == 1 && source.charAt(spans.get(0).getInputIndex()) == '<')
            mark(link, spans.get(0).subSpan(1, spans.get(0).getLength() - 1), Spelling.AUTOLINK);
    }

    /** The destination of a link, picture or definition. */
    public static @Nullable String of(Node node) {
        if (node instanceof Link link) return link.getDestination();
        if (node instanceof Image image) return image.getDestination();
        return node instanceof LinkReferenceDefinition definition ? definition.getDestination() : null;
    }
}
