package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.DefinitionMap;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** A link or picture by its label, as kramdown and Python-Markdown read it. Of two definitions, the last counts. */
public final class ReferenceLink implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.LOOSE_REFERENCES);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.link(Reference::tryLink);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.document(Stage.TOOL_NODES, Reference::resolveAll);
    }

    private static final class Reference extends CustomNode {
        private static final int LONGEST = 999;
        private static final Pattern NOTE_OR_BOX = Pattern.compile("(?s)\\^.*|[ xX]");

        private final String label;
        private final boolean image;

        private Reference(String label, boolean image) {
            this.label = label;
            this.image = image;
        }

        static @Nullable LinkResult tryLink(LinkInfo link, Scanner scanner, InlineParserContext context) {
            boolean image = link.marker() != null;
            if (link.destination() != null
                    || (image && !link.marker().getLiteral().equals("!"))) return LinkResult.none();
            String label = link.label();
            Position end = scanner.position();
            if (label == null || label.isEmpty() || label.startsWith("^")) {
                boolean alone = label == null;
                // In [text][^1] the second brackets are a footnote, so the link ends after the first.
                if (!alone && !label.isEmpty()) end = link.afterTextBracket();
                label = link.text(scanner);
                // "[text] [label]" is one link, but "[^1] [label]" and "[x] [label]" are not.
                if (alone
                        && !isDefined(label, context)
                        && !NOTE_OR_BOX.matcher(label).matches()) {
                    label = labelApart(scanner);
                    end = scanner.position();
                }
            }
            if (!isDefined(label, context)) return LinkResult.none();
            LinkResult result = LinkResult.wrapTextIn(new Reference(label, image), end);
            return image ? result.includeMarker() : result;
        }

        private static boolean isDefined(String label, InlineParserContext context) {
            return !label.isEmpty()
                    && label.length() <= LONGEST
                    && context.getDefinition(LinkReferenceDefinition.class, label) != null;
        }

        /** The label that follows after one space or line break. Empty if there is none, or if those brackets start another link. */
        private static String labelApart(Scanner scanner) {
            if (scanner.whitespace() != 1 || !scanner.next('[')) return "";
            StringBuilder label = new StringBuilder();
            for (; scanner.hasNext() && scanner.peek() != '[' && scanner.peek() != ']'; scanner.next())
                label.append(scanner.peek());
            return scanner.next(']') && scanner.peek() != '(' && scanner.peek() != '[' ? label.toString() : "";
        }

        /** Turns the references of a page into links and pictures. */
        static void resolveAll(Node document) {
            List<Node> nodes = Inlines.descendants(document);
            DefinitionMap<LinkReferenceDefinition> last = new DefinitionMap<>(LinkReferenceDefinition.class);
            for (int i = nodes.size() - 1; i >= 0; i--) {
                if (nodes.get(i) instanceof LinkReferenceDefinition definition)
                    last.putIfAbsent(definition.getLabel(), definition);
            }
            for (Node node : nodes) {
                if (!(node instanceof Reference reference)) continue;
                LinkReferenceDefinition to = last.get(reference.label);
                Node made = reference.image
                        ? new Image(to.getDestination(), to.getTitle())
                        : new Link(to.getDestination(), to.getTitle());
                Inlines.moveChildren(node, made);
                Inlines.replace(node, made);
            }
        }
    }
}
