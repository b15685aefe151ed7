package dev.galley.markdown.core;

import dev.galley.site.path.Urls;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Curls the quotes of one paragraph, heading or cell. A pair of quotes never crosses the edge of an emphasis or link. */
public final class Typographer {
    private static final Pattern DECADE = Pattern.compile("'\\d0s\\b(?!')");

    /** A stretch of the paragraph. Only plain text has a node to write back to; the rest gives quotes their context. */
    private record Run(@Nullable Text node, StringBuilder text, Node parent) {}

    private record Opening(Run run, int index, int order) {}

    /** The unmatched quotes directly inside one node. */
    private record Open(Deque<Opening> singles, Deque<Opening> doubles) {}

    private final List<Run> runs = new ArrayList<>();
    private final List<Escaped> escapes = new ArrayList<>();
    private final Map<Node, Open> open = new HashMap<>();

    private int quotes;

    private final Style style;

    public enum Style {
        /** Only escapes are resolved. */
        NONE,
        /** As markdown-it does it. */
        EAGER,
        /** Only where the text around leaves no doubt. */
        CAREFUL
    }

    private Typographer(Style style) {
        this.style = style;
    }

    public static void apply(Node block, Style style) {
        if (isPlain(block)) return;
        Typographer typographer = new Typographer(style);
        typographer.collect(block, style != Style.NONE);
        for (int i = 0; i < typographer.runs.size(); i++) typographer.curl(i);
        for (Run run : typographer.runs) {
            if (run.node != null && !typographer.open.isEmpty()) run.node.setLiteral(run.text.toString());
        }
        for (Escaped escaped : typographer.escapes) {
            escaped.insertBefore(new Text(String.valueOf(escaped.character)));
            escaped.unlink();
        }
    }

    /** Most paragraphs have nothing to change, and can be told by one quick look. */
    private static boolean isPlain(Node parent) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            boolean plain = node instanceof Text text
                    ? !(node.getNext() instanceof Text) && isPlain(text.getLiteral())
                    : !(node instanceof Escaped) && isPlain(node);
            if (!plain) return false;
        }
        return true;
    }

    private static boolean isPlain(String text) {
        char previous = ' ';
        for (char c : text.toCharArray()) {
            if (c <= '?' && c != ' ' && (c == '"' || c == '\'' || Replacements.mayEnd(previous, c))) return false;
            previous = c;
        }
        return true;
    }

    private void collect(Node parent, boolean editable) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text text) {
                if (text.getNext() instanceof Text) joinFollowing(text);
                if (editable)
                    text.setLiteral(
                            style == Style.CAREFUL
                                    ? Replacements.applyWithCare(text.getLiteral())
                                    : Replacements.apply(text.getLiteral()));
                add(editable ? text : null, text.getLiteral(), parent);
            } else if (node instanceof Escaped escaped) {
                escapes.add(escaped);
                add(null, String.valueOf(escaped.character), parent);
            } else if (node instanceof HtmlInline html) {
                add(null, html.getLiteral(), parent);
            } else if (node instanceof Code
                    || node instanceof Verbatim
                    || node instanceof InlineMath
                    || node instanceof SoftLineBreak
                    || node instanceof HardLineBreak) {
                add(null, Inlines.plainText(node), parent);
            } else {
                collect(node, editable && !(node instanceof Image) && !isAutolink(node));
            }
        }
    }

    private static void joinFollowing(Text text) {
        StringBuilder joined = new StringBuilder(text.getLiteral());
        while (text.getNext() instanceof Text part) {
            joined.append(part.getLiteral());
            part.unlink();
        }
        text.setLiteral(joined.toString());
    }

    private static boolean isAutolink(Node node) {
        return node instanceof Link link
                && link.getFirstChild() instanceof Text text
                && !Urls.isLocal(link.getDestination())
                && (link.getDestination().equals(text.getLiteral())
                        || link.getDestination().equals("mailto:" + text.getLiteral()));
    }

    private void add(@Nullable Text node, String text, Node parent) {
        if (!text.isEmpty()) runs.add(new Run(node, new StringBuilder(text), parent));
    }

    private void curl(int index) {
        Run run = runs.get(index);
        if (run.node == null) return;
        String text = run.node.getLiteral();
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            char quote = characters[i];
            if (quote != '"' && quote != '\'') continue;
            StringBuilder previous = i > 0 ? run.text : index > 0 ? runs.get(index - 1).text : null;
            int before = previous == null ? ' ' : previous.codePointBefore(i > 0 ? i : previous.length());
            int after = i + 1 < text.length()
                    ? text.codePointAt(i + 1)
                    : index + 1 < runs.size() ? runs.get(index + 1).text.codePointAt(0) : ' ';
            if (style == Style.CAREFUL && quote == '\'' && Character.isDigit(after)) {
                // Between digits it means feet or minutes, and before a decade it stands for the century.
                if (Character.isDigit(before)) continue;
                if (DECADE.matcher(text).region(i, text.length()).lookingAt()) {
                    run.text.setCharAt(i, '’');
                    continue;
                }
            }
            curl(new Opening(run, i, quotes++), quote == '\'', before, after);
        }
    }

    private void curl(Opening here, boolean single, int before, int after) {
        boolean opens = faces(after, before);
        boolean closes = faces(before, after);
        if (opens && closes) {
            opens = isPunctuation(before);
            closes = isPunctuation(after);
        }
        // In 21"" the first mark means inches.
        if (!single && after == '"' && before >= '0' && before <= '9') return;
        Open level = open.computeIfAbsent(here.run.parent, parent -> new Open(new ArrayDeque<>(), new ArrayDeque<>()));
        Deque<Opening> same = single ? level.singles : level.doubles;
        if (closes && !same.isEmpty()) {
            Opening partner = same.pop();
            partner.run.text.setCharAt(partner.index, single ? '‘' : '“');
            here.run.text.setCharAt(here.index, single ? '’' : '”');
            Deque<Opening> other = single ? level.doubles : level.singles;
            while (!other.isEmpty() && other.getFirst().order > partner.order) other.pop();
        } else if (opens) {
            same.push(here);
        } else if (single) {
            here.run.text.setCharAt(here.index, '’');
        }
    }

    /** Whether a quote may enclose the side on which the first character lies. This is the rule for emphasis. */
    private static boolean faces(int inside, int outside) {
        return !Characters.isWhitespaceCodePoint(inside)
                && (!isPunctuation(inside) || Characters.isWhitespaceCodePoint(outside) || isPunctuation(outside));
    }

    private static boolean isPunctuation(int c) {
        return Characters.isPunctuationCodePoint(c);
    }
}
