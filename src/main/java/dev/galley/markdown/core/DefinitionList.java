package dev.galley.markdown.core;

import dev.galley.site.settings.Flavour.Trait;
import java.util.List;
import java.util.Map;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Terms, one to a line, and under them definitions, each of which starts with {@code :} or {@code ~}. */
public final class DefinitionList implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(new Trigger(':', DefinitionList::mayStart), new Trigger('~', DefinitionList::mayStart));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        int mostTerms = dialect.has(Trait.SHARED_DEFINITIONS) ? Integer.MAX_VALUE : 1;
        parser.block((state, matched) -> tryStart(state, matched, mostTerms));
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.document(Stage.STRUCTURE, DefinitionList::gatherAll);
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(ListNode.class, (list, out) -> out.blockElement("dl", list));
        renderers.add(Term.class, (term, out) -> out.blockElement("dt", term));
        renderers.add(Definition.class, DefinitionList::write);
    }

    private static boolean mayStart(String source, int at) {
        return !Trigger.followsWord(source, at) && Characters.isSpaceOrTab(source, at + 1);
    }

    private static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched, int mostTerms) {
        String rest = Blocks.rest(state, ':') + Blocks.rest(state, '~');
        if (rest.length() < 3
                || (rest.charAt(1) != ' ' && rest.charAt(1) != '\t')
                || rest.substring(1).isBlank()) return BlockStart.none();
        int indent = state.getIndent() + 2;
        return follows(state, matched, mostTerms)
                ? BlockStart.of(new Container(new Definition(), line -> Container.indented(line, indent)))
                        .atColumn(state.getColumn() + indent)
                : BlockStart.none();
    }

    private static boolean follows(ParserState state, MatchedBlockParser matched, int mostTerms) {
        Block container = matched.getMatchedBlockParser().getBlock();
        if (container instanceof Paragraph) {
            int terms = matched.getParagraphLines().getLines().size();
            return terms > 0 && terms <= mostTerms;
        }
        Node above = container.getLastChild();
        return above instanceof Definition
                || (above instanceof Paragraph
                        && above.getSourceSpans().size() == 1
                        && Blocks.firstLine(above) == Blocks.lineOf(state) - 2);
    }

    private static void gatherAll(Node parent) {
        if (!(parent instanceof ListNode)) ListNode.gather(parent);
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) gatherAll(child);
    }

    private static void write(Definition definition, HtmlOutput out) {
        boolean tight = ((ListNode) definition.getParent()).tight;
        out.html().line();
        out.open("dd", definition, Map.of());
        for (Node child = definition.getFirstChild(); child != null; child = child.getNext()) {
            if (tight && child instanceof Paragraph) out.children(child);
            else out.node(child);
        }
        out.html().tag("/dd");
        out.html().line();
    }

    private static final class Term extends CustomBlock implements Inlines.Parent {}

    private static final class Definition extends CustomBlock {}

    /** As in other lists, its paragraphs lose their tags unless blank lines part them. */
    private static final class ListNode extends CustomBlock {

        boolean tight = true;

        /** Makes a term of the paragraph above each definition, and a list of each run of those. */
        static void gather(Node parent) {
            ListNode list = null;
            Node node = parent.getFirstChild();
            while (node != null) {
                Node next = node.getNext();
                boolean term = node instanceof Paragraph && next instanceof Definition;
                if (term || node instanceof Definition) {
                    if (list == null) {
                        list = new ListNode();
                        node.insertBefore(list);
                    }
                    if (!term && !isTight(list.getLastChild(), node)) list.tight = false;
                    if (term) list.addTerms(node);
                    else list.appendChild(node);
                } else {
                    list = null;
                }
                node = next;
            }
        }

        private void addTerms(Node paragraph) {
            appendChild(new Term());
            for (Node child = paragraph.getFirstChild(); child != null; child = paragraph.getFirstChild()) {
                if (child instanceof SoftLineBreak) {
                    child.unlink();
                    appendChild(new Term());
                } else getLastChild().appendChild(child);
            }
            paragraph.unlink();
        }

        private static boolean isTight(@Nullable Node previous, Node definition) {
            if (previous instanceof Definition && isApart(previous, definition)) return false;
            for (Node child = definition.getFirstChild();
                    child != null && child.getNext() != null;
                    child = child.getNext()) {
                if (!(child.getNext() instanceof Definition) && isApart(child, child.getNext())) return false;
            }
            return true;
        }

        private static boolean isApart(Node first, Node second) {
            return Blocks.firstLine(second) > Blocks.lastLine(first) + 1;
        }
    }
}
