package dev.galley.markdown.page;

import dev.galley.markdown.core.AttributeList;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.MathBlock;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** The displayed formulas of a page: blocks, {@code math} fences, and those that are written among a paragraph's words. */
public final class DisplayedMath implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.MATHS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return Stream.of("$$", "\\[", "\\begin{", "\\tag", "```", "~~~")
                .map(typed -> typed.length() == 3 ? fence(typed) : Trigger.text(typed))
                .toList();
    }

    /** Most fences hold code. An entity may stand for a letter of the language. */
    private static Trigger fence(String marks) {
        return new Trigger(marks.charAt(0), (source, at) -> {
            if (!source.startsWith(marks, at - 2)) return false;
            int language = Characters.skipSpaceTab(source, at + 1, source.length());
            int same = 0;
            while (same < 4 && Trigger.charAt(source, language + same) == "math".charAt(same)) same++;
            return same == 4 || Trigger.charAt(source, language + same) == '&';
        });
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.blockLookingAhead(lines -> new FormulaStarts(lines, dialect));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        Positions positions = context.positions();
        passes.each(Stage.TOOL_NODES, MathBlock.Lines.class, lines -> lines.resolve(positions));
        passes.each(Stage.TOOL_NODES, FencedCodeBlock.class, fence -> resolve(fence, positions));
        passes.each(Stage.STRUCTURE, Paragraph.class, paragraph -> divide(paragraph, positions));
    }

    private static void resolve(FencedCodeBlock fence, Positions positions) {
        if (!"math".equals(fence.getInfo()) || fence.getLiteral().isBlank()) return;
        Trace trace = positions.trace();
        String tex = Traced.strip(trace, fence.getLiteral());
        // GitHub lets the dollars stay.
        if (tex.startsWith("$$") && tex.indexOf("$$", 2) == tex.length() - 2)
            tex = Traced.strip(trace, trace.part(tex, 2, tex.length() - 2));
        Node formula = new MathBlock.Formula(tex);
        formula.setSourceSpans(fence.getSourceSpans());
        Inlines.replace(fence, formula);
    }

    /** A {@code div} cannot stand in a paragraph, so the words before and after it become paragraphs of their own. */
    private static void divide(Paragraph paragraph, Positions positions) {
        List<InlineMath.Formula> formulas = displayedIn(paragraph);
        if (formulas.isEmpty()) return;
        Map<String, String> attributes = AttributeList.of(paragraph);
        if (paragraph.getLastChild() instanceof AttributeList.Attached attached) attached.unlink();
        List<Node> blocks = new ArrayList<>();
        for (InlineMath.Formula formula : formulas) {
            takeWords(paragraph, formula, positions).ifPresent(blocks::add);
            Node block = new MathBlock.Formula(takeWithMark(formula, positions));
            block.setSourceSpans(formula.getSourceSpans());
            blocks.add(block);
            formula.unlink();
        }
        takeWords(paragraph, null, positions).ifPresent(blocks::add);
        if (!attributes.isEmpty()) AttributeList.attach(blocks.getFirst(), attributes);
        blocks.forEach(paragraph::insertBefore);
        paragraph.unlink();
    }

    static boolean isMark(char c) {
        return c == '.' || c == ',' || c == ';';
    }

    /** The TeX with the full stop or comma that follows the formula, which would else start a paragraph. */
    private static String takeWithMark(InlineMath.Formula formula, Positions positions) {
        String tex = formula.shown(positions);
        if (!(formula.getNext() instanceof Text next)) return tex;
        String words = positions.literalOf(next);
        boolean marked = !words.isEmpty() && isMark(words.charAt(0)) && (words.length() == 1 || words.charAt(1) == ' ');
        // An environment such as align fills the line, and leaves no room for a mark.
        if (!marked || (TexSigns.needsDisplay(tex) && tex.contains("\\end{"))) return tex;
        Trace trace = positions.trace();
        next.setLiteral(Traced.from(trace, words, 1));
        String endOfComment = tex.indexOf('%', tex.lastIndexOf('\n') + 1) < 0 ? "" : "\n";
        return trace.join(List.of(tex, endOfComment, trace.part(words, 0, 1)));
    }

    /** Those inside an element of the author's are left out, since that must not be cut in two. */
    private static List<InlineMath.Formula> displayedIn(Paragraph paragraph) {
        List<InlineMath.Formula> formulas = new ArrayList<>();
        int openElements = 0;
        for (Node node = paragraph.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof HtmlInline html) openElements = Math.max(0, openElements + Tags.opened(html));
            else if (node instanceof InlineMath.Formula formula
                    && formula.setting != InlineMath.Setting.INLINE
                    && openElements == 0) formulas.add(formula);
        }
        return formulas;
    }

    /** Moves the first inlines of a paragraph into a new one, without the white space at either end. */
    private static Optional<Node> takeWords(Paragraph from, @Nullable Node until, Positions positions) {
        Node words = new Paragraph();
        while (from.getFirstChild() != null && !from.getFirstChild().equals(until))
            words.appendChild(from.getFirstChild());
        while (isSpace(words.getFirstChild())) words.getFirstChild().unlink();
        while (isSpace(words.getLastChild())) words.getLastChild().unlink();
        if (words.getFirstChild() instanceof Text first)
            first.setLiteral(Traced.stripLeading(positions.trace(), positions.literalOf(first)));
        if (words.getLastChild() instanceof Text last)
            last.setLiteral(Traced.stripTrailing(positions.trace(), positions.literalOf(last)));
        return words.getFirstChild() == null ? Optional.empty() : Optional.of(words);
    }

    private static boolean isSpace(@Nullable Node node) {
        return node instanceof SoftLineBreak
                || node instanceof HardLineBreak
                || (node instanceof Text text && text.getLiteral().isBlank());
    }

    private static final class Tags {
        private static final Pattern WHOLE = Pattern.compile("(?i)<(?:[!?]|(?:br|img|wbr|input|hr|script|style)\\b)");

        /** How many more elements are open after a tag than before it. */
        static int opened(HtmlInline tag) {
            String html = tag.getLiteral();
            if (html.startsWith("</")) return -1;
            return html.endsWith("/>") || WHOLE.matcher(html).lookingAt() ? 0 : 1;
        }
    }
}
