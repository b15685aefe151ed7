package dev.galley.markdown.core;

import static java.util.Objects.requireNonNull;

import dev.galley.site.settings.Flavour.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.node.DefinitionMap;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/** {@code [^label]} with its definition, and {@code ^[an inline note]}. */
public final class Footnotes implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("^"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.extension(FootnotesExtension.builder().inlineFootnotes(true).build());
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        if (!context.dialect().page()) return;
        passes.each(Stage.TYPOGRAPHY, FootnoteReference.class, use -> context.reserveIds(Renderer.IDS));
        passes.each(Stage.TYPOGRAPHY, InlineFootnote.class, use -> context.reserveIds(Renderer.IDS));
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(out -> new Renderer(out, styleOf(context.dialect())));
    }

    private static Style styleOf(Dialect dialect) {
        if (!dialect.page()) return Style.COUNTED;
        return dialect.has(Trait.LABELLED_FOOTNOTES) ? Style.LABELLED : Style.NUMBERED;
    }

    private enum Style {
        NUMBERED,
        /** The second reference to note 1 reads "1:1", as in markdown-it. */
        COUNTED,
        /** Ids are made from labels, as by kramdown and Python-Markdown. */
        LABELLED
    }

    /** Numbers footnotes in the order of their first use, and lists them at the end with a link back to each use. */
    private static final class Renderer implements NodeRenderer {
        static final Pattern IDS = Pattern.compile("fn(ref)?\\d+");
        private static final Set<Class<? extends Node>> TYPES =
                Set.of(FootnoteReference.class, InlineFootnote.class, FootnoteDefinition.class);

        private final HtmlOutput out;
        private final HtmlWriter html;
        private final List<Node> notes = new ArrayList<>();
        private final Map<Node, Integer> numbers = new HashMap<>();
        private final Map<Node, Integer> uses = new HashMap<>();
        private @Nullable DefinitionMap<FootnoteDefinition> definitions;

        private final Style style;

        Renderer(HtmlOutput out, Style style) {
            this.style = style;
            this.out = out;
            html = out.html();
        }

        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return TYPES;
        }

        @Override
        public void render(Node node) {
            if (node instanceof FootnoteDefinition) return;
            Node note = node instanceof FootnoteReference reference ? definitionOf(reference) : node;
            if (numbers.putIfAbsent(note, notes.size() + 1) == null) notes.add(note);
            int number = requireNonNull(numbers.get(note));
            String use = use(name(note, number), uses.merge(note, 1, Integer::sum) - 1);
            html.raw("<sup class=\"footnote-ref\"><a href=\"#fn" + name(note, number) + "\" id=\"fnref" + use + "\">["
                    + (style == Style.COUNTED ? use : number) + "]</a></sup>");
        }

        @Override
        public void afterRoot(Node root) {
            if (notes.isEmpty()) return;
            out.writeFor(notes.get(0));
            html.line();
            html.raw("<hr class=\"footnotes-sep\" />\n<section class=\"footnotes\">\n<ol class=\"footnotes-list\">\n");
            // A note may use further notes, which join the list as it is written.
            for (int i = 0; i < notes.size(); i++) item(notes.get(i), i + 1);
            html.raw("</ol>\n</section>\n");
        }

        private void item(Node note, int number) {
            out.writeFor(note);
            html.raw("<li id=\"fn" + name(note, number) + "\" class=\"footnote-item\">");
            Node last = note instanceof InlineFootnote
                    ? note
                    : note.getLastChild() instanceof Paragraph paragraph ? paragraph : null;
            for (Node child = note.getFirstChild();
                    note instanceof FootnoteDefinition && child != null && !child.equals(last);
                    child = child.getNext()) {
                out.node(child);
            }
            if (last != null) {
                out.writeFor(last);
                out.open("p", last, Map.of());
                out.children(last);
            }
            for (int i = 0; i < uses.getOrDefault(note, 0); i++) {
                html.raw(" <a href=\"#fnref" + use(name(note, number), i)
                        + "\" class=\"footnote-backref\">\u21a9\ufe0e</a>");
            }
            html.raw(last != null ? "</p>\n</li>\n" : "</li>\n");
        }

        private String name(Node note, int number) {
            return style == Style.LABELLED
                            && note instanceof FootnoteDefinition definition
                            && definition.getLabel().matches("[\\w.-]++")
                    ? ":" + definition.getLabel()
                    : String.valueOf(number);
        }

        private static String use(String name, int index) {
            return index == 0 ? name : name + ":" + index;
        }

        private FootnoteDefinition definitionOf(FootnoteReference reference) {
            if (definitions == null) {
                Node root = reference;
                while (root.getParent() != null) root = root.getParent();
                definitions = new DefinitionMap<>(FootnoteDefinition.class);
                collect(root, definitions);
            }
            return definitions.get(reference.getLabel());
        }

        private static void collect(Node node, DefinitionMap<FootnoteDefinition> found) {
            if (node instanceof FootnoteDefinition definition) found.putIfAbsent(definition.getLabel(), definition);
            for (Node child = node.getFirstChild(); child != null; child = child.getNext()) collect(child, found);
        }
    }
}
