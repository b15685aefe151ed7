package dev.galley.markdown.page;

import dev.galley.markdown.core.Blocks;
import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineLines;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.MathBlock;
import dev.galley.markdown.core.TexEscapes;
import dev.galley.site.settings.Flavour.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.internal.ParagraphParser;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParser;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the lines of a formula from being read as Markdown's blocks. A formula that has its lines to itself becomes a block, and
 * one that shares them with words keeps its paragraph whole. One is made for each text, since it must look at the lines below.
 */
final class FormulaStarts implements BlockParserFactory {
    private static final Pattern ENVIRONMENT = Pattern.compile("\\\\(begin|end)\\{([a-zA-Z]++\\*?)}");
    /** What would make a heading, a table or a definition of the line above. */
    private static final Pattern UNDERLINE = Pattern.compile("(?:=++|[-|:][-|: \\t]*+)\\s*+$|[:~][ \\t]");

    private static final Pattern LINE_END = Pattern.compile("\\s*+$");
    private static final Pattern AT_LINE_END = Pattern.compile("(?<!\\s)\\s*+$");
    private static final Pattern BRACKET = Pattern.compile("\\\\]\\s*+$");
    private static final Pattern ESCAPED_BRACKET = Pattern.compile("\\\\\\\\]\\s*+$");

    /** The most lines of a formula among words. Without a limit, openers that nothing closes would take quadratic time. */
    private static final int MOST_SHARED_LINES = 60;

    private static final int TAB = 4;

    /** A formula from the start of one line to the end of another. */
    private record Found(String opener, int last, Function<CharSequence, Matcher> closer, TexEscapes escapes) {}

    private final String[] lines;
    private final Dialect dialect;
    /** How a displayed formula's square bracket is opened and closed. They are empty where it cannot be. */
    private final String bracket;

    private final String closingBracket;
    private @Nullable Map<Integer, Integer> environmentEnds;
    /** An environment above this line is inside one that has been looked at. */
    private int freeFrom;

    private @Nullable Block paragraph;
    private OpenFormula open;

    FormulaStarts(String[] lines, Dialect dialect) {
        this.lines = lines;
        this.dialect = dialect;
        boolean bare = dialect.has(Trait.BRACKET_MATHS) || !dialect.has(Trait.FOREIGN);
        bracket = bare ? "\\[" : dialect.has(Trait.ESCAPED_MATHS) ? "\\\\[" : "";
        closingBracket = bracket.replace('[', ']');
        open = new OpenFormula(0);
    }

    @Override
    public @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
        CharSequence content = state.getLine().getContent();
        boolean underText = Blocks.isInParagraph(state);
        char first = content.charAt(state.getNextNonSpaceIndex());
        boolean mayOpen = first == '$' || first == '\\';
        int line = Blocks.lineOf(state);
        if (line >= lines.length || !(underText || (mayOpen && state.getIndent() < TAB))) return BlockStart.none();
        String rest = content.subSequence(state.getNextNonSpaceIndex(), content.length())
                .toString();
        boolean lazy = !(matched.getMatchedBlockParser().getBlock() instanceof Paragraph);
        if (!mayOpen) return lazy || !breaksParagraph(rest) ? BlockStart.none() : keepParagraph(state, matched);

