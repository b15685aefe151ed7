package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.Block;
import org.commonmark.node.BulletList;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** A list as Python-Markdown reads it: an item holds what is indented by four, and a marker indented by less starts the next. */
public final class FourSpaceList implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.FOUR_SPACE_LISTS);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.block(ListParser::tryStart);
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, ListBlock.class, ListParser::joinToListAbove);
    }

    private static final class ListParser extends AbstractBlockParser {
        private static final Pattern MARKER =
                Pattern.compile("(?!(?:[-*] *+){3,}+$)(?:[-+*]|(\\d{1,9})\\.)[ \\t]++(?=\\S)");

        private final ListBlock list;

        private ListParser(ListBlock list) {
            this.list = list;
        }

        static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
            CharSequence line = state.getLine().getContent();
            Matcher marker = MARKER.matcher(line).region(state.getNextNonSpaceIndex(), line.length());
            if (state.getIndent() >= 4 || !marker.lookingAt()) return BlockStart.none();
            String number = marker.group(1);
            Block above = matched.getMatchedBlockParser().getBlock();
            if (above instanceof Paragraph
                    && number != null
                    && !number.equals("1")
                    && !(above.getParent() instanceof ListItem)) return BlockStart.none();
            Container item = new Container(new ListItem(), new ItemLines()::tryContinue);
            if (matched.getMatchedBlockParser() instanceof ListParser
                    && above instanceof OrderedList == (number != null))
                return BlockStart.of(item).atIndex(marker.end());
            OrderedList numbered = new OrderedList();
            if (number != null) numbered.setMarkerStartNumber(Integer.valueOf(number));
            return BlockStart.of(new ListParser(number != null ? numbered : new BulletList()), item)
                    .atIndex(marker.end());
        }

        /** Python-Markdown takes out the definitions of links and footnotes before it reads lists, so one between two items does not end the list. */
        static void joinToListAbove(ListBlock list) {
            Node above = list.getPrevious();
            while (above instanceof LinkReferenceDefinition || above instanceof FootnoteDefinition)
                above = above.getPrevious();
            if (!(above instanceof ListBlock first) || first instanceof OrderedList != list instanceof OrderedList)
                return;
            first.setTight(false);
            Inlines.moveChildren(list, first);
            list.unlink();
        }

        /** A fence or a quote right under an item's text is part of it, however little it is indented, and so are the words right under that fence. */
        private static final class ItemLines {
            private boolean afterBlank;
            private boolean afterFence;

            @Nullable
            BlockContinue tryContinue(ParserState state) {
                CharSequence line = state.getLine().getContent();
                String rest = line.subSequence(state.getNextNonSpaceIndex(), line.length())
                        .toString();
                boolean isFence = rest.startsWith("```") || rest.startsWith("~~~");
                if (afterFence && state.getActiveBlockParser().getBlock() instanceof FencedCodeBlock open) {
                    // A closing fence may be indented by up to three more than the opening one.
                    boolean closes =
                            isFence && rest.strip().matches("[`~]++") && state.getIndent() < open.getFenceIndent() + 4;
                    return BlockContinue.atIndex(closes ? state.getNextNonSpaceIndex() : state.getIndex());
                }
                boolean lazy = !afterBlank && !state.isBlank() && state.getIndent() < 4;
                boolean held =
                        lazy && (isFence || rest.startsWith(">") || (afterFence && Character.isLetter(rest.charAt(0))));
                afterBlank = state.isBlank();
                afterFence = lazy && isFence;
                return held ? BlockContinue.atIndex(state.getIndex()) : Container.indented(state);
            }
        }

        @Override
        public Block getBlock() {
            return list;
        }

        @Override
        public boolean isContainer() {
            return true;
        }

        @Override
        public boolean canContain(Block child) {
            return child instanceof ListItem;
        }

        @Override
        public BlockContinue tryContinue(ParserState state) {
            return BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void closeBlock() {
            boolean tight = !hasGap(list);
            for (Node item = list.getFirstChild(); item != null; item = item.getNext()) tight &= !hasGap(item);
            list.setTight(tight);
        }

        private static boolean hasGap(Node parent) {
            for (Node child = parent.getFirstChild();
                    child != null && child.getNext() != null;
                    child = child.getNext()) {
                if (Blocks.firstLine(child.getNext()) > Blocks.lastLine(child) + 1) return true;
            }
            return false;
        }
    }
}
