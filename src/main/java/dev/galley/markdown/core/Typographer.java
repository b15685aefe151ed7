package dev.galley.markdown.core;

import dev.galley.site.path.Urls;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Curls quotes, makes dashes and signs of the way they are typed, and then turns escapes into text. */
public final class Typographer implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return true;
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        Style style = styleOf(context.dialect());
        boolean shortcuts = context.takesShortcuts();
        passes.eachBlockOfInlines(Stage.TYPOGRAPHY, block -> {
            // On a page, "a -- b" keeps its hyphens in the heading's id.
            if (block instanceof Heading && context.dialect().page()) context.keepTextForId(block);
            if (!shortcuts || !isPlain(block)) new BlockEditor(style, shortcuts, context.positions()).apply(block);
        });
    }

    private static Style styleOf(Dialect dialect) {
        if (!dialect.page()) return Style.EAGER;
        return dialect.has(Addition.TYPOGRAPHY) ? Style.CAREFUL : Style.NONE;
    }

    /** Most paragraphs have nothing to change, and can be told by one quick look. */
    private static boolean isPlain(Node parent) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            boolean plain = node instanceof Text text
                    ? !(node.getNext() instanceof Text) && isPlain(text.getLiteral())
                    : !(node instanceof Escaped.Punctuation) && isPlain(node);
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

    private enum Style {
        /** Only escapes are resolved. */
        NONE,
        /** As markdown-it does it. */
        EAGER,
        /** Only where the text around leaves no doubt. */
        CAREFUL
    }

    /** Edits one paragraph, heading or cell. A pair of quotes never crosses the edge of an emphasis or link. */
    private static final class BlockEditor {
        private static final Pattern DECADE = Pattern.compile("'\\d0s\\b(?!')");

        /** A stretch of the paragraph. Only plain text has a node to write back to; the rest gives quotes their context. */
        private record Run(@Nullable Text node, StringBuilder text, Node parent) {}

        private record Opening(Run run, int index, int order) {}

        /** The unmatched quotes directly inside one node. */
        private record Open(Deque<Opening> singles, Deque<Opening> doubles) {}

        private final List<Run> runs = new ArrayList<>();
        private final List<Escaped.Punctuation> escapes = new ArrayList<>();
        private final Map<Node, Open> open = new HashMap<>();

        private int quotes;

        private final Style style;

        private final boolean shortcuts;

        private final Positions positions;
        private final Trace trace;

        BlockEditor(Style style, boolean shortcuts, Positions positions) {
            this.positions = positions;
            trace = positions.trace();
            this.style = style;
            this.shortcuts = shortcuts;
        }

        void apply(Node block) {
            collect(block, style != Style.NONE);
            for (int i = 0; i < runs.size(); i++) curl(i);
            for (Run run : runs) {
                if (run.node != null && !open.isEmpty())
                    run.node.setLiteral(Traced.changed(trace, run.node.getLiteral(), run.text.toString()));
            }
            for (Escaped.Punctuation escaped : escapes) Inlines.replace(escaped, new Text(escaped.plainText()));
        }

        private void collect(Node parent, boolean editable) {
            for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
                if (node instanceof Text text) {
                    if (text.getNext() instanceof Text) joinFollowing(text);
                    if (editable && (!shortcuts || Replacements.mayApply(text.getLiteral())))
                        text.setLiteral(
                                style == Style.CAREFUL
                                        ? Replacements.applyWithCare(text.getLiteral(), trace)
                                        : Replacements.apply(text.getLiteral(), trace));
                    add(editable ? text : null, text.getLiteral(), parent);
                } else if (node instanceof Escaped.Punctuation escaped) {
                    escapes.add(escaped);
                    add(null, escaped.plainText(), parent);
                } else if (node instanceof HtmlInline html) {
                    add(null, html.getLiteral(), parent);
                } else if (node instanceof Code
                        || node instanceof Inlines.Literal
                        || node instanceof SoftLineBreak
                        || node instanceof HardLineBreak) {
                    add(null, Inlines.plainText(node), parent);
                } else {
                    collect(node, editable && !(node instanceof Image) && !isAutolink(node));
                }
            }
        }

        private void joinFollowing(Text text) {
            List<String> parts = new ArrayList<>(List.of(positions.literalOf(text)));
            while (text.getNext() instanceof Text part) {
                parts.add(positions.literalOf(part));
                part.unlink();
            }
            text.setLiteral(trace.join(parts));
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
                    // In 5'10 it means feet and stays straight. In '90s it is an apostrophe, and opens no quote.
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
            boolean opens = canEnclose(after, before);
            boolean closes = canEnclose(before, after);
            if (opens && closes) {
                opens = isPunctuation(before);
                closes = isPunctuation(after);
            }
            // In 21"" the first mark means inches.
            if (!single && after == '"' && before >= '0' && before <= '9') return;
            Open level =
                    open.computeIfAbsent(here.run.parent, parent -> new Open(new ArrayDeque<>(), new ArrayDeque<>()));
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

        /** Whether a quote between two characters may have the first inside it. This is CommonMark's flanking rule for emphasis. */
        private static boolean canEnclose(int inside, int outside) {
            return !Characters.isWhitespaceCodePoint(inside)
                    && (!isPunctuation(inside) || Characters.isWhitespaceCodePoint(outside) || isPunctuation(outside));
        }

        private static boolean isPunctuation(int c) {
            return Characters.isPunctuationCodePoint(c);
        }
    }
}
