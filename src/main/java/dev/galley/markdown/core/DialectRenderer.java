package dev.galley.markdown.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/** Renders the nodes of Galley's own extensions. */
public final class DialectRenderer implements NodeRenderer {
    private static final Set<Class<? extends Node>> TYPES = Set.of(
            InlineMath.class,
            Verbatim.class,
            InlineBlock.class,
            Tagged.class,
            MathBlockParser.MathBlock.class,
            AttributeBinder.Span.class,
            DefinitionList.class,
            DefinitionList.Term.class,
            DefinitionList.Definition.class);

    private final HtmlNodeRendererContext context;
    private final HtmlWriter html;

    public DialectRenderer(HtmlNodeRendererContext context) {
        this.context = context;
        html = context.getWriter();
    }

    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
        return TYPES;
    }

    @Override
    public void render(Node node) {
        if (node instanceof Verbatim text) {
            html.text(text.literal);
        } else if (node instanceof InlineMath math) {
            html.tag("span", Map.of("class", "math inline"));
            html.text(math.tex.strip());
            html.tag("/span");
        } else if (node instanceof MathBlockParser.MathBlock math) {
            mathBlock(math);
        } else if (node instanceof InlineBlock) {
            renderChildren(context, node);
        } else if (node instanceof Tagged tagged) {
            element(tagged.name, node, false);
        } else if (node instanceof AttributeBinder.Span) {
            element("span", node, false);
        } else {
            html.line();
            if (node instanceof DefinitionList.Definition)
                element("dd", node, ((DefinitionList) node.getParent()).tight);
            else element(node instanceof DefinitionList ? "dl" : "dt", node, false);
            html.line();
        }
    }

    private void mathBlock(MathBlockParser.MathBlock math) {
        Map<String, String> attributes = new LinkedHashMap<>();
        if (!math.label.isEmpty()) attributes.put("id", math.label);
        attributes.put("class", "math block");
        html.line();
        html.tag("div", context.extendAttributes(math, "div", attributes));
        html.line();
        if (!math.label.isEmpty()) {
            html.raw("<a href=\"#");
            html.text(math.label);
            html.raw("\" class=\"mathlabel\" title=\"Permalink to this equation\">¶</a>\n");
        }
        html.text(math.tex.toString().strip());
        html.raw("\n</div>\n");
    }

    private void element(String tag, Node node, boolean bareParagraphs) {
        html.tag(tag, context.extendAttributes(node, tag, Map.of()));
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            if (bareParagraphs && child instanceof Paragraph) renderChildren(context, child);
            else context.render(child);
        }
        html.tag("/" + tag);
    }

    public static void renderChildren(HtmlNodeRendererContext context, Node parent) {
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) context.render(child);
    }
}
