package dev.galley.source.project.obsidian;

import dev.galley.markdown.CodeRanges;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The {@code %%} marks of a note, in pairs. One stray mark turns every later pair inside out, so that comments show and text does
 * not. This finds from where that may have happened.
 *
 * @param marks the offset of each mark that opens or closes a comment, in turn
 */
record CommentMarks(String content, List<Integer> marks) {
    static final String MARK = "%%";

    /** Code ranges are found again after a comment at most this often. After that every {@code %%} counts, even in code. */
    private static final int MOST_PARSES = 100;

    private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t>]*+\\n");

    /** What may stand before a mark that opens its line: an indent, and the marks of quotes and lists. */
    private static final String LINE_LEAD = " \t>*+-";

    private static final Pattern LINE_REST = Pattern.compile("[ \\t]*+(?:\\n|\\z)");

    static CommentMarks in(String content, int start) {
        List<Integer> marks = new ArrayList<>();
        StringBuilder kept = new StringBuilder();
        BitSet code = CodeRanges.of(content.substring(start));
        int origin = start;
        int copied = start;
        int parses = 0;
        for (int open = content.indexOf(MARK, start);
                open >= 0;
                open = content.indexOf(MARK, Math.max(copied, open + 2))) {
            if (code.get(open - origin) || isEscaped(content, open)) continue;
            int close = content.indexOf(MARK, open + 2);
            marks.add(open);
            if (close < 0) break;
            marks.add(close);
            kept.append(content, copied, open);
            copied = close + 2;
            // A backtick or fence inside the comment may have been taken for the start of code. Unless that is ruled
            // out, the code ranges are found again without the comment.
            if (code.previousSetBit(copied - 1 - origin) < open - origin
                    && content.substring(open, copied).chars().noneMatch(c -> c == '`' || c == '\n')) continue;
            code = ++parses > MOST_PARSES ? new BitSet() : CodeRanges.of(kept + content.substring(copied));
            origin = copied - kept.length();
        }
        return new CommentMarks(content, marks);
    }

    private static boolean isEscaped(String content, int mark) {
        int first = mark;
        while (first > 0 && content.charAt(first - 1) == '\\') first--;
        return (mark - first) % 2 == 1;
    }

    /**
     * The offset from which it is not certain what is a comment. The marks of a paragraph that has an even number of them pair
     * among themselves, so the doubt starts no later than the first paragraph that has an odd number.
     */
    OptionalInt doubt() {
        int[] paragraphs = paragraphs();
        Map<Integer, Integer> counts = new HashMap<>();
        for (int paragraph : paragraphs) counts.merge(paragraph, 1, Integer::sum);
        IntPredicate isInOdd = mark -> counts.getOrDefault(paragraphs[mark], 0) % 2 == 1;

        int open = 0;
        while (open + 1 < marks.size()
                && isPair(open, paragraphs[open] == paragraphs[open + 1], isInOdd.test(open + 1))) open += 2;
        if (open == marks.size()) return OptionalInt.empty();
        int first = IntStream.range(0, open).filter(isInOdd).findFirst().orElse(open);
        while (first > 0 && paragraphs[first - 1] == paragraphs[first]) first--;
        int escaped = content.indexOf("\\" + MARK, paragraphs[first]);
        return OptionalInt.of(escaped >= 0 ? Math.min(escaped, marks.get(first)) : marks.get(first));
    }

    /** For each mark, where its paragraph starts. */
    private int[] paragraphs() {
        int[] starts = new int[marks.size()];
        Matcher blank = BLANK_LINE.matcher(content);
        int start = 0;
        boolean isMore = blank.find();
        for (int i = 0; i < starts.length; i++) {
            for (; isMore && blank.end() <= marks.get(i); isMore = blank.find()) start = blank.end();
            starts[i] = start;
        }
        return starts;
    }

    /** Whether a mark and the next one are surely the two ends of a comment. */
    private boolean isPair(int open, boolean inOneParagraph, boolean closesInOdd) {
        int close = marks.get(open + 1);
        if (isEscaped(content, close) || mayCloseTooEarly(marks.get(open), close)) return false;
        if (inOneParagraph) return true;
        // After a mark in the middle of a line, one that opens its line looks like the start of a comment.
        if (!opensLine(marks.get(open))) return closesInOdd && (!opensLine(close) || isLast(open + 1));
        return closesInOdd
                || (open + 2 < marks.size()
                        && content.substring(close + 2, marks.get(open + 2)).isBlank());
    }

    /**
     * Whether a mark with text after it, and more marks to come, may belong to that text: a remainder or a diagram's comment inside
     * a block that is commented out, a comment on the line under a stray mark, or the second half of a doubled mark.
     */
    private boolean mayCloseTooEarly(int open, int close) {
        if (endsLine(close) || content.indexOf(MARK, close + 2) < 0) return false;
        if (close == open + 2) return true;
        return (opensLine(open) && endsLine(open)) || (!opensLine(open) && opensLine(close));
    }

    private boolean endsLine(int mark) {
        return LINE_REST.matcher(content).region(mark + 2, content.length()).lookingAt();
    }

    /** Whether a mark is the note's last, and has nothing after it that it could be hiding. */
    private boolean isLast(int mark) {
        return mark == marks.size() - 1
                && content.substring(marks.get(mark) + 2).isBlank();
    }

    private boolean opensLine(int mark) {
        int start = mark;
        while (start > 0 && LINE_LEAD.indexOf(content.charAt(start - 1)) >= 0) start--;
        return start == 0 || content.charAt(start - 1) == '\n';
    }
}
