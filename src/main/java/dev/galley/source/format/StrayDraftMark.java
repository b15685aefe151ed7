package dev.galley.source.format;

import dev.galley.site.page.Hold;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import dev.galley.site.words.TruthWords;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a line such as {@code draft: true} at the top of a text, where it is not read as front matter: under a comment, between
 * mistyped fences, or in a kind of file that has none. The top ends at the first line of prose or code.
 */
public final class StrayDraftMark {
    private static final int MOST_LINES = 200;

    /** What opens and closes a comment in HTML, Jinja, a vault, Liquid and MDX. */
    private static final List<List<String>> COMMENTS = List.of(
            List.of("<!--", "-->"),
            List.of("{#", "#}"),
            List.of("%%", "%%"),
            List.of("{% comment %}", "{% endcomment %}"),
            List.of("{/*", "*/}"));

    /** Matches {@code draft: true}, {@code --- Draft = "yes"} and {@code "published": false,}, with the key and the value. */
    private static final Pattern MARK = Pattern.compile(
            "(?i)[-+{\\s]*+[\"']?(draft|publish(?:ed)?)[\"']?\\s*+[:=]\\s*+[\"']?([^\\s\"',#}]++)[\"']?\\s*+(?:[,}#].*|-++)?");

    /** Matches what else may stand in front matter or above it: a fence, a key, a list's item, a heading, a doctype or a tag of Jinja. */
    private static final Pattern PART_OF_TOP = Pattern.compile(
            "[\\p{Punct}\\p{Pd}\\s]*+|[-+{\\s]*+[\"']?[\\p{L}\\w. -]{1,40}+[\"']?\\s*+[:=].*|(?:[ \\t]|- |#|<[!?]|\\{%|\\[//]:).*");

    private StrayDraftMark() {}

    /**
     * The hold that such a line puts on its file.
     *
     * @param start where the text begins, after any real front matter
     * @param foreign whether it is another tool's file, in which {@code published: false} marks a draft too
     * @param advice how to make a draft of this file
     */
    public static Optional<Hold> in(Text text, int start, boolean foreign, String advice) {
        String content = text.content();
        int at = start;
        for (int lines = 0; lines < MOST_LINES && at < content.length(); lines++) {
            at = afterComments(content, at);
            int end = content.indexOf('\n', at);
            String line = content.substring(at, end < 0 ? content.length() : end);
            if (line.isBlank()) {
                at += line.length() + 1;
                continue;
            }
            // Under real front matter, only a second block of it counts.
            if (isCode(line) || (start > 0 && !opensBlock(content, start, at, line))) break;
            if (isMark(line, foreign)) {
                Problem warning = text.error(
                        at,
                        at + line.length(),
                        "this is not read as front matter, but may mean a draft, so the file is held back: " + advice);
                return Optional.of(Hold.inDoubt("it may be a draft", warning));
            }
            if (!PART_OF_TOP.matcher(line).matches()) break;
            at += line.length() + 1;
        }
        return Optional.empty();
    }

    private static boolean opensBlock(String content, int start, int at, String line) {
        return line.startsWith("---")
                || line.startsWith("+++")
                || !content.substring(start, at).isBlank();
    }

    private static boolean isCode(String line) {
        return line.stripLeading().startsWith("```") || line.stripLeading().startsWith("~~~");
    }

    private static boolean isMark(String line, boolean foreign) {
        Matcher mark = MARK.matcher(line);
        if (line.startsWith("    ") || line.startsWith("- ") || !mark.matches()) return false;
        Optional<Boolean> meaning = TruthWords.meaningOf(mark.group(2));
        return mark.group(1).equalsIgnoreCase("draft") ? meaning.orElse(false) : foreign && !meaning.orElse(true);
    }

    private static int afterComments(String content, int start) {
        int at = start;
        for (int i = 0; i < COMMENTS.size(); i++) {
            List<String> marks = COMMENTS.get(i);
            int close = content.startsWith(marks.get(0), at) ? content.indexOf(marks.get(1), at + 2) : -1;
            if (close < 0) continue;
            at = close + marks.get(1).length();
            i = -1;
        }
        return at;
    }
}
