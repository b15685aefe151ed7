package dev.galley.markdown.flavour;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Container;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.platform.Groups;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Code;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Delimited;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Scanner;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** {@code {: .class key=value}} after a span, at the end of a heading, or on a line beside a block. */
public final class TrailingAttributes implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.TRAILING_ATTRIBUTES) || dialect.has(Trait.KRAMDOWN);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("{"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        if (dialect.has(Trait.TRAILING_ATTRIBUTES)) parser.inline("{", () -> Lists::tryInline);
        parser.block(dialect.has(Trait.KRAMDOWN) ? Lists::tryLine : Lists::tryLineApart);
        parser.blockSpans();
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, Inline.class, list -> Lists.bind(list, context.positions()));
        passes.each(Stage.TOOL_NODES, Line.class, list -> Lists.bind(list, context.positions()));
    }

    private static final class Inline extends CustomNode implements Verbatim.Rewritten {
        private final String inside;

        private Inline(String inside) {
            this.inside = inside;
        }

        @Override
        public String typed() {
            return "{" + inside + "}";
        }
    }

    private static final class Line extends CustomBlock {
        private final String inside;

        private Line(String inside) {
            this.inside = inside;
        }
    }

    /** Reads the lists, and binds each to its owner. */
    private static final class Lists {
        private static final String ITEM =
                "[.#]([\\p{L}\\p{N}_:.-]++)|([\\w:-]++)=(?:\"((?:\\\\\"|[^\"])*)\"|'([^']*+)'|([^\\s\"']++))|([\\w-]++)";
        /** The attributes that need no value. They count in {@code { download }}, while {@code {download}} and {@code { name }} are placeholders. */
        private static final String FLAG = "data-[\\w-]++|download\\b";

        private static final Pattern ONE = Pattern.compile(ITEM);
        private static final Pattern LIST =
                Pattern.compile("(?::(?!:)|(?=\\s*+(?:[.#][\\p{L}\\p{N}_]|[\\w-]++=)|\\s++(?:" + FLAG + ")))(?:\\s*+(?:"
                        + ITEM + "))++\\s*+");
        private static final Pattern ESCAPED_QUOTE = Pattern.compile("\\\\\"");
        private static final int LONGEST = 500;

        private Lists() {}

        static @Nullable ParsedInline tryInline(InlineParserState state) {
            Scanner scanner = state.scanner();
            scanner.next();
            StringBuilder inside = new StringBuilder();
            char quote = 0;
            for (char c = scanner.peek();
                    c >= ' ' && (quote != 0 || (c != '}' && c != '{')) && inside.length() < LONGEST;
                    c = scanner.peek()) {
                int before = scanner.peekPreviousCodePoint();
                if (c == quote && before != '\\') quote = 0;
                else if (quote == 0 && before == '=' && (c == '"' || c == '\'')) quote = c;
                inside.append(c);
                scanner.next();
            }
            return scanner.next('}') && LIST.matcher(inside).matches()
                    ? ParsedInline.of(new Inline(inside.toString()), scanner.position())
                    : null;
        }

        /** To Python-Markdown, a line of attributes under an item's text belongs to that text, however little it is indented. */
        static @Nullable BlockStart tryLineApart(ParserState state, MatchedBlockParser matched) {
            boolean lazy = Blocks.isInParagraph(state)
                    && !(matched.getMatchedBlockParser().getBlock() instanceof Paragraph);
            return lazy && state.getActiveBlockParser().getBlock().getParent() instanceof ListItem
                    ? BlockStart.none()
                    : tryLine(state, matched);
        }

        static @Nullable BlockStart tryLine(ParserState state, MatchedBlockParser matched) {
            String rest = Blocks.rest(state, '{').stripTrailing();
            if (!rest.endsWith("}") || rest.length() > LONGEST) return BlockStart.none();
            String inside = rest.substring(1, rest.length() - 1);
            return LIST.matcher(inside).matches()
                            || inside.startsWith("::options ")
                            || inside.matches("::nomarkdown|:/(?:nomarkdown)?")
                    ? Container.start(state, new Line(inside), next -> BlockContinue.none())
                    : BlockStart.none();
        }

        static void bind(Inline list, Positions positions) {
            Trace trace = positions.trace();
            String typed = positions.readFrom(list, list.typed());
            if (list.getPrevious() instanceof Text empty && empty.getLiteral().isEmpty()) empty.unlink();
            Node before = list.getPrevious();
            Node parent = list.getParent();
            if (before instanceof Link
                    || before instanceof Image
                    || before instanceof Code
                    || before instanceof Delimited
                    || before instanceof Tagged) attach(before, typed, trace);
            else if (list.getNext() == null
                    && before instanceof SoftLineBreak
                    && parent.getParent() instanceof ListItem item) {
                before.unlink();
                attach(item, typed, trace);
            } else if (list.getNext() == null
                    && before != null
                    && (parent instanceof Heading || parent instanceof TableCell || list.inside.startsWith(":"))) {
                if (before instanceof Text text) text.setLiteral(Traced.stripTrailing(trace, text.getLiteral()));
                if (before instanceof Text text && parent instanceof Heading)
                    text.setLiteral(trace.part(
                            text.getLiteral(),
                            0,
                            text.getLiteral().replaceFirst(" #++$", "").length()));
                list.unlink();
                attach(parent, typed, trace);
            } else if (!(before instanceof MaterialIcon.Icon || before instanceof Verbatim.Rewritten)
                    && !list.inside.startsWith(":")) list.insertBefore(new Verbatim(typed));
            list.unlink();
        }

        /** It belongs to the block that ends on the line above, or else to the next. A list marked {@code toc} stands for the page's contents. */
        static void bind(Line list, Positions positions) {
            Node before = list.getPrevious();
            Node owner =
                    before != null && Blocks.lastLine(before) >= Blocks.firstLine(list) - 1 ? before : list.getNext();
            list.unlink();
            if (owner == null || list.inside.startsWith("::") || list.inside.startsWith(":/")) return;
            if (list.inside.matches(":\\s*toc\\b.*") && owner instanceof ListBlock)
                Inlines.replace(owner, positions.madeOf(new PageContents.Placeholder(), owner, owner));
            else attach(owner, positions.readFrom(list, "{" + list.inside + "}"), positions.trace());
        }

        private static void attach(Node owner, String typed, Trace trace) {
            String inside = trace.part(typed, 1, typed.length() - 1);
            for (Matcher item = ONE.matcher(inside).region(inside.startsWith(":") ? 1 : 0, inside.length());
                    item.find(); ) {
                if (item.group(1) != null && item.group().startsWith("#"))
                    AttributeList.attach(owner, Map.of("id", Traced.group(trace, inside, item, 1)));
                else if (item.group(1) != null)
                    AttributeList.attach(owner, Map.of("class", item.group(1).replace('.', ' ')));
                else if (item.group(2) != null)
                    AttributeList.attach(
                            owner,
                            Map.of(
                                    item.group(2),
                                    Traced.replaceAll(
                                            trace,
                                            ESCAPED_QUOTE,
                                            Traced.group(trace, inside, item, Groups.first(item, 3)),
                                            escape -> "\"")));
                else if (item.group().matches(FLAG)) AttributeList.attach(owner, Map.of(item.group(), ""));
            }
        }
    }
}
