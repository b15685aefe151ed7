package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
        passes.each(Stage.TOOL_NODES, HtmlBlock.class, block -> split(block, context.positions()));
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
    private static void split(HtmlBlock block, Positions positions) {
        Trace trace = positions.trace();
        String html = block.getLiteral();
        String[] lines = html.split("\n", -1);
        int[] starts = new int[lines.length + 1];
        for (int i = 0; i < lines.length; i++) starts[i + 1] = starts[i] + lines[i].length() + 1;
        // The lines from one index to before another, with no line feed at the end.
        BiFunction<Integer, Integer, String> join =
                (from, to) -> from >= to ? "" : trace.part(html, starts[from], starts[to] - 1);
        int copied = 0;
        int seen = 0;
        boolean literal = false;
        for (Map.Entry<Integer, Integer> fence : find(lines).entrySet()) {
            int start = fence.getKey();
            for (Matcher tag = LITERAL.matcher(join.apply(seen, start)); tag.find(); ) literal = tag.group(1) != null;
            seen = literal ? start : fence.getValue();
            if (literal) continue;
            HtmlBlock before = new HtmlBlock();
            before.setLiteral(join.apply(copied, start));
            place(block, before, copied);
            String fenced = join.apply(start, fence.getValue() + 1);
            place(block, positions.madeOf(code(Traced.lines(trace, fenced), trace), fenced, 0, fenced.length()), start);
            copied = fence.getValue() + 1;
        }
        if (copied == 0) return;
        HtmlBlock rest = new HtmlBlock();
        rest.setLiteral(join.apply(copied, lines.length));
        place(block, rest, copied);
        block.unlink();
    }

    private static FencedCodeBlock code(List<String> lines, Trace trace) {
        Matcher opening = OPENING.matcher(lines.get(0));
        String indent = opening.matches() ? opening.group(1) : "";
        FencedCodeBlock code = new FencedCodeBlock();
        code.setInfo(Traced.strip(trace, Traced.group(trace, lines.get(0), opening, 3)));
        code.setLiteral(trace.join(lines.subList(1, lines.size() - 1).stream()
                .map(line -> Traced.withLineEnd(
                        trace, Traced.from(trace, line, line.startsWith(indent) ? indent.length() : 0)))
                .toList()));
        return code;
    }

    private static void place(HtmlBlock whole, Block piece, int line) {
        if (!whole.getSourceSpans().isEmpty()) {
            SourceSpan first = whole.getSourceSpans().get(0);
            piece.addSourceSpan(SourceSpan.of(first.getLineIndex() + line, 0, first.getInputIndex(), 0));
        }
        whole.insertBefore(piece);
    }
}
