package dev.galley.markdown.core;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.commonmark.Extension;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.AttributeProvider;
import org.commonmark.renderer.html.HtmlNodeRendererFactory;
import org.commonmark.renderer.html.HtmlRenderer;

/** Gathers how the nodes of one text are written. It starts with CommonMark's, and those that any syntax may make. */
public final class Renderers {
    private final HtmlRenderer.Builder builder = HtmlRenderer.builder().percentEncodeUrls(true);
    private final Map<Class<? extends Node>, BiConsumer<Node, HtmlOutput>> byType = new HashMap<>();

    public Renderers() {
        add(Verbatim.class, (text, out) -> out.html().text(text.literal));
        add(InlineBlock.class, (block, out) -> out.children(block));
        add(Tagged.class, (tagged, out) -> out.element(tagged.name, tagged));
        builder.nodeRendererFactory(context -> new ByType(byType, new HtmlOutput(context)));
    }

    public <T extends Node> void add(Class<T> type, BiConsumer<T, HtmlOutput> renderer) {
        byType.put(type, (node, out) -> renderer.accept(type.cast(node), out));
    }

    /** For a renderer that remembers what it has written, or adds to the end of the text. */
    public void add(HtmlNodeRendererFactory factory) {
        builder.nodeRendererFactory(factory);
    }

    public void extension(Extension extension) {
        builder.extensions(List.of(extension));
    }

    /** Adds a change to the attributes of every tag. */
    public void attributes(AttributeProvider provider) {
        builder.attributeProviderFactory(context -> provider);
    }

    public String render(Node document) {
        return builder.build().render(document);
    }

    private record ByType(Map<Class<? extends Node>, BiConsumer<Node, HtmlOutput>> renderers, HtmlOutput out)
            implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return renderers.keySet();
        }

        @Override
        public void render(Node node) {
            requireNonNull(renderers.get(node.getClass())).accept(node, out);
        }
    }
}
