package dev.galley.markdown.core;

import java.util.Map;
import org.commonmark.node.Node;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/** Where a renderer writes. */
public final class HtmlOutput {
    private final HtmlNodeRendererContext context;

    private final @Nullable HtmlOrigin origin;

    HtmlOutput(HtmlNodeRendererContext context, @Nullable HtmlOrigin origin) {
        this.context = context;
        this.origin = origin;
    }

    /** Writes text, which keeps its origin if it has one. */
    public void text(String text) {
        if (origin != null) origin.expect(text);
        html().text(text);
    }

    /** Has the tags and words that follow lead to another node than the one that is being written. */
    public void writeFor(Node node) {
        if (origin != null) origin.enter(node);
    }

    public HtmlWriter html() {
        return context.getWriter();
    }

    public void node(Node node) {
        context.render(node);
    }

    public void children(Node parent) {
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) context.render(child);
    }

    /** Writes a start tag, with the attributes that the author gave the node added to these. */
    public void open(String tag, Node node, Map<String, String> attributes) {
        html().tag(tag, context.extendAttributes(node, tag, attributes));
    }

    /** Writes a node's children between a start and an end tag. */
    public void element(String tag, Node node) {
        open(tag, node, Map.of());
        children(node);
        html().tag("/" + tag);
    }

    /** As {@link #element}, on lines of its own. */
    public void blockElement(String tag, Node node) {
        html().line();
        element(tag, node);
        html().line();
    }
}
