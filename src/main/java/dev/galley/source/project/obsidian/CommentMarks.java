package dev.galley.source.project.obsidian;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The {@code %%} marks of a note, in pairs. One stray mark turns every later pair inside out, so that comments show and text does
 * not. This finds from where that may have happened.
 *
 * @param marks the offset of each mark that opens or closes a comment, in turn
 * @param escaped the offset of each mark that follows a backslash, outside code and comments
 * @param uncovered the first mark that was taken for code, and is not in code once the comments are gone
 */
record CommentMarks(String content, List<Integer> marks, List<Integer> escaped, OptionalInt uncovered) {
    static final String MARK = "%%";

    /** Code ranges are found again after a comment at most this often. After that every {@code %%} counts, even in code. */
    private static final int MOST_PARSES = 100;

    private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t>]*+\\n");

    /** What may stand before a mark that opens its line: an indent, and the marks of quotes and lists. */
    private static final String LINE_LEAD = " \t>*+-";

    private static final Pattern LINE_REST = Pattern.compile("[ \\t]*+(?:\\n|\\z)");

    static CommentMarks in(String content, int start, Function<String, BitSet> codeIn) {
        List<Integer> escaped = new ArrayList<>();
        // Each mark in code, with its offset once the comments are gone.
        Map<Integer, Integer> inCode = new LinkedHashMap<>();
        List<Integer> marks = new ArrayList<>();
        StringBuilder kept = new StringBuilder();
        BitSet code = codeIn.apply(content.substring(start));
        int origin = start;
        int copied = start;
        int parses = 0;
        for (int open = content.indexOf(MARK, start);
                open >= 0;
                open = content.indexOf(MARK, Math.max(copied, open + 2))) {
            if (code.get(open - origin)) {
                inCode.put(open, kept.length() + open - copied);
                continue;
            }
            if (isEscaped(content, open)) {
                escaped.add(open);
                continue;
            }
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
            code = ++parses > MOST_PARSES ? new BitSet() : codeIn.apply(kept + content.substring(copied));
            origin = copied - kept.length();
        }
        // Taking out a comment may change the markup around it, as when that makes a table of some lines.
        BitSet published = inCode.isEmpty() || marks.isEmpty() ? code : codeIn.apply(kept + content.substring(copied));
        OptionalInt uncovered = inCode.entrySet().stream()
                .filter(mark -> !published.get(mark.getValue()))
                .mapToInt(Map.Entry::getKey)
                .findFirst();
        return new CommentMarks(content, marks, escaped, uncovered);
    }

    private static boolean isEscaped(String content, int mark) {
        int first = mark;
        while (first > 0 && content.charAt(first - 1) == '\\') first--;
        return (mark - first) % 2 == 1;
    }

    /** The marks after a backslash that have no such partner in their paragraph. */
    List<Integer> loneEscapes() {
        int[] paragraphs = paragraphsOf(escaped);
        List<Integer> lone = new ArrayList<>();
        for (int i = 0; i < paragraphs.length; i++) {
            if (i + 1 < paragraphs.length && paragraphs[i] == paragraphs[i + 1]) i++;
            else lone.add(escaped.get(i));
        }
        return lone;
    }

    /** The offset from which it is not certain what is a comment. */
    OptionalInt doubt() {
        IntStream afterPaths = loneEscapes().stream().mapToInt(mark -> mark - 1).filter(this::mayEndPath);
        return IntStream.concat(IntStream.concat(unpaired().stream(), uncovered.stream()), afterPaths)
                .min();
    }

    /** Whether a backslash may be the end of a path such as that of a drive, and so escapes nothing. */
    private boolean mayEndPath(int backslash) {
        char before = charAt(backslash - 1);
        return before == ':' || Character.isLetter(before);
    }

    /**
     * The marks of a paragraph that has an even number of them pair among themselves, so the doubt starts no later than the first
     * paragraph that has an odd number.
     */
    private OptionalInt unpaired() {
        int[] paragraphs = paragraphsOf(marks);
        Map<Integer, Integer> counts = new HashMap<>();
        for (int paragraph : paragraphs) counts.merge(paragraph, 1, Integer::sum);
        IntPredicate isInOdd = mark -> counts.getOrDefault(paragraphs[mark], 0) % 2 == 1;

        int open = 0;
        while (open + 1 < marks.size()
                && !mayBeInsideOut(open, paragraphs)
                && isPair(open, paragraphs[open] == paragraphs[open + 1], isInOdd.test(open + 1))) open += 2;
        if (open == marks.size()) return OptionalInt.empty();
        int first = IntStream.range(0, open).filter(isInOdd).findFirst().orElse(open);
        while (first > 0 && paragraphs[first - 1] == paragraphs[first]) first--;
        int backslash = content.indexOf("\\" + MARK, paragraphs[first]);
        return OptionalInt.of(backslash >= 0 ? Math.min(backslash, marks.get(first)) : marks.get(first));
    }

    /** For each mark, where its paragraph starts. */
    private int[] paragraphsOf(List<Integer> offsets) {
        int[] starts = new int[offsets.size()];
        Matcher blank = BLANK_LINE.matcher(content);
        int start = 0;
        boolean isMore = blank.find();
        for (int i = 0; i < starts.length; i++) {
            for (; isMore && blank.end() <= offsets.get(i); isMore = blank.find()) start = blank.end();
            starts[i] = start;
        }
        return starts;
    }

    /**
     * Whether a mark may be text, as in {@code 50%%}, so that the two after it are the real ends of a comment. Two such marks leave
     * the count even, so only what stands beside them can tell.
     */
    private boolean mayBeInsideOut(int open, int[] paragraphs) {
        if (open + 2 >= marks.size()) return false;
        int first = marks.get(open);
        if (looksLikeOpening(marks.get(open + 1)) && (looksLikeClosing(first) || looksLikeClosing(marks.get(open + 2))))
            return true;
        boolean isPercent = Character.isDigit(charAt(first - 1)) && looksLikeClosing(first);
        boolean isRemainder = Character.isDigit(charAt(first - 2)) && Character.isDigit(charAt(first + 3));
        return (isPercent || isRemainder) && paragraphs[open + 1] == paragraphs[open + 2];
    }

    private boolean looksLikeOpening(int mark) {
        return Character.isWhitespace(charAt(mark - 1)) && Character.isLetterOrDigit(charAt(mark + 2));
    }

    private boolean looksLikeClosing(int mark) {
        return !Character.isWhitespace(charAt(mark - 1)) && !Character.isLetterOrDigit(charAt(mark + 2));
    }

    private char charAt(int offset) {
        return offset < 0 || offset >= content.length() ? '\n' : content.charAt(offset);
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
