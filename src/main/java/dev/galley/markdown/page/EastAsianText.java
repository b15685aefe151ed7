package dev.galley.markdown.page;

import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Chinese and Japanese put no space between words, nor Korean before an ending, and CommonMark's rules count on spaces. */
public final class EastAsianText {
    /** A noncharacter, which the parser takes for a letter. */
    static final char FILLER = '\uFDD0';

    private EastAsianText() {}

    /** The library will not open or close emphasis between punctuation and a letter, so a filler hides the punctuation from it. */
    public static String withFillers(String source) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (int start = 1, end; start < source.length(); start = end) {
            char mark = source.charAt(start);
            end = start + 1;
            if (mark != '*' && mark != '~') continue;
            while (end < source.length() && source.charAt(end) == mark) end++;
            if (end == source.length()) break;
            int before = source.codePointBefore(start);
            int after = source.codePointAt(end);
            boolean punctuationBefore = Characters.isPunctuationCodePoint(before);
            if (before == '\\'
                    || before == mark
                    || !(isWide(before) || isWide(after))
                    || punctuationBefore == Characters.isPunctuationCodePoint(after)
                    || Characters.isWhitespaceCodePoint(before)
                    || Characters.isWhitespaceCodePoint(after)) continue;
            int at = punctuationBefore ? start : end;
            out.append(source, copied, at).append(FILLER);
            copied = at;
        }
        return copied == 0
                ? source
                : out.append(source, copied, source.length()).toString();
    }

    public static String withoutFillers(String text) {
        return text.indexOf(FILLER) < 0 ? text : text.replace(String.valueOf(FILLER), "");
    }

    /** A browser would show the end of a line as a space. */
    static void joinLines(SoftLineBreak lineEnd) {
        if (isUnspaced(edge(lineEnd.getPrevious(), true)) && isUnspaced(edge(lineEnd.getNext(), false)))
            lineEnd.unlink();
    }

    private static int edge(@Nullable Node node, boolean last) {
        Node inner = node;
        while (inner != null && inner.getFirstChild() != null)
            inner = last ? inner.getLastChild() : inner.getFirstChild();
        String text = inner instanceof Text plain ? withoutFillers(plain.getLiteral()) : "";
        return text.isEmpty() ? ' ' : last ? text.codePointBefore(text.length()) : text.codePointAt(0);
    }

    public static boolean isWide(int c) {
        return isUnspaced(c) || (c >= 0x1100 && Character.UnicodeScript.of(c) == Character.UnicodeScript.HANGUL);
    }

    /** Ideographs, kana, and the punctuation and full-width forms that go with them. */
    private static boolean isUnspaced(int c) {
        return (c >= 0x2E80 && c <= 0x312F)
                || (c >= 0x31F0 && c <= 0x9FFF)
                || (c >= 0xF900 && c <= 0xFAFF)
                || (c >= 0xFE30 && c <= 0xFE4F)
                || (c >= 0xFF01 && c <= 0xFF9F)
                || (c >= 0x20000 && c <= 0x3FFFF);
    }
}
