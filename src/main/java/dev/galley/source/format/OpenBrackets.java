package dev.galley.source.format;

import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Follows the brackets among a document's tokens, to tell which one was left open. A parser notices that only later, at
 * something that is not at fault.
 */
final class OpenBrackets {
    private final Text text;
    private final Deque<Integer> open = new ArrayDeque<>();
    private final NavigableSet<Integer> passedOver = new TreeSet<>();

    OpenBrackets(Text text) {
        this.text = text;
    }

    /** Notes a token that is one of {@code [ ] { }}. */
    void add(int offset) {
        char bracket = text.content().charAt(offset);
        if (bracket == '[' || bracket == '{') {
            open.push(offset);
            return;
        }
        while (!open.isEmpty()) {
            int last = open.pop();
            if (text.content().charAt(last) == (bracket == ']' ? '[' : '{')) return;
            passedOver.add(last);
        }
    }

    /** The last bracket before an offset that nothing closes. */
    Optional<Integer> unclosedBefore(int offset) {
        passedOver.addAll(open);
        return Optional.ofNullable(passedOver.lower(offset));
    }

    /** The failure for a quote or a bracket that is never closed. It covers the rest of the line. */
    static SiteException neverClosed(Text text, int offset, String format) {
        char opening = text.content().charAt(offset);
        String what = opening == '[' || opening == '{' ? "'" + opening + "'" : "quote";
        return text.failure(
                offset, text.lineEnd(text.lineOf(offset)), "invalid " + format + ": this " + what + " is never closed");
    }

    /** The failure for a mistake of which a parser gives only the start. It covers the word there. */
    static SiteException atWord(Text text, int offset, String message) {
        String content = text.content();
        int start = Math.max(0, Math.min(offset, content.length()));
        int end = start;
        while (end < content.length() && Character.isLetterOrDigit(content.charAt(end))) end++;
        if (end == start && end < content.length() && content.charAt(end) != '\n')
            end = content.offsetByCodePoints(end, 1);
        return text.failure(start, end, message);
    }
}
