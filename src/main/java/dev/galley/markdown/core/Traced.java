package dev.galley.markdown.core;

import dev.galley.site.text.Origin;
import dev.galley.site.text.Replaced;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes to strings that keep their origins in a {@link Trace}. A string that the trace does not know costs no more. */
public final class Traced {
    private Traced() {}

    /** Replaces each match by what the function gives, in which no character is special. */
    public static String replaceAll(Trace trace, Pattern pattern, String text, Function<MatchResult, String> change) {
        Matcher found = pattern.matcher(text);
        if (!found.find()) return text;
        Replaced origin = trace.knows(text) ? new Replaced(trace.originOf(text)) : null;
        StringBuilder out = new StringBuilder();
        int copied = 0;
        do {
            String replacement = change.apply(found);
            if (origin != null) origin.respell(found.start(), found.group(), replacement);
            out.append(text, copied, found.start()).append(replacement);
            copied = found.end();
        } while (found.find());
        String result = out.append(text, copied, text.length()).toString();
        return origin == null ? result : trace.note(result, origin);
    }

    /** Notes that a string is another with some characters changed. */
    public static String changed(Trace trace, String before, String after) {
        if (!trace.knows(before)) return after;
        Origin origin = trace.originOf(before);
        return trace.note(
                after,
                before.length() == after.length()
                        ? origin
                        : Origin.lazy(() -> new Replaced(origin).respell(0, before, after)));
    }

    /** A group of a match in the text, or an empty string if it took no part. */
    public static String group(Trace trace, String text, MatchResult match, int group) {
        return match.start(group) < 0 ? "" : trace.part(text, match.start(group), match.end(group));
    }

    public static String from(Trace trace, String text, int start) {
        return start == 0 ? text : trace.part(text, start, text.length());
    }

    public static String strip(Trace trace, String text) {
        return stripTrailing(trace, stripLeading(trace, text));
    }

    public static String stripLeading(Trace trace, String text) {
        int start = 0;
        while (start < text.length() && Character.isWhitespace(text.charAt(start))) start++;
        return from(trace, text, start);
    }

    public static String stripTrailing(Trace trace, String text) {
        return trace.part(text, 0, text.stripTrailing().length());
    }

    /** As {@link String#lines}. */
    public static List<String> lines(Trace trace, String text) {
        List<String> lines = text.lines().toList();
        if (!trace.knows(text)) return lines;
        List<String> noted = new ArrayList<>();
        int start = 0;
        for (String line : lines) {
            int end = start + line.length();
            noted.add(trace.part(text, start, end));
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        return noted;
    }

    /** A line that was cut from a text, with its line feed again. */
    public static String withLineEnd(Trace trace, String line) {
        return trace.note(line + "\n", trace.originOf(line));
    }
}
