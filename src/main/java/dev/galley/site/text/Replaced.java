package dev.galley.site.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The origin of a text that is another with some stretches replaced. */
public final class Replaced implements Origin {
    /** A stretch of the old text, and the stretch of the new one that took its place. Either may be empty. */
    private record Change(int oldStart, int oldEnd, int newStart, int newEnd) {}

    private final Origin old;
    private final List<Change> changes = new ArrayList<>();
    private int growth;

    public Replaced(Origin old) {
        this.old = old;
    }

    /** Notes that a stretch of the old text became so many characters. Stretches are given in their order. */
    public Replaced replace(int start, int end, int characters) {
        changes.add(new Change(start, end, start + growth, start + growth + characters));
        growth += characters - (end - start);
        return this;
    }

    /**
     * As {@link #replace(int, int, int)}, for a replacement that may keep much of the stretch, as that of a style does
     * whose URLs have changed. Where both have as many lines, each line stands for its own.
     */
    public Replaced respell(int start, String before, String after) {
        String[] oldLines = before.split("\n", -1);
        String[] newLines = after.split("\n", -1);
        if (oldLines.length != newLines.length) return replaceMiddle(start, before, after);
        for (int i = 0, at = start; i < oldLines.length; at += oldLines[i++].length() + 1)
            replaceMiddle(at, oldLines[i], newLines[i]);
        return this;
    }

    private Replaced replaceMiddle(int start, String before, String after) {
        if (before.equals(after)) return this;
        int shorter = Math.min(before.length(), after.length());
        int head = 0;
        while (head < shorter && before.charAt(head) == after.charAt(head)) head++;
        int tail = 0;
        while (head + tail < shorter
                && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) tail++;
        // What is only cut out goes with a character beside it, so that "/a" still stands for all of "../a".
        if (head + tail == after.length()
                && !before.substring(head, before.length() - tail).isBlank()) {
            if (tail > 0 && isInWord(after.charAt(head))) tail--;
            else if (head > 0 && isInWord(after.charAt(head - 1))) head--;
        }
        return replace(start + head, start + before.length() - tail, after.length() - head - tail);
    }

    private static boolean isInWord(char c) {
        return Character.isLetterOrDigit(c) || "/._-#%".indexOf(c) >= 0;
    }

    @Override
    public Optional<Span> of(int start, int end) {
        int from = oldStart(start);
        Optional<Span> span = old.of(from, start == end ? from : Math.max(from, oldEnd(end)));
        return cutsChange(start) || cutsChange(end) ? span.map(Span::inexact) : span;
    }

    /** The replacement is passed on as it is, so it is refused if it would undo a change. */
    @Override
    public Optional<Edit> edit(int start, int end, String replacement) {
        return cutsChange(start) || cutsChange(end) || oldEnd(end) - oldStart(start) != end - start
                ? Optional.empty()
                : old.edit(oldStart(start), oldEnd(end), replacement);
    }

    /** The offset in the old text of the character at an offset in the new one. */
    public int oldStart(int offset) {
        Change change = lastStartingBy(offset);
        if (change == null) return offset;
        return offset < change.newEnd ? change.oldStart : change.oldEnd + offset - change.newEnd;
    }

    /** The offset in the old text after the character that ends at an offset in the new one. */
    public int oldEnd(int offset) {
        Change change = lastStartingBy(offset - 1);
        return change == null ? offset : change.oldEnd + Math.max(0, offset - change.newEnd);
    }

    /** Whether an offset lies within what has replaced a stretch. */
    boolean cutsChange(int offset) {
        Change change = lastStartingBy(offset - 1);
        return change != null && offset < change.newEnd;
    }

    private @Nullable Change lastStartingBy(int offset) {
        int low = -1;
        for (int high = changes.size() - 1; low < high; ) {
            int middle = (low + high + 1) / 2;
            if (changes.get(middle).newStart <= offset) low = middle;
            else high = middle - 1;
        }
        return low < 0 ? null : changes.get(low);
    }
}
