package dev.galley.markdown.core;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.commonmark.Extension;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.AttributeProvider;
import org.commonmark.renderer.html.CoreHtmlNodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererFactory;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jspecify.annotations.Nullable;

/** Gathers how the nodes of one text are written. It starts with CommonMark's, and those that any syntax may make. */
public final class Renderers {
    private final HtmlRenderer.Builder builder;
    private final @Nullable HtmlOrigin origin;
    private final Map<Class<? extends Node>, BiConsumer<Node, HtmlOutput>> byType = new HashMap<>();

    public Renderers(Positions positions) {
        origin = positions.isOn() ? new HtmlOrigin(positions) : null;
        builder = (origin == null ? HtmlRenderer.builder() : new TracingBuilder(origin)).percentEncodeUrls(true);
        add(Verbatim.class, (text, out) -> out.html().text(text.literal));
        add(InlineBlock.class, (block, out) -> out.children(block));
        add(Tagged.class, (tagged, out) -> out.element(tagged.name, tagged));
        builder.nodeRendererFactory(context -> new ByType(byType, new HtmlOutput(context, origin)));
    }

    public <T extends Node> void add(Class<T> type, BiConsumer<T, HtmlOutput> renderer) {
        byType.put(type, (node, out) -> renderer.accept(type.cast(node), out));
    }

    /** For a renderer that remembers what it has written, or adds to the end of the text. */
    public void add(Function<HtmlOutput, NodeRenderer> factory) {
        builder.nodeRendererFactory(context -> factory.apply(new HtmlOutput(context, origin)));
    }

    public void extension(Extension extension) {
        builder.extensions(List.of(extension));
    }

    /** Adds a change to the attributes of every tag. */
    public void attributes(AttributeProvider provider) {
        builder.attributeProviderFactory(context -> provider);
    }

    public String render(Node document) {
        if (origin == null) return builder.build().render(document);
        // The library would add its own renderer last, and out of the builder's reach.
        builder.nodeRendererFactory(CoreHtmlNodeRenderer::new);
        attributes(origin);
        builder.build().render(document, origin);
        return origin.result();
    }

    /** Has every renderer, those of extensions too, say which node it is writing. */
    private static final class TracingBuilder extends HtmlRenderer.Builder {
        private final HtmlOrigin origin;

        TracingBuilder(HtmlOrigin origin) {
            this.origin = origin;
        }

        @Override
        public HtmlRenderer.Builder nodeRendererFactory(HtmlNodeRendererFactory factory) {
            return super.nodeRendererFactory(context -> new Tracing(factory.create(context), origin));
        }
    }

    private record Tracing(NodeRenderer renderer, HtmlOrigin origin) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return renderer.getNodeTypes();
        }

        @Override
        public void render(Node node) {
            Node outer = origin.enter(node);
            renderer.render(node);
            origin.enter(outer);
        }

        @Override
        public void beforeRoot(Node root) {
            renderer.beforeRoot(root);
        }

        @Override
        public void afterRoot(Node root) {
            renderer.afterRoot(root);
        }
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
