package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.text.Replaced;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Chinese and Japanese put no space between words, nor Korean before an ending, and CommonMark's rules count on spaces. */
public final class EastAsianText implements Syntax {
    /** A noncharacter, which the parser takes for a letter. */
    static final char FILLER = '\uFDD0';

    private static final Pattern FILLERS = Pattern.compile(String.valueOf(FILLER));

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.page();
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(new Trigger(Trigger.BEYOND_ASCII, (source, at) -> mayBeWide(source.charAt(at))), Trigger.ENTITY);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.rewriteSource(EastAsianText::withFillers);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        passes.each(Stage.ADDITIONS, SoftLineBreak.class, EastAsianText::joinLines);
        passes.html(html -> withoutFillers(context.trace(), html));
    }

    /** Hangul's single letters are the only wide characters below the radicals. Surrogates and the filler lie above. */
    private static boolean mayBeWide(char c) {
        return c >= 0x2E80 || (c >= 0x1100 && c <= 0x11FF);
    }

    /** The library will not open or close emphasis between punctuation and a letter, so a filler hides the punctuation from it. */
    private static String withFillers(Trace trace, String source) {
        Replaced origin = new Replaced(trace.originOf(source));
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (int start = 1, end; start < source.length(); start = end) {
            char delimiter = source.charAt(start);
            end = start + 1;
            if (delimiter != '*' && delimiter != '~') continue;
            while (end < source.length() && source.charAt(end) == delimiter) end++;
            if (end == source.length()) break;
            int before = source.codePointBefore(start);
            int after = source.codePointAt(end);
            boolean punctuationBefore = Characters.isPunctuationCodePoint(before);
            if (before == '\\'
                    || before == delimiter
                    || !(isWide(before) || isWide(after))
                    || punctuationBefore == Characters.isPunctuationCodePoint(after)
                    || Characters.isWhitespaceCodePoint(before)
                    || Characters.isWhitespaceCodePoint(after)) continue;
            int at = punctuationBefore ? start : end;
            out.append(source, copied, at).append(FILLER);
            if (trace.isOn()) origin.replace(at, at, 1);
            copied = at;
        }
        return copied == 0
                ? source
                : trace.note(out.append(source, copied, source.length()).toString(), origin);
    }

    /** As {@link #withoutFillers(String)}, for a string that the trace may know. */
    public static String withoutFillers(Trace trace, String text) {
        return text.indexOf(FILLER) < 0 ? text : Traced.replaceAll(trace, FILLERS, text, filler -> "");
    }

    public static String withoutFillers(String text) {
        return text.indexOf(FILLER) < 0 ? text : text.replace(String.valueOf(FILLER), "");
    }

    /** Drops a line end between two characters of such a script, since a browser would show it as a space. */
    private static void joinLines(SoftLineBreak lineEnd) {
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
