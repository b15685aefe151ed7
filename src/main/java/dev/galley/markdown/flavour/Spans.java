package dev.galley.markdown.flavour;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Icons;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Verbatim;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.Nodes;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;
import org.jspecify.annotations.Nullable;

/** The small inline syntaxes of other tools. */
public final class Spans {

    private static final Pattern KEYS =
            Pattern.compile("\\+\\+((?:[\\w-]++|\"[^\"]++\")(?:\\+(?:[\\w-]++|\"[^\"]++\"))*+)\\+\\+");
    private static final Pattern SPACED_LINK =
            Pattern.compile("(!?)\\[([^\\[\\]]*+)]\\(([^()\"\\[]++)(?:\"([^\"\\[]*+)\")?\\)");
    private static final Map<String, String> SYMBOLS =
            Map.of("(c)", "©", "(r)", "®", "(tm)", "™", "+/-", "±", "=/=", "≠", "<-->", "↔", "-->", "→", "<--", "←");
    private static final Pattern SYMBOL = Pattern.compile("\\((?:c|r|tm)\\)|\\+/-|=/=|<-->|(?<!-)-->|<--(?!-)");
    private static final int LONGEST = 80;

    private Spans() {}

    /** A reference link to a name in code, which no line of the page defines. */
    public static @Nullable LinkResult codeReference(LinkInfo link, Scanner scanner, InlineParserContext context) {
        String label = link.label();
        if (label == null || link.marker() != null) return LinkResult.none();
        String name = label.isEmpty() ? link.text(scanner) : label;
        // Without a dot or code, it may be the indexes of an array.
        return (name.contains(".") || link.text(scanner).startsWith("`"))
                        && name.matches("`?[A-Za-z_][\\w.-]*+`?")
                        && context.getDefinition(LinkReferenceDefinition.class, name) == null
                ? LinkResult.wrapTextIn(new Tagged("span", Map.of()), scanner.position())
                : LinkResult.none();
    }

    /** A theme's picture, which Galley does not have. */
    static final class Icon extends CustomNode {
        private final String name;

        private Icon(String name) {
            this.name = name;
        }

        /** Its name, where it is all that a link, a cell or a pair of brackets holds. A link's title says more. */
        String shown() {
            boolean bracketed = getPrevious() instanceof Text before
                    && before.getLiteral().endsWith("(")
                    && getNext() instanceof Text after
                    && after.getLiteral().startsWith(")");
            boolean alone = (Inlines.isInLink(this) || getParent() instanceof TableCell)
                    && Inlines.plainText(getParent()).isBlank();
            if (alone && getParent() instanceof Link link) {
                String title = AttributeList.of(link).getOrDefault("title", requireNonNullElse(link.getTitle(), ""));
                if (!title.isBlank()) return title;
            }
            return Icons.sign(name).orElse(bracketed || alone ? Icons.words(name) : "");
        }
    }

    /** Two of a character on each side, as for {@code ==marked==}. */
    public record Doubled(char mark, String tag) implements DelimiterProcessor {
        @Override
        public char getOpeningCharacter() {
            return mark;
        }

        @Override
        public char getClosingCharacter() {
            return mark;
        }

        @Override
        public int getMinLength() {
            return 2;
        }

        @Override
        public int process(DelimiterRun opening, DelimiterRun closing) {
            if (opening.length() != 2 || closing.length() != 2) return 0;
            Node element = new Tagged(tag, Map.of());
            for (Node node : Nodes.between(opening.getOpener(), closing.getCloser())) element.appendChild(node);
            opening.getOpener().insertAfter(element);
            return 2;
        }
    }

    public static @Nullable ParsedInline tryIcon(InlineParserState state) {
        return read(state.scanner(), Icons.CODE, found -> new Icon(found.group(1)));
    }

    public static @Nullable ParsedInline tryKeys(InlineParserState state) {
        return read(state.scanner(), KEYS, found -> {
            Node all = new Tagged("span", Map.of());
            for (String key : found.group(1).split("\\+")) {
                if (all.getFirstChild() != null) all.appendChild(new Verbatim("+"));
                String name = key.startsWith("\"")
                        ? key.replace("\"", "")
                        : key.substring(0, 1).toUpperCase(Locale.ROOT)
                                + key.substring(1).replace('-', ' ');
                all.appendChild(new Tagged("kbd", Map.of(), new Verbatim(name)));
            }
            return all;
        });
    }

    static void symbols(Text text) {
        text.setLiteral(
                SYMBOL.matcher(text.getLiteral()).replaceAll(found -> SYMBOLS.getOrDefault(found.group(), "$0")));
    }

    /** CommonMark leaves a link as text if its URL has a space. */
    static void linkSpaced(Text text) {
        String literal = text.getLiteral();
        if (!literal.contains("](") || Inlines.isInLink(text)) return;
        int copied = 0;
        for (Matcher found = SPACED_LINK.matcher(literal); found.find(); copied = found.end()) {
            text.insertBefore(new Text(literal.substring(copied, found.start())));
            Node link = found.group(1).isEmpty()
                    ? new Link(found.group(3).strip(), found.group(4))
                    : new Image(found.group(3).strip(), found.group(4));
            link.appendChild(new Text(found.group(2)));
            text.insertBefore(link);
        }
        text.setLiteral(literal.substring(copied));
    }

    private static @Nullable ParsedInline read(Scanner scanner, Pattern pattern, Function<Matcher, Node> node) {
        Position start = scanner.position();
        StringBuilder ahead = new StringBuilder();
        for (; scanner.peek() >= ' ' && ahead.length() < LONGEST; scanner.next()) ahead.append(scanner.peek());
        Matcher found = pattern.matcher(ahead);
        scanner.setPosition(start);
        return found.lookingAt() && scanner.next(found.group())
                ? ParsedInline.of(node.apply(found), scanner.position())
                : null;
    }
}
