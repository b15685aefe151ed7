package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.site.settings.Flavour.Trait;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.SourceSpan;

/** Fenced code inside HTML. Python-Markdown takes fences out first, and Liquid's {@code highlight} comes as one. */
public final class FencesInHtml implements Syntax {
    private static final Pattern OPENING = Pattern.compile("([ \\t]*+)(`{3,}+|~{3,}+)([^`]*+)");
    private static final Pattern LITERAL =
            Pattern.compile("(?i)(<(?:pre|script|style|textarea)\\b|<!--)|</(?:pre|script|style|textarea)>|-->");

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.WHOLE_HTML_BLOCKS);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.TOOL_NODES, HtmlBlock.class, FencesInHtml::split);
    }

    /** The closing line of each fence, by its opening line. */
    static NavigableMap<Integer, Integer> find(String[] lines) {
        NavigableMap<Integer, Integer> fences = new TreeMap<>();
        int start = -1;
        String opening = "";
        for (int line = 0; line < lines.length; line++) {
            Matcher fence = OPENING.matcher(lines[line]);
            if (!fence.matches()) continue;
            if (start < 0) {
                start = line;
                opening = fence.group(2);
            } else if (fence.group(2).startsWith(opening) && fence.group(3).isBlank()) {
                fences.put(start, line);
                start = -1;
            }
        }
        return fences;
    }

    /** Cuts a block at its fences, and puts code between the pieces. */
    private static void split(HtmlBlock block) {
        String[] lines = block.getLiteral().split("\n", -1);
        int copied = 0;
        int seen = 0;
        boolean literal = false;
        for (Map.Entry<Integer, Integer> fence : find(lines).entrySet()) {
            int start = fence.getKey();
            for (Matcher tag = LITERAL.matcher(join(lines, seen, start)); tag.find(); ) literal = tag.group(1) != null;
            seen = literal ? start : fence.getValue();
            if (literal) continue;
            HtmlBlock before = new HtmlBlock();
            before.setLiteral(join(lines, copied, start));
            place(block, before, copied);
            place(block, code(lines, start, fence.getValue()), start);
            copied = fence.getValue() + 1;
        }
        if (copied == 0) return;
        HtmlBlock rest = new HtmlBlock();
        rest.setLiteral(join(lines, copied, lines.length));
        place(block, rest, copied);
        block.unlink();
    }

    private static FencedCodeBlock code(String[] lines, int start, int end) {
        Matcher opening = OPENING.matcher(lines[start]);
        String indent = opening.matches() ? opening.group(1) : "";
        FencedCodeBlock code = new FencedCodeBlock();
        code.setInfo(opening.group(3).strip());
        code.setLiteral(Arrays.stream(lines, start + 1, end)
                .map(line -> (line.startsWith(indent) ? line.substring(indent.length()) : line) + "\n")
                .collect(Collectors.joining()));
        return code;
    }

    private static void place(HtmlBlock whole, Block piece, int line) {
        if (!whole.getSourceSpans().isEmpty()) {
            SourceSpan first = whole.getSourceSpans().get(0);
            piece.addSourceSpan(SourceSpan.of(first.getLineIndex() + line, 0, first.getInputIndex(), 0));
        }
        whole.insertBefore(piece);
    }

    private static String join(String[] lines, int from, int to) {
        return String.join("\n", Arrays.asList(lines).subList(from, to));
    }
}
