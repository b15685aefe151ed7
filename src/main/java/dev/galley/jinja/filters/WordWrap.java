package dev.galley.jinja.filters;

import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.python.Strings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** Fills lines as Python's {@code textwrap} does. */
record WordWrap(int width, boolean breakLongWords, boolean breakOnHyphens) {
    /** Matches at both ends of a run of spaces and tabs. */
    private static final String AT_SPACES = "(?<=[ \\t])(?![ \\t])|(?<![ \\t])(?=[ \\t])";
    /** Matches after the hyphen in {@code well-known}, and on both sides of the dash in {@code yes--no}. */
    private static final String AT_HYPHENS =
            "(?<=\\p{L}-?\\p{L}-)(?=\\p{L}-?\\p{L})|(?<=[\\w!\"'&.,?])(?=-{2,9}\\w)|(?<=[\\w!\"'&.,?]-{2,9})(?=\\w)";

    private static final Pattern SPACES = Pattern.compile(AT_SPACES);
    private static final Pattern SPACES_AND_HYPHENS =
            Pattern.compile(AT_SPACES + "|" + AT_HYPHENS, Pattern.UNICODE_CHARACTER_CLASS);

    String wrap(String text, String newline) {
        if (width < 1) throw new Refusal("the width must be 1 or more");
        return Strings.join(
                newline, Strings.lines(text, false), line -> Strings.join(newline, fill((String) line), Printing::str));
    }

    private List<String> fill(String paragraph) {
        Refusal.checkCount(paragraph.length());
        Deque<String> chunks =
                new ArrayDeque<>(List.of((breakOnHyphens ? SPACES_AND_HYPHENS : SPACES).split(paragraph)));
        List<String> lines = new ArrayList<>();
        while (!chunks.isEmpty()) {
            if (!lines.isEmpty() && chunks.getFirst().isBlank()) chunks.pop();
            Deque<String> line = new ArrayDeque<>();
            int room = width;
            while (!chunks.isEmpty() && Strings.length(chunks.getFirst()) <= room) {
                room -= Strings.length(chunks.getFirst());
                line.add(chunks.pop());
            }
            if (!chunks.isEmpty() && Strings.length(chunks.getFirst()) > width) {
                if (breakLongWords) line.add(breakOff(chunks, room));
                else if (line.isEmpty()) line.add(chunks.pop());
            }
            if (!line.isEmpty() && line.getLast().isBlank()) line.removeLast();
            if (!line.isEmpty()) lines.add(String.join("", line));
        }
        return lines;
    }

    private String breakOff(Deque<String> chunks, int room) {
        String word = chunks.pop();
        String head = Strings.substring(word, 0, room);
        int hyphen = breakOnHyphens ? head.lastIndexOf('-') : -1;
        if (hyphen > 0 && !head.substring(0, hyphen).replace("-", "").isEmpty()) head = head.substring(0, hyphen + 1);
        chunks.push(word.substring(head.length()));
        return head;
    }
}
