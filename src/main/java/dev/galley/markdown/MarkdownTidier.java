package dev.galley.markdown;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Inlines;
import dev.galley.site.settings.Flavour;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Document;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;

/** Aligns tables, evens out blank lines, and indents lists by their markers. It never changes the words of a line. */
public final class MarkdownTidier {
    private static final Pattern MARKER =
            Pattern.compile("( *+)([-+*]|\\d{1,9}[.)])( {1,4}+)(?=\\S)(?![-+*] |\\d{1,9}[.)] )");

    private final List<String> lines;
    private final Node document;

    private MarkdownTidier(String markdown, Node document) {
        lines = new ArrayList<>(List.of(markdown.split("\n", -1)));
        this.document = document;
    }

    public static String tidy(String markdown, Flavour flavour) {
        String listed = flavour.has(Flavour.Trait.FOUR_SPACE_LISTS) ? markdown : after(MarkdownTidier::lists, markdown);
        return after(MarkdownTidier::blankLines, after(MarkdownTidier::tables, listed));
    }

    /** A text that is too large to parse is left as it is. */
    private static String after(Function<MarkdownTidier, String> step, String markdown) {
        return CodeRanges.parse(markdown)
                .map(document -> step.apply(new MarkdownTidier(markdown, document)))
                .orElse(markdown);
    }

    private String lists() {
        List<String> written = List.copyOf(lines);
        for (Node block = document.getFirstChild(); block != null; block = block.getNext()) {
            if (block instanceof ListBlock && isPlain(block, written)) indent(block, 0, written);
        }
        return String.join("\n", lines);
    }

    /** Whether each item has a line to itself, and no tab stands in an indent. */
    private static boolean isPlain(Node list, List<String> written) {
        for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
            if (!MARKER.matcher(written.get(Blocks.firstLine(item))).lookingAt()) return false;
            for (Node child = item.getFirstChild(); child != null; child = child.getNext()) {
                if (child instanceof ListBlock && !isPlain(child, written)) return false;
            }
        }
        return written.subList(Blocks.firstLine(list), Blocks.lastLine(list) + 1).stream()
                .noneMatch(line -> line.matches(" *+\\t.*"));
    }

    private void indent(Node list, int column, List<String> written) {
        for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
            int first = Blocks.firstLine(item);
            MatchResult marker =
                    MARKER.matcher(written.get(first)).results().findFirst().orElseThrow();
            int content = column + marker.group(2).length() + 1;
            lines.set(
                    first,
                    " ".repeat(column) + marker.group(2) + " "
                            + written.get(first).substring(marker.end()));
            for (int line = first + 1; line <= Blocks.lastLine(item); line++) {
                String text = written.get(line);
                int spaces = text.length() - text.replaceFirst("^ ++", "").length();
                if (!text.isEmpty())
                    lines.set(line, " ".repeat(content) + text.substring(Math.min(spaces, marker.end())));
            }
            for (Node child = item.getFirstChild(); child != null; child = child.getNext()) {
                if (child instanceof ListBlock) indent(child, content, written);
            }
        }
    }

    private String tables() {
        Inlines.visit(document, node -> {
            if (node instanceof Paragraph) TableAligner.align(lines, node.getSourceSpans());
        });
        return String.join("\n", lines);
    }

    private String blankLines() {
        BitSet kept = new BitSet();
        BitSet setOff = new BitSet();
        Inlines.visit(document, node -> {
            boolean verbatim =
                    node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock || node instanceof HtmlBlock;
            if (verbatim) kept.set(Blocks.firstLine(node), Blocks.lastLine(node) + 1);
            if (!(node.getParent() instanceof Document) || node.getPrevious() == null) return;
            // A line of attributes, or of colons, belongs to the block beside it.
            int line = Blocks.firstLine(node);
            boolean bound = line > 0
                    && Stream.of(line - 1, line)
                            .anyMatch(each -> lines.get(each).matches("(?:\\{|:::|///|\\$\\$|\\s).*"));
            if (!bound
                    && Stream.of(node, node.getPrevious())
                            .anyMatch(block -> block instanceof Heading || block instanceof FencedCodeBlock))
                setOff.set(line);
        });
        StringBuilder out = new StringBuilder();
        boolean gap = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!kept.get(i) && line.matches("[ \\t]*+")) {
                gap = true;
                continue;
            }
            if ((gap || setOff.get(i)) && !out.isEmpty()) out.append('\n');
            gap = false;
            out.append(line).append('\n');
        }
        return out.toString();
    }
}
