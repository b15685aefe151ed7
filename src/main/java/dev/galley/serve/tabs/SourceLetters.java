package dev.galley.serve.tabs;

import dev.galley.site.text.Text;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The letters and digits of a source that a reader would see, each with its offset. A page has no marks of where its
 * parts were written, so a place in the source is matched to a place on the page by the letters on either side of it.
 * {@code jump.js} does the same for the page.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and boxing each offset would be slow.
record SourceLetters(Text text, String letters, int[] offsets) {
    private static final int CONTEXT = 2000;

    /**
     * Matches what a reader does not see. The first line has Jinja, HTML comments, scripts, tags and entities. The
     * second has an image's {@code ![alt]}, a link's {@code (url)}, a list of attributes and a wiki link's
     * {@code [[target|}. The third has a fence's line, a list's {@code 1.}, a definition's {@code [a]: url} and a
     * task's {@code - [x]}.
     */
    private static final Pattern UNSEEN = Pattern.compile(
            "(?is)\\{%.{0,2000}?%}|\\{\\{.{0,2000}?}}|\\{#\\s.{0,2000}?#}|<!--.*?(?:-->|\\z)|<(script|style|title)\\b.*?(?:</\\1>|\\z)|</?[a-z][a-z0-9-]*+(?:\\s[^<>]*+)?/?>|&#?\\w++;"
                    + "|!\\[[^\\[\\]]*+](?=\\()|(?<=])\\([^()\\s]*+(?:\\s\"[^\"]*+\")?\\)|\\{[:#.][^{}\\n]*+}|\\[\\[[^\\[\\]|]*+\\|"
                    + "|(?m:^)[ \\t>]*+(?:```[^\\n]*+|~~~[^\\n]*+|\\d++[.)](?=\\s)|\\[[^\\]\\n^]++]:[^\\n]*+|[-*+] \\[x])");

    static SourceLetters of(Text text) {
        String content = text.content();
        StringBuilder letters = new StringBuilder();
        IntStream.Builder offsets = IntStream.builder();
        Matcher unseen = UNSEEN.matcher(content);
        for (int at = 0; at < content.length(); ) {
            boolean found = unseen.find();
            for (int end = found ? unseen.start() : content.length(); at < end; at++) {
                if (!Character.isLetterOrDigit(content.charAt(at))) continue;
                letters.append(Character.toLowerCase(content.charAt(at)));
                offsets.add(at);
            }
            if (found) at = unseen.end();
        }
        return new SourceLetters(text, letters.toString(), offsets.build().toArray());
    }

    /**
     * Returns the letters before a line and those from its start on, by which a tab finds the line. Lines count from 0.
     */
    Map<String, Object> around(int line) {
        int found = Arrays.binarySearch(offsets, text.offset(0, line + 1, 1));
        int at = found < 0 ? -found - 1 : found;
        return Map.of(
                "before",
                letters.substring(Math.max(0, at - CONTEXT), at),
                "after",
                letters.substring(at, Math.min(letters.length(), at + CONTEXT)));
    }

    /** A place, and how many letters around it agree. */
    record Match(int offset, int score) {}

    /** The place where most of the letters on both sides agree, if at least the first few of a block do. */
    Optional<Match> find(String before, String after, int blockLength) {
        String start = after.substring(0, Math.min(Math.min(3, Math.max(1, blockLength)), after.length()));
        Match best = null;
        for (int at = letters.indexOf(start); at >= 0 && !start.isEmpty(); at = letters.indexOf(start, at + 1)) {
            int ahead = 0;
            while (ahead < after.length()
                    && at + ahead < letters.length()
                    && letters.charAt(at + ahead) == after.charAt(ahead)) ahead++;
            int behind = 0;
            while (behind < before.length()
                    && behind < at
                    && letters.charAt(at - 1 - behind) == before.charAt(before.length() - 1 - behind)) behind++;
            // The block's own letters count for more than its neighbours', which another file may have written.
            int score = Math.min(ahead, blockLength) * CONTEXT + (ahead + behind) / 2 + 1;
            if (best == null || score > best.score) best = new Match(offsets[at], score);
        }
        return Optional.ofNullable(best);
    }
}
