package dev.galley.status;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.ChangeDelta;
import com.github.difflib.patch.Chunk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One stretch of a page in which words differ from the export's, with a few of those around it. */
public record WordDifference(List<Piece> pieces) {
    /** Finding differences takes time by the length of the texts and the number that differ. Beyond these, all is shown as replaced. */
    private static final long MOST_WORK = 10_000_000;

    private static final int LONGEST = 8000;

    private static final int CONTEXT = 16;
    /** Matches white space, a character of a script that has no spaces, a word, or any other character. */
    private static final Pattern WORD = Pattern.compile(
            "(?s)\\s++|[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]|[[\\p{L}\\p{M}\\p{N}'’]&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]++|.");

    public enum Fate {
        KEPT,
        REMOVED,
        ADDED
    }

    public record Piece(Fate fate, String text) {}

    /** The differences in a page's own words, in their order. Blocks are compared first, and then the words of those that differ. */
    static List<WordDifference> between(PageText old, OwnWords now) {
        PageText page = now.page();
        List<String> was = PageText.textsOf(now.isBody() ? old.parts() : old.parts(now.standIn(old)));
        List<String> is = now.isBody() ? PageText.textsOf(page.parts()) : now.texts();
        int start = now.isBody()
                ? PageText.textsOf(page.parts().subList(0, now.stretch().start()))
                        .size()
                : 0;
        int end = start + now.texts().size();
        List<WordDifference> found = new ArrayList<>();
        for (AbstractDelta<String> delta : deltas(was, is)) {
            Chunk<String> fresh = delta.getTarget();
            boolean touchesOwn = fresh.size() == 0
                    ? fresh.getPosition() >= start && fresh.getPosition() <= end
                    : fresh.getPosition() < end && fresh.last() >= start;
            boolean isTitle = now.isRetitledSince(old) && fresh.getLines().contains(page.heading());
            if (touchesOwn || isTitle) found.add(of(delta.getSource().getLines(), fresh.getLines()));
        }
        if (found.isEmpty() && !old.title().equals(page.title()))
            found.add(of(List.of(old.title()), List.of(page.title())));
        return found;
    }

    private static WordDifference of(List<String> oldBlocks, List<String> newBlocks) {
        List<String> was = words(oldBlocks);
        List<Piece> pieces = new ArrayList<>();
        int at = 0;
        List<String> is = words(newBlocks);
        for (AbstractDelta<String> delta : joinedOverSpaces(deltas(was, is), was, is)) {
            add(pieces, Fate.KEPT, shortened(was.subList(at, delta.getSource().getPosition()), at > 0, true));
            add(pieces, Fate.REMOVED, delta.getSource().getLines());
            add(pieces, Fate.ADDED, delta.getTarget().getLines());
            at = endOf(delta.getSource());
        }
        add(pieces, Fate.KEPT, shortened(was.subList(at, was.size()), true, false));
        return new WordDifference(List.copyOf(pieces));
    }

    /** A phrase that was replaced reads better whole than with each of its spaces kept. */
    private static List<AbstractDelta<String>> joinedOverSpaces(
            List<AbstractDelta<String>> deltas, List<String> was, List<String> is) {
        Deque<AbstractDelta<String>> joined = new ArrayDeque<>();
        for (AbstractDelta<String> delta : deltas) {
            AbstractDelta<String> last = joined.peekLast();
            if (last == null
                    || !was.subList(endOf(last.getSource()), delta.getSource().getPosition())
                            .equals(List.of(" "))) {
                joined.add(delta);
                continue;
            }
            joined.removeLast();
            joined.add(new ChangeDelta<>(
                    over(last.getSource(), delta.getSource(), was), over(last.getTarget(), delta.getTarget(), is)));
        }
        return List.copyOf(joined);
    }

    private static Chunk<String> over(Chunk<String> first, Chunk<String> last, List<String> words) {
        return new Chunk<>(first.getPosition(), words.subList(first.getPosition(), endOf(last)));
    }

    private static int endOf(Chunk<String> chunk) {
        return chunk.getPosition() + chunk.size();
    }

    private static List<String> words(List<String> blocks) {
        return WORD.matcher(String.join("\n", blocks))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static void add(List<Piece> pieces, Fate fate, List<String> words) {
        if (!words.isEmpty()) pieces.add(new Piece(fate, String.join("", words)));
    }

    private static List<String> shortened(List<String> words, boolean keepsStart, boolean keepsEnd) {
        if (words.size() <= 3 * CONTEXT) return words;
        List<String> kept = new ArrayList<>(words.subList(0, keepsStart ? CONTEXT : 0));
        kept.add(" … ");
        kept.addAll(words.subList(words.size() - (keepsEnd ? CONTEXT : 0), words.size()));
        return kept;
    }

    private static List<AbstractDelta<String>> deltas(List<String> was, List<String> is) {
        int shorter = Math.min(was.size(), is.size());
        int head = 0;
        while (head < shorter && was.get(head).equals(is.get(head))) head++;
        int tail = 0;
        while (tail < shorter - head && was.get(was.size() - 1 - tail).equals(is.get(is.size() - 1 - tail))) tail++;
        List<String> removed = was.subList(head, was.size() - tail);
        List<String> added = is.subList(head, is.size() - tail);
        int length = removed.size() + added.size();
        return length <= LONGEST && (long) length * unshared(removed, added) <= MOST_WORK
                ? DiffUtils.diff(was, is).getDeltas()
                : List.of(new ChangeDelta<>(new Chunk<>(head, removed), new Chunk<>(head, added)));
    }

    private static int unshared(List<String> one, List<String> other) {
        Map<String, Integer> surplus = new HashMap<>();
        one.forEach(word -> surplus.merge(word, 1, Integer::sum));
        other.forEach(word -> surplus.merge(word, -1, Integer::sum));
        return surplus.values().stream().mapToInt(Math::abs).sum();
    }
}
