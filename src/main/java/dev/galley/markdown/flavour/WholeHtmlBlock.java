package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.Document;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * HTML as kramdown and Python-Markdown read it. An element runs to its end tag, where CommonMark stops at a blank line
 * and takes what is indented after that for code. With a {@code markdown} attribute, what it holds is Markdown.
 */
public final class WholeHtmlBlock implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.WHOLE_HTML_BLOCKS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("<"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockLookingAhead(lines -> ElementParser.factory(lines, dialect.has(Trait.MARKDOWN_IN_HTML)));
    }

    static final class ElementParser extends AbstractBlockParser {
        private static final Pattern TAG = Pattern.compile(
                "(?i)<(/?)(div|figure|figcaption|table|details|summary|section|article|aside|center|blockquote|ul|ol|dl|form|nav|header|footer|p|svg|video|audio|iframe|noscript|h[1-6])(?=[\\s>])[^<>]*+>");
        private static final Pattern ATTRIBUTE =
                Pattern.compile("\\smarkdown(?: *+= *+[\"']?(?:1|block|span)[\"']?)?(?=[\\s>])(?! *+=)");

        private static final Pattern VOID = Pattern.compile("(?i)<(?:meta|link|hr)(?=[\\s/>])[^<>]*+>");

        private final HtmlBlock block = new HtmlBlock();
        private final StringJoiner html = new StringJoiner("\n");
        private final int lastLine;

        private ElementParser(int lastLine) {
            this.lastLine = lastLine;
        }

        /** @param parsed whether kramdown's {@code parse_block_html} is on at the start of the page */
        static BlockParserFactory factory(String[] lines, boolean parsed) {
            Map<Integer, Integer> ends = ends(lines);
            NavigableMap<Integer, Boolean> parsedFrom = new TreeMap<>(Map.of(-1, parsed));
            for (int line = 0; line < lines.length; line++) {
                if (lines[line].contains("{::options") && lines[line].contains("parse_block_html"))
                    parsedFrom.put(line, lines[line].matches(".*parse_block_html=[\"']?true.*"));
            }
            return (state, matched) -> {
                String rest = Blocks.rest(state, '<').stripTrailing();
                if (VOID.matcher(rest).matches())
                    return BlockStart.of(new ElementParser(Blocks.lineOf(state)))
                            .atIndex(state.getIndex());
                Matcher tag = TAG.matcher(rest);
                if (!tag.lookingAt()) return BlockStart.none();
                int line = Blocks.lineOf(state);

                boolean holdsMarkdown = ATTRIBUTE.matcher(tag.group()).find();
                if (holdsMarkdown
                        && tag.group(2).matches("(?i)p|h[1-6]")
                        && !tag.group().matches(".*markdown *= *[\"']?block.*")) {
                    String closing = "</" + tag.group(2);
                    return HtmlWithInlines.LinesParser.start(state, html -> html.contains(closing));
                }
                if (holdsMarkdown && tag.end() < rest.length())
                    return HtmlWithInlines.LinesParser.start(state, html -> true);
                boolean opensMarkdown = parsedFrom.floorEntry(line).getValue()
                        && tag.group(2).matches("(?i)div|details|section|article|aside|blockquote|figure");
                boolean alone =
                        holdsMarkdown || ((opensMarkdown || !tag.group(1).isEmpty()) && tag.end() == rest.length());
                Block parent = matched.getMatchedBlockParser().getBlock();
                boolean atTop = parent instanceof Document
                        || (parent instanceof Paragraph && parent.getParent() instanceof Document);
                Integer end = alone ? Integer.valueOf(line) : atTop ? ends.get(line) : null;
                return end == null
                        ? BlockStart.none()
                        : BlockStart.of(new ElementParser(end)).atIndex(state.getIndex());
            };
        }

        /** For each line that starts with a tag, the line of its end tag, or the last before an element in it that holds Markdown. */
        private static Map<Integer, Integer> ends(String[] lines) {
            Map<String, Deque<Integer>> open = new HashMap<>();
            Map<Integer, Integer> ends = new HashMap<>();
            // For each line with a markdown attribute, whether its element stands where a block can start.
            NavigableMap<Integer, Boolean> withMarkdown = new TreeMap<>();
            Map<Integer, Integer> fences = FencesInHtml.find(lines);
            for (int line = 0; line < lines.length; line = fences.getOrDefault(line, line) + 1) {
                int indent = lines[line].length() - lines[line].stripLeading().length();
                for (Matcher tag = TAG.matcher(lines[line]); tag.find(); ) {
                    Deque<Integer> starts =
                            open.computeIfAbsent(tag.group(2).toLowerCase(Locale.ROOT), name -> new ArrayDeque<>());
                    if (ATTRIBUTE.matcher(tag.group()).find())
                        withMarkdown.put(line, tag.start() == indent && indent < 4);
                    if (tag.group(1).isEmpty()) {
                        starts.push(tag.start() == indent ? line : -1);
                    } else if (!starts.isEmpty()) {
                        int start = starts.pop();
                        Map.Entry<Integer, Boolean> inner = withMarkdown.ceilingEntry(start);
                        if (inner == null) ends.put(start, line);
                        else if (inner.getKey() > start && inner.getValue()) ends.put(start, inner.getKey() - 1);
                    }
                }
            }
            return ends;
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return Blocks.lineOf(state) <= lastLine ? BlockContinue.atIndex(state.getIndex()) : BlockContinue.none();
        }

        @Override
        public void addLine(SourceLine line) {
            html.add(line.getContent());
        }

        @Override
        public void closeBlock() {
            String literal = html.toString();
            int firstTag = literal.indexOf('>') + 1;
            block.setLiteral(withoutAttribute(literal.substring(0, firstTag)) + literal.substring(firstTag));
        }

        /** Where each {@code markdown} attribute starts and ends. */
        static List<int[]> attributesIn(String html) {
            List<int[]> found = new ArrayList<>();
            for (Matcher tag = TAG.matcher(html); tag.find(); ) {
                for (Matcher attribute = ATTRIBUTE.matcher(html).region(tag.start(), tag.end()); attribute.find(); )
                    found.add(new int[] {attribute.start(), attribute.end()});
            }
            return found;
        }

        /** Takes {@code markdown} from its tags. */
        static String withoutAttribute(String html) {
            return TAG.matcher(html)
                    .replaceAll(tag -> Matcher.quoteReplacement(
                            ATTRIBUTE.matcher(tag.group()).replaceAll("")));
        }
    }
}
