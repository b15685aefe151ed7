package dev.galley.markdown.flavour;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Inlines;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;

/** The walk over a page of another tool that resolves that tool's syntaxes. It comes before Galley's own. */
public final class FlavourPass {
    private static final Pattern UNSAFE_TAG = Pattern.compile(
            "(?i)<(?=/?(?:title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext)(?:[\\s/>]|$))");

    private static final Pattern TASK = Pattern.compile("\\[[!-~]] ");

    private final Flavour flavour;
    private final UnaryOperator<String> links;
    private final Abbreviations abbreviations = new Abbreviations();
    private final VaultBlocks blocks = new VaultBlocks();

    private FlavourPass(Flavour flavour, UnaryOperator<String> links) {
        this.links = links;
        this.flavour = flavour;
    }

    /**
     * Changes a parsed page in place.
     *
     * @param embedded as {@code MarkdownSite} has it. Nothing is left of a page that lacks that part
     * @param links rewrites the URLs in a piece of HTML
     */
    public static void apply(Node document, Flavour flavour, Optional<String> embedded, UnaryOperator<String> links) {
        FlavourPass pass = new FlavourPass(flavour, links);
        List<Node> nodes = new ArrayList<>();
        Inlines.visit(document, nodes::add);
        if (flavour.has(Trait.LOOSE_REFERENCES)) ReferenceLink.resolve(nodes);
        nodes.forEach(pass::resolve);
        if (flavour.has(Trait.KRAMDOWN))
            Inlines.visit(document, node -> {
                if (node instanceof Paragraph paragraph) LooseTable.replace(paragraph);
            });

        pass.abbreviations.explain(document);
        if (embedded.isEmpty()) pass.blocks.name();
        else if (!embedded.get().isEmpty()) pass.blocks.keepOnly(document, embedded.get(), flavour);
        Inlines.visit(document, pass::finish);
    }

    private void resolve(Node node) {
        if (node instanceof TrailingAttributes.Inline list) TrailingAttributes.bind(list);
        else if (node instanceof TrailingAttributes.Line list) TrailingAttributes.bind(list);
        else if (node instanceof Abbreviations.Definition definition) abbreviations.take(definition);
        else if (node instanceof HtmlWithInlines.Holder) Inlines.replace(node, node.getFirstChild());
        else if (node instanceof HtmlBlock html && flavour.has(Trait.WHOLE_HTML_BLOCKS)) FencesInHtml.split(html);
        else if (node instanceof Text text && flavour.has(Trait.SPACED_LINKS)) Spans.linkSpaced(text);
        else if (node instanceof Paragraph paragraph) paragraph(paragraph);
        else if (node instanceof ListBlock list && flavour.has(Trait.FOUR_SPACE_LISTS))
            FourSpaceList.joinToListAbove(list);
        else if (node instanceof Heading heading && flavour.has(Trait.ONE_LINE_HEADINGS)) demoteIfLonger(heading);
        else if (node instanceof FootnoteDefinition note && flavour.has(Trait.FOUR_SPACE_LISTS))
            LooseFootnote.takeTextBelow(note);
        else if (node instanceof FencedCodeBlock fence && !flavour.hiddenLines().isEmpty())
            HiddenLines.drop(fence, flavour.hiddenLines());
        else if (node instanceof Code code && flavour.has(Trait.MATERIAL))
            code.setLiteral(code.getLiteral().replaceFirst("^#![\\w+#-]++ ", ""));
        else if (node instanceof Image image && flavour.has(Trait.VAULT)) size(image);
    }

    private void finish(Node node) {
        if (flavour.has(Trait.LOOSE_STRONG) && Inlines.areIn(node)) LooseStrong.pair(node);
        if (node instanceof Spans.Icon icon) Inlines.replace(icon, new Text(icon.shown()));
        else if (node instanceof Text text && flavour.has(Trait.SYMBOLS)) Spans.symbols(text);
        else if (node instanceof SoftLineBreak && flavour.has(Trait.LINE_BREAKS))
            Inlines.replace(node, new HardLineBreak());
        else if (node instanceof HtmlBlock html)
            html.setLiteral(html(
                    flavour.has(Trait.ESCAPED_MATHS) ? DelimitedMath.inHtml(html.getLiteral()) : html.getLiteral()));
        else if (node instanceof HtmlInline html) html.setLiteral(html(html.getLiteral()));
    }

    private String html(String written) {
        return links.apply(
                flavour.has(Trait.FILTERED_TAGS) ? UNSAFE_TAG.matcher(written).replaceAll("&lt;") : written);
    }

    private void paragraph(Paragraph paragraph) {
        if (flavour.has(Trait.VAULT)) {
            task(paragraph);
            blocks.take(paragraph);
        }
        if (flavour.has(Trait.TRAILING_ATTRIBUTES)
                && paragraph.getFirstChild() instanceof Text only
                && only.getNext() == null
                && only.getLiteral().equals("[TOC]")) Inlines.replace(paragraph, new PageContents());
    }

    private static void demoteIfLonger(Heading heading) {
        if (heading.getSourceSpans().size() <= 2) return;
        Paragraph text = new Paragraph();
        text.setSourceSpans(heading.getSourceSpans());
        Inlines.moveChildren(heading, text);
        heading.insertBefore(text);
        Inlines.replace(heading, new ThematicBreak());
    }

    /** In a vault, any character between the brackets ticks a task. */
    private static void task(Paragraph paragraph) {
        if (!(paragraph.getParent() instanceof ListItem)
                || paragraph.getPrevious() != null
                || !(paragraph.getFirstChild() instanceof Text first)
                || !TASK.matcher(first.getLiteral()).lookingAt()) return;
        first.setLiteral(first.getLiteral().substring("[-] ".length()));
        paragraph.insertBefore(new TaskListItemMarker(true));
    }

    /** {@code ![words|300](photo.jpg)}. */
    private static void size(Image image) {
        if (!(image.getLastChild() instanceof Text alt)
                || !alt.getLiteral().matches("(?:.*\\|)?\\d{1,5}(?:x\\d{1,5})?")) return;
        int bar = alt.getLiteral().lastIndexOf('|');
        AttributeList.attach(
                image, Map.of("width", alt.getLiteral().substring(bar + 1).split("x")[0]));
        alt.setLiteral(alt.getLiteral().substring(0, Math.max(0, bar)));
    }
}
