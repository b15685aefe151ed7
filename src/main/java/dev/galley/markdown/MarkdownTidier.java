package dev.galley.markdown;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Inlines;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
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

    private static final Map<String, String> FORMULA_DELIMITERS =
            Map.of("$$", "$$", "\\[", "\\]", "\\begin{", "\\end{");

    /** A text, and the lines of it that must stay as they are. Lines count from 0. */
    public record Lines(String text, BitSet untouchable) {}

    private final List<String> lines;
    private final BitSet untouchable;
    private final Node document;

    private MarkdownTidier(Lines markdown, Node document) {
        lines = new ArrayList<>(List.of(markdown.text.split("\n", -1)));
        untouchable = markdown.untouchable;
        this.document = document;
    }

    /** A list or a table that has an untouchable line stays whole. */
    public static Lines tidy(Lines markdown, Flavour flavour) {
        Lines guarded = withFormulasUntouchable(markdown);
        Lines listed = flavour.has(Flavour.Trait.FOUR_SPACE_LISTS) ? guarded : after(MarkdownTidier::lists, guarded);
        return after(MarkdownTidier::blankLines, after(MarkdownTidier::tables, listed));
    }

    /** Another tool, or a script on the page, may see a formula where Galley sees none. */
    private static Lines withFormulasUntouchable(Lines markdown) {
        String content = markdown.text;
        if (FORMULA_DELIMITERS.keySet().stream().noneMatch(content::contains)) return markdown;
        Text text = new Text("", content);
        BitSet code = CodeRanges.of(content);
        BitSet untouchable = (BitSet) markdown.untouchable.clone();
        FORMULA_DELIMITERS.forEach((opener, closer) -> {
            int start = indexOutside(code, content, opener, 0);
            while (start >= 0) {
                int end = indexOutside(code, content, closer, start + opener.length());
                if (end < 0) break;
                if (text.lineOf(end) > text.lineOf(start)) untouchable.set(text.lineOf(start), text.lineOf(end) + 1);
                start = indexOutside(code, content, opener, end + closer.length());
            }
        });
        return new Lines(content, untouchable);
    }

    private static int indexOutside(BitSet code, String content, String wanted, int from) {
        int at = content.indexOf(wanted, from);
        while (at >= 0 && code.get(at)) at = content.indexOf(wanted, at + 1);
        return at;
    }

    /** A text that is too large to parse is left as it is. */
    private static Lines after(Function<MarkdownTidier, Lines> step, Lines markdown) {
        return CodeRanges.parse(markdown.text)
                .map(document -> step.apply(new MarkdownTidier(markdown, document)))
                .orElse(markdown);
    }

    private boolean mayChange(Node block) {
        int next = untouchable.nextSetBit(Math.max(0, Blocks.firstLine(block)));
        return next < 0 || next > Blocks.lastLine(block);
    }

    private Lines lists() {
        List<String> written = List.copyOf(lines);
        for (Node block = document.getFirstChild(); block != null; block = block.getNext()) {
            if (block instanceof ListBlock && mayChange(block) && isPlain(block, written)) indent(block, 0, written);
        }
        return new Lines(String.join("\n", lines), untouchable);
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

    private Lines tables() {
        Inlines.visit(document, node -> {
            if (node instanceof Paragraph) TableAligner.align(lines, node.getSourceSpans(), untouchable);
        });
        return new Lines(String.join("\n", lines), untouchable);
    }

    private Lines blankLines() {
        BitSet kept = (BitSet) untouchable.clone();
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
                            .anyMatch(each ->
                                    untouchable.get(each) || lines.get(each).matches("(?:\\{|:::|///|\\$\\$|\\s).*"));
            if (!bound
                    && Stream.of(node, node.getPrevious())
                            .anyMatch(block -> block instanceof Heading || block instanceof FencedCodeBlock))
                setOff.set(line);
        });
        List<String> out = new ArrayList<>();
        BitSet stillUntouchable = new BitSet();
        boolean gap = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!kept.get(i) && line.matches("[ \\t]*+")) {
                gap = true;
                continue;
            }
            if ((gap || setOff.get(i)) && !out.isEmpty()) out.add("");
            gap = false;
            stillUntouchable.set(out.size(), untouchable.get(i));
            out.add(line);
        }
        if (!untouchable.get(lines.size() - 1)) out.add("");
        return new Lines(String.join("\n", out), stillUntouchable);
    }
}