        if (underText && openAbove(state).isOpen()) return BlockStart.none();
        Found found = find(rest, line);
        if (found == null) return BlockStart.none();
        Margin margin = new Margin(content, state);
        List<String> below = new ArrayList<>();
        for (int i = line + 1; i <= found.last; i++) {
            String inside =
                    margin.inside(lines[i], !below.isEmpty() && below.getLast().isBlank());
            if (inside == null) return BlockStart.none();
            below.add(inside);
        }
        String written = below.isEmpty() ? rest : rest + "\n" + String.join("\n", below);
        Matcher closer = found.closer.apply(written);
        if (!closer.find(Math.max(found.opener.length(), written.lastIndexOf('\n') + 1))) return BlockStart.none();
        boolean labelled = closer.groupCount() > 0 && closer.group(1) != null;
        if (!isFormula(found.opener, written.substring(found.opener.length(), closer.start()), underText))
            return BlockStart.none();
        // To kramdown a formula of one line is part of the sentence that it touches.
        if (dialect.has(Trait.KRAMDOWN)
                && found.opener.equals("$$")
                && below.isEmpty()
                && !labelled
                && (underText || startsWithLetter(line + 1))) return BlockStart.none();
        // Only the inline parser can tell whether single dollars are open. It also keeps a lazy line in its item or
        // quote.
        if (underText
                && (lazy || !found.opener.equals("$$"))
                && !labelled
                && below.stream().noneMatch(each -> each.isBlank() || breaksParagraph(each))) return BlockStart.none();
        return BlockStart.of(new FormulaParser(found, below.size() + 1)).atIndex(state.getNextNonSpaceIndex());
    }

    private boolean startsWithLetter(int line) {
        return line < lines.length && !lines[line].isEmpty() && Character.isLetter(lines[line].charAt(0));
    }

    private static boolean breaksParagraph(String rest) {
        return Blocks.startsBlock(rest) || UNDERLINE.matcher(rest).lookingAt();
    }

    private boolean isFormula(String opener, String tex, boolean underText) {
        if (tex.isBlank()) return false;
        if (opener.isEmpty()) return !tex.contains("```");
        if (opener.equals("$$"))
            return TexSigns.isPossible(tex)
                    || TexSigns.isFenced(tex)
                    || (!underText
                            && !tex.startsWith("$")
                            && (TexSigns.hasSign(tex) || tex.strip().lines().noneMatch(String::isBlank)));
        return dialect.has(Trait.ESCAPED_MATHS)
                ? TexSigns.isPlain(tex) || TexSigns.isPossible(tex)
                : TexSigns.isPlainInSquareBrackets(tex, true);
    }

    private @Nullable Found find(String rest, int line) {
        if (rest.startsWith("$$")) {
            int last = closingLine(rest, line, "$$", "$$", MathBlock.Lines::closingDollars);
            return last < 0
                    ? null
                    : new Found("$$", last, MathBlock.Lines::closingDollars, DelimitedMath.escapesInDollars(dialect));
        }
        if (!bracket.isEmpty() && rest.startsWith(bracket)) {
            boolean escaped = !bracket.equals("\\[");
            Pattern closer = escaped ? ESCAPED_BRACKET : BRACKET;
            int last = closingLine(rest, line, bracket, closingBracket, closer::matcher);
            return last < 0
                    ? null
                    : new Found(bracket, last, closer::matcher, escaped ? TexEscapes.ALL : TexEscapes.NONE);
        }
        Matcher begin = ENVIRONMENT.matcher(rest);
        if (line < freeFrom || !begin.lookingAt() || !DelimitedMath.isEnvironment(begin.group(2), dialect)) return null;
        if (environmentEnds == null) environmentEnds = environmentEnds(lines);
        Integer last = begin.group(1).equals("begin") ? environmentEnds.get(line) : null;
        if (last == null) return null;
        freeFrom = last + 1;
        return new Found("", last, AT_LINE_END::matcher, DelimitedMath.escapesInEnvironments(dialect));
    }

    /** The line of the very next closer, or -1 if that does not end its line, or a line above it opens another formula. */
    private int closingLine(
            String rest, int first, String opener, String closer, Function<CharSequence, Matcher> ending) {
        for (int i = first; i < lines.length; i++) {
            String line = i == first ? rest.substring(opener.length()) : lines[i];
            int next = line.indexOf(closer);
            if (next >= 0) {
                Matcher end = ending.apply(line);
                // The closer may start one character late, as in "$x$$$", where the first dollar ends an inner formula.
                return end.find(next) && end.start() <= next + 1 ? i : -1;
            }
            // After a backslash it is the end of a row, with a measure in brackets.
            int other = line.indexOf(opener);
            if (other >= 0 && !line.startsWith("\\", other - 1)) return -1;
        }
        return -1;
    }

    /** For each line whose first environment ends at the end of a line, that line. */
    private static Map<Integer, Integer> environmentEnds(String[] lines) {
        record Begun(int line, boolean isFirst) {}
        Map<String, Deque<Begun>> begun = new HashMap<>();
        Map<Integer, Integer> ends = new HashMap<>();
        for (int i = 0; i < lines.length; i++) {
            boolean isFirst = true;
            for (Matcher mark = ENVIRONMENT.matcher(lines[i]); mark.find(); isFirst = false) {
                Deque<Begun> ofName = begun.computeIfAbsent(mark.group(2), _ -> new ArrayDeque<>());
                boolean begins = mark.group(1).equals("begin");
                Begun start = begins ? null : ofName.poll();
                if (begins) ofName.push(new Begun(i, isFirst));
                else if (start != null
                        && start.isFirst
                        && LINE_END.matcher(lines[i])
                                .region(mark.end(), lines[i].length())
                                .matches()) ends.put(start.line, i);
            }
        }
        return ends;
    }

    /** What the open paragraph has left open above this line. Each of its lines is read once. */
    private OpenFormula openAbove(ParserState state) {
        BlockParser parser = state.getActiveBlockParser();
        int line = Blocks.lineOf(state);
        if (!parser.getBlock().equals(paragraph)) {
            paragraph = parser.getBlock();
            int count = parser instanceof ParagraphParser words
                    ? words.getParagraphLines().getLines().size()
                    : paragraph.getSourceSpans().size();
            open = new OpenFormula(Math.max(0, line - count));
        }
        open.readUpTo(line);
        return open;
    }

    /** Takes over a paragraph at a line that would end it in the middle of a formula. */
    private @Nullable BlockStart keepParagraph(ParserState state, MatchedBlockParser matched) {
        OpenFormula formula = openAbove(state);
        if (!formula.goesOnAt(Blocks.lineOf(state))) return BlockStart.none();
        List<SourceLine> above = matched.getParagraphLines().getLines();
        if (above.isEmpty()) return BlockStart.none();
        return BlockStart.of(new WholeParagraph(above, formula))
                .atIndex(state.getNextNonSpaceIndex())
                .replaceParagraphLines(above.size());
    }

    /** Follows a paragraph's lines, to know whether a displayed formula has been opened among its words and not closed. */
    private final class OpenFormula {
        private int nextLine;
        /** What would close it. It is empty if nothing is open. */
        private String closer = "";

        private int openingLine;
        private int openingEnd;
        /** The last line of the latest formula that has been found to be TeX. */
        private int keptUntil = -1;

        OpenFormula(int firstLine) {
            nextLine = firstLine;
        }

        /** Dollars that stand for a price are never closed, so they count only before what may be TeX. */
        boolean isOpen() {
            return !closer.isEmpty()
                    && (nextLine - openingLine > MOST_SHARED_LINES
                            || isTex(
                                    nextLine - 1,
                                    text -> text.isBlank() || text.startsWith("\n") || TexSigns.isPossible(text),
                                    ""));
        }

        private boolean isTex(int last, Predicate<String> test, String end) {
            StringBuilder tex = new StringBuilder(lines[openingLine].substring(openingEnd));
            for (int i = openingLine + 1; i <= last; i++)
                tex.append('\n').append(lines[i], Margin.end(lines[i]), lines[i].length());
            int length = end.isEmpty() ? -1 : tex.indexOf(end);
            return test.test(length < 0 ? tex.toString() : tex.substring(0, length));
        }

        private boolean isPlain(String tex) {
            if (closer.equals("\\]")) return TexSigns.isPlain(tex) && TexSigns.isPlainInSquareBrackets(tex, false);
            boolean opensLine = Margin.end(lines[openingLine]) + closer.length() == openingEnd;
            return TexSigns.isPlain(tex) || (opensLine && TexSigns.isFenced(tex));
        }

        boolean goesOnAt(int line) {
            if (line <= keptUntil) return true;
            readUpTo(line);
            if (closer.isEmpty()) return false;
            for (int i = line; i < Math.min(lines.length, openingLine + MOST_SHARED_LINES); i++) {
                if (lines[i].contains(closer)) {
                    if (isTex(i, this::isPlain, closer)) keptUntil = i;
                    break;
                }
                if (Margin.end(lines[i]) == lines[i].length()) break;
            }
            return line <= keptUntil;
        }

        void readUpTo(int line) {
            for (; nextLine < Math.min(line, lines.length); nextLine++) read(lines[nextLine]);
        }

        private void read(String line) {
            boolean inCode = false;
            int at = 0;
            while (at < line.length()) {
                char c = line.charAt(at);
                int length = c == '\\' && !inCode ? 2 : 1;
                if (c == '`') {
                    inCode = !inCode;
                    length = Characters.skip('`', line, at, line.length()) - at;
                } else if (!inCode && c == '$' && line.startsWith("$$$", at)) {
                    length = Characters.skip('$', line, at, line.length()) - at;
                } else if (!inCode && !closer.isEmpty() && line.startsWith(closer, at)) {
                    length = closer.length();
                    closer = "";
                } else if (!inCode && !closer.equals("$$") && opens(line, at)) {
                    closer = c == '$' ? "$$" : closingBracket;
                    length = closer.length();
                    openingLine = nextLine;
                    openingEnd = at + length;
                }
                at += length;
            }
        }

        private boolean opens(String line, int at) {
            if (line.startsWith("$$", at)) return true;
            return !bracket.isEmpty()
                    && line.startsWith(bracket, at)
                    && !(bracket.equals("\\[") && at > 0 && DelimitedMath.takesIndex(line.codePointBefore(at)));
        }
    }

    /** What the quotes and items around a block take from the start of each of its lines. */
    private record Margin(int quotes, int width) {
        Margin(CharSequence line, ParserState state) {
            this(quotes(line, state.getIndex()), state.getColumn());
        }

        private static int quotes(CharSequence line, int end) {
            return (int) line.subSequence(0, end).chars().filter(c -> c == '>').count();
        }

        static int end(String line) {
            int end = 0;
            while (end < line.length() && " \t>".indexOf(line.charAt(end)) >= 0) end++;
            return end;
        }

        /** The rest of a line below, or null if the line ends the quote or the item. */
        @Nullable
        String inside(String line, boolean afterBlank) {
            int at = 0;
            int marks = 0;
            int columns = 0;
            for (; at < line.length(); at++) {
                char c = line.charAt(at);
                if (c == '>' && marks < quotes) marks++;
                else if (c != ' ' && c != '\t') break;
                columns += c == '\t' ? TAB - columns % TAB : 1;
            }
            String rest = line.substring(at);
            if (rest.isBlank()) return marks == quotes ? "" : null;
            // The space after a quote's mark may be left out.
            boolean indented = marks == quotes && columns + quotes >= width;
            return indented || !(afterBlank || Blocks.startsBlock(rest)) ? rest : null;
        }
    }

    private static final class FormulaParser extends AbstractBlockParser {
        private final MathBlock.Lines block;
        private final Found found;
        private final SourceLines taken = SourceLines.empty();
        private int linesLeft;

        FormulaParser(Found found, int lineCount) {
            this.found = found;
            linesLeft = lineCount;
            block = new MathBlock.Lines(found.opener.length(), found.escapes);
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public boolean canHaveLazyContinuationLines() {
            return linesLeft > 0;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return linesLeft > 0 ? BlockContinue.atIndex(state.getIndex()) : BlockContinue.none();
        }

        @Override
        public void addLine(SourceLine line) {
            Matcher closer = found.closer.apply(line.getContent());
            if (--linesLeft == 0 && closer.find(taken.isEmpty() ? found.opener.length() : 0))
                block.addLast(line.getContent(), closer);
            else block.add(line.getContent());
            int start = Characters.skipSpaceTab(
                    line.getContent(), 0, line.getContent().length());
            if (start < line.getContent().length())
                taken.addLine(InlineLines.part(line, start, line.getContent().length()));
        }

        /** The block around it may have ended before the closer, and then its lines are words after all. */
        @Override
        public void parseInlines(InlineParser parser) {
            if (!block.isClosed()) replaceByParagraph(block, taken, parser);
        }
    }

    private static void replaceByParagraph(Block block, SourceLines lines, InlineParser parser) {
        Paragraph words = new Paragraph();
        words.setSourceSpans(block.getSourceSpans());
        Inlines.replace(block, words);
        parser.parse(lines, words);
    }

    /** Stands for a paragraph while its lines are read, since the library looks for other blocks in each line of a real one. */
    private static final class WholeParagraph extends AbstractBlockParser {
        private final Block block = new CustomBlock() {};
        private final SourceLines taken;
        private final OpenFormula formula;

        WholeParagraph(List<SourceLine> above, OpenFormula formula) {
            taken = SourceLines.of(above);
            this.formula = formula;
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            if (state.isBlank()) return BlockContinue.none();
            CharSequence line = state.getLine().getContent();
            String rest = line.subSequence(state.getNextNonSpaceIndex(), line.length())
                    .toString();
            boolean goesOn = formula.goesOnAt(Blocks.lineOf(state))
                    || !(breaksParagraph(rest) || "$\\:!?=/|".indexOf(rest.charAt(0)) >= 0 || rest.startsWith("[^"));
            return goesOn ? BlockContinue.atIndex(state.getNextNonSpaceIndex()) : BlockContinue.none();
        }

        @Override
        public void addLine(SourceLine line) {
            taken.addLine(line);
        }

        @Override
        public void parseInlines(InlineParser parser) {
            replaceByParagraph(block, taken, parser);
        }
    }
}
