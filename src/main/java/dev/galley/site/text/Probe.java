package dev.galley.site.text;

import dev.galley.site.problem.SiteException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds out where a change moves the parts of a text, when the change does not say: a template's filter, or a trip through
 * the HTML parser. The change is run again on a copy in which places carry their offsets. The marks are believed only if
 * the result, without them, is the real one.
 */
final class Probe {
    private enum Marking {
        /** Before each tag and each line. Changes that work on plain text keep these. The marks are noncharacters. */
        IN_TEXT("<|(?m)(?<=^[ \\t]{0,200})\\S", "\uFDD1", "\uFDD2", "\uFDD1(\\d{1,9})\uFDD2"),
        /** As the first attribute of each start tag. Changes that parse HTML keep these. */
        IN_TAGS("(?<=<[a-zA-Z][\\w-]{0,40})(?=[\\s/>])", " galley-at-", "=\"\"", " galley-at-(\\d{1,9})=\"\"");

        @SuppressWarnings("ImmutableEnumChecker")
        final Pattern place;

        final String open;
        final String close;

        @SuppressWarnings("ImmutableEnumChecker")
        final Pattern mark;

        Marking(String place, String open, String close, String mark) {
            this.place = Pattern.compile(place);
            this.open = open;
            this.close = close;
            this.mark = Pattern.compile(mark);
        }
    }

    /** A mark that came through: its offsets in the text before the change and after it. */
    private record Found(int before, int after) {}

    private Probe() {}

    static Origin origin(Origin origin, String before, String after, UnaryOperator<String> change) {
        boolean isOneValue = before.indexOf('<') < 0 && before.strip().indexOf('\n') < 0;
        if (isOneValue) return new Respelled(origin, before, after);
        for (Marking marking : Marking.values()) {
            int[] places = marking.place
                    .matcher(before)
                    .results()
                    .mapToInt(MatchResult::start)
                    .toArray();
            List<Found> found = follow(marking, places, before, after, change);
            if (!found.isEmpty()) return pieces(marking, places, found, origin, before, after);
        }
        return Origin.UNKNOWN;
    }

    /** The marks that come through the change, or none if they have altered its result. */
    private static List<Found> follow(
            Marking marking, int[] places, String before, String after, UnaryOperator<String> change) {
        TextEdits marks = new TextEdits(before);
        for (int at : places) marks.replace(at, at, marking.open + at + marking.close);
        String result;
        try {
            result = change.apply(marks.result());
        } catch (SiteException | IllegalArgumentException refused) {
            return List.of();
        }
        List<Found> found = new ArrayList<>();
        StringBuilder bare = new StringBuilder();
        int copied = 0;
        for (Matcher mark = marking.mark.matcher(result); mark.find(); copied = mark.end()) {
            bare.append(result, copied, mark.start());
            int at = Integer.parseInt(mark.group(1));
            if (Arrays.binarySearch(places, at) < 0) return List.of();
            found.add(new Found(at, bare.length()));
        }
        return after.contentEquals(bare.append(result, copied, result.length())) ? found : List.of();
    }

    /** What follows a mark in the result stands for what follows it in the text, up to the next mark. */
    private static Origin pieces(
            Marking marking, int[] places, List<Found> found, Origin origin, String before, String after) {
        Pieces pieces = new Pieces().add(tagStart(marking, after, found.get(0).after), Origin.UNKNOWN);
        for (int i = 0; i < found.size(); i++) {
            Found mark = found.get(i);
            int next = Arrays.binarySearch(places, mark.before) + 1;
            int start = tagStart(marking, before, mark.before);
            int end = next < places.length ? tagStart(marking, before, places[next]) : before.length();
            int newStart = tagStart(marking, after, mark.after);
            int newEnd = i + 1 < found.size() ? tagStart(marking, after, found.get(i + 1).after) : after.length();
            String old = before.substring(start, end);
            String now = after.substring(newStart, newEnd);
            pieces.add(now.length(), Origin.lazy(() -> stretch(origin.from(start), old, now)));
        }
        return pieces;
    }

    private static int tagStart(Marking marking, String text, int mark) {
        return marking == Marking.IN_TAGS ? Math.max(0, text.lastIndexOf('<', mark)) : mark;
    }

    /** A tag and the text after it are compared apart, since a change may have touched both. */
    private static Origin stretch(Origin origin, String old, String now) {
        int oldTag = old.indexOf('>') + 1;
        int newTag = now.indexOf('>') + 1;
        if (oldTag == 0 || newTag == 0) return new Replaced(origin).respell(0, old, now);
        return new Replaced(origin)
                .respell(0, old.substring(0, oldTag), now.substring(0, newTag))
                .respell(oldTag, old.substring(oldTag), now.substring(newTag));
    }
}
