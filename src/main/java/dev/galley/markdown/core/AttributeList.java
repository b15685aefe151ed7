package dev.galley.markdown.core;

import dev.galley.platform.Groups;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/** {@code {#id .class key=value}}: on a line of its own above a block, or right after a link, image, code or span. */
public final class AttributeList implements Syntax {
    private static final String NAME = "[^\\s!\"#$%&'()*+,./;<=>?@\\[\\]^`{|}~]*+";
    private static final Pattern PART = Pattern.compile(
            "\\s++|%[^%]*+%|#(?<id>" + NAME + ")(?!\\S)|\\.(?<class>" + NAME + ")(?!\\S)"
                    + "|(?<key>[\\w:-]++)=(?:(?<bare>\\d++(?:\\.\\d++)?+(?:%|[a-z]++)(?!\\S)|[\\w:-]++)(?!\\S)|\"(?<quoted>(?:[^\"\\\\]++|\\\\.)*+)\")");

    private static final int FIRST_VALUE_GROUP = 4;
    private static final Pattern CLEAR_ATTRIBUTE = Pattern.compile(
            "(?:^|\\s)(?:[#.][\\p{L}_-]|#\\d+[\\p{L}_-]|[\\w:-]++=\"|(?:(?:data|aria)-[\\w-]++|id|class|lang|dir|title|role|style|start|type|width|height|align|target|rel|loading|hidden|download|alt)=)");

    /** A list that is not yet bound to the node before it. */
    public static final class Inline extends CustomNode implements Verbatim.Rewritten {
        @Override
        public String typed() {
            return written;
        }

        public final Map<String, String> values;
        final String written;

        Inline(Map<String, String> values, String written) {
            this.values = values;
            this.written = written;
        }
    }

    /** A list that is not yet bound to the block after it. */
    static final class Line extends CustomBlock {
        public final Map<String, String> values;

        final String written;
        /** Whether it is shown as it was typed if no block follows. */
        final boolean showsAlone;

        Line(Map<String, String> values, String written, boolean showsAlone) {
            this.showsAlone = showsAlone;
            this.values = values;
            this.written = written;
        }
    }

    /** Nodes have no room for data, so a node's attributes are its last child. */
    public static final class Attached extends CustomNode {
        public final Map<String, String> values = new LinkedHashMap<>();
        final List<String> classes = new ArrayList<>();
    }

    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("{"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        boolean careful = dialect.page();
        parser.block((state, matched) -> tryBlock(state, matched, careful));
        parser.inline("{", () -> state -> tryInline(state, careful));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.document(Stage.STRUCTURE, new AttributeBinder(context.positions())::bindAll);
    }

    @Override
    public void render(Renderers renderers, SyntaxContext context) {
        renderers.add(AttributeBinder.Span.class, (span, out) -> out.element("span", span));
        renderers.attributes(AttributeList::provide);
    }

    private static @Nullable ParsedInline tryInline(InlineParserState state, boolean careful) {
        Scanner scanner = state.scanner();
        if (")]}`>".indexOf(scanner.peekPreviousCodePoint()) < 0) return null;
        scanner.next();
        Position start = scanner.position();
        if (scanner.find(c -> c == '{' || c == '}') < 0 || scanner.peek() != '}') return null;
        String inside = scanner.getSource(start, scanner.position()).getContent();
        scanner.next();
        // Right after a link or a span, any key=value is meant as an attribute, even one that is not well known.
        return parse(inside, careful && !(inside.contains("=") && !inside.contains("%")), careful, Trace.OFF)
                .map(values -> ParsedInline.of(new Inline(values, "{" + inside + "}"), scanner.position()))
                .orElse(null);
    }

    private static @Nullable BlockStart tryBlock(ParserState state, MatchedBlockParser matched, boolean careful) {
        String rest = Blocks.rest(state, '{').stripTrailing();
        if (!rest.endsWith("}")
                || matched.getMatchedBlockParser().getBlock() instanceof Paragraph
                || Blocks.isInParagraph(state)) return BlockStart.none();
        return parse(rest.substring(1, rest.length() - 1), careful, careful, Trace.OFF)
                .map(values -> BlockStart.of(new LineParser(new Line(values, rest, careful)))
                        .atIndex(state.getLine().getContent().length()))
                .orElse(null);
    }

    /** Reads what stands between the braces. If careful, it refuses what may be a set, an equation or a tag, such as {@code {x=1}}. */
    public static Optional<Map<String, String>> parse(String inside, boolean careful, Trace trace) {
        return parse(inside, careful, true, trace);
    }

    /** @param measures whether a value such as {@code 50%} or {@code 1.5em} may stand without quotes */
    private static Optional<Map<String, String>> parse(String inside, boolean careful, boolean measures, Trace trace) {
        if (careful
                && (inside.stripLeading().startsWith("%")
                        || !CLEAR_ATTRIBUTE.matcher(inside).find())) return Optional.empty();
        Map<String, String> values = new LinkedHashMap<>();
        StringJoiner classes = new StringJoiner(" ");
        Matcher part = PART.matcher(inside);
        for (int at = 0; at < inside.length(); at = part.end()) {
            if (!part.region(at, inside.length()).lookingAt()) return Optional.empty();
            String key = part.group("id") != null ? "id" : part.group("class") != null ? "class" : part.group("key");
            if (key == null) continue;
            String bare = part.group("bare");
            if (!measures && bare != null && (bare.contains("%") || bare.contains("."))) return Optional.empty();
            String value = Traced.group(
                    trace, inside, part, Groups.first(part, part.group("key") == null ? 1 : FIRST_VALUE_GROUP));
            if (value.isEmpty() && part.group("key") == null) continue;
            if (key.equals("class")) classes.add(value);
            else values.put(key, value);
        }
        if (classes.length() > 0) values.put("class", classes.toString());
        return Optional.of(values);
    }

    public static Map<String, String> of(Node node) {
        if (!(node.getLastChild() instanceof Attached attached)) return Map.of();
        attached.values.replace("class", String.join(" ", attached.classes));
        return attached.values;
    }

    /** Classes add up; any other attribute replaces an earlier one. */
    public static void attach(Node node, Map<String, String> values) {
        if (!(node.getLastChild() instanceof Attached)) node.appendChild(new Attached());
        Attached attached = (Attached) node.getLastChild();
        attached.values.putAll(values);
        if (values.containsKey("class")) attached.classes.add(values.get("class"));
    }

    /** Adds a node's attributes to its tag as that is rendered. */
    private static void provide(Node node, String tag, Map<String, String> attributes) {
        Map<String, String> own = of(node);
        if (own.isEmpty() || tag.equals("pre")) return;
        own.forEach((key, value) ->
                attributes.merge(key, value, (old, added) -> key.equals("class") ? added + " " + old : added));
    }

    private static final class LineParser extends AbstractBlockParser {
        private final Line line;

        LineParser(Line line) {
            this.line = line;
        }

        @Override
        public Block getBlock() {
            return line;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return BlockContinue.none();
        }
    }
}
