package dev.galley.source.format;

import dev.galley.site.page.Hold;
import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import dev.galley.site.words.TruthWords;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a line such as {@code draft: true} at the top of a text, where it is not read as front matter: in or under a comment, between
 * mistyped fences, or in a kind of file that has none. The top ends at the first line of prose or code. A block between
 * fences counts also under a few lines of prose, and whatever else it holds.
 */
public final class StrayDraftMark {
    private static final int MOST_LINES = 200;

    /** How many lines of any kind, such as a note to oneself, may stand above a block between fences. */
    private static final int MOST_LINES_ABOVE_BLOCK = 3;

    /** Matches a fence, however mistyped, such as {@code --}, {@code ---yaml} or {@code +++}. */
    private static final Pattern FENCE =
            Pattern.compile("[\\h\\p{Cf}]*+(?:[\\p{Pd}+=_*;~]{2,}+|[—–])\\h*+[a-z]{0,4}+\\h*+");

    /** Matches a key and its value anywhere in a block: indented, in braces, or with the value on the next line. */
    private static final Pattern MARK_IN_BLOCK = Pattern.compile(
            "(?im)(?:^|[{,])\\h*+[\"']?(draft|publish(?:ed)?)[\"']?\\h*+[:=]\\h*+(?:\\n\\h++)?[\"']?([^\\s\"',#}<]++)");

    /** Matches a line that opens code and leaves it open, in Markdown or in HTML. */
    private static final Pattern CODE =
            Pattern.compile("(?i)^\\s*+(?:```|~~~)|<(pre|code|textarea|script)\\b(?![^<]*+</\\1)");

    /** Matches the start of a line that has a key, after which anything is a value. */
    private static final Pattern KEY = Pattern.compile("\\h*+[\"']?[\\p{L}\\w.-]++[\"']?\\h*+[:=]");

    /** Matches what opens or closes a text of several lines in TOML. */
    private static final Pattern TRIPLE_QUOTE = Pattern.compile("\"{3}|'{3}");

    /** What opens and closes a comment in HTML, Jinja, a vault, Liquid and MDX. */
    private static final List<List<String>> COMMENTS = List.of(
            List.of("<!--", "-->"),
            List.of("{#", "#}"),
            List.of("%%", "%%"),
            List.of("{% comment %}", "{% endcomment %}"),
            List.of("{%- comment -%}", "{%- endcomment -%}"),
            List.of("{/*", "*/}"));

    /** Matches {@code draft: true}, {@code --- Draft = "yes"} and {@code "published": false,}, with the key and the value. */
    private static final Pattern MARK = Pattern.compile(
            "(?i)[-+{\\s]*+[\"']?(draft|publish(?:ed)?)[\"']?\\s*+[:：=]\\s*+[\"']?([^\\s\"',#}]++)[\"']?\\s*+(?:[,}#].*|-++)?");

    /** Matches what else may stand in front matter or above it: a fence, a key, a list's item, a heading, a doctype or a tag of Jinja. */
    private static final Pattern PART_OF_TOP = Pattern.compile(
            "[\\p{Punct}\\p{Pd}\\s]*+|[-+{\\s]*+[\"']?[\\p{L}\\w. -]{1,40}+[\"']?\\s*+[:=].*|(?:[ \\t]|- |#|<[!?]|\\{%|\\[//]:).*");

    /** Matches {@code publish_at: 2027-01-01}, with the key and the value. */
    static final Pattern TIME_MARK = Pattern.compile(
            "(?m)(?:^|[{,])\\h*+[\"']?(publish_at|publishDate)[\"']?\\h*+[:=]\\h*+[\"']?([^\"'\\n#}]++)");

    private final boolean foreign;
    private final BiPredicate<String, String> waits;

    /**
     * @param foreign whether the files are another tool's, in which {@code published: false} marks a draft too
     * @param waits whether a key such as {@code publish_at}, with its value, would hold a page back
     */
    public StrayDraftMark(boolean foreign, BiPredicate<String, String> waits) {
        this.foreign = foreign;
        this.waits = waits;
    }

    /**
     * The hold that such a line puts on its file.
     *
     * @param start where the text begins, after any real front matter
     * @param advice how to make a draft of this file
     */
    public Optional<Hold> in(Text text, int start, String advice) {
        String content = text.content();
        OptionalInt mark = amongTopLines(content, start);
        if (mark.isEmpty()) mark = inFirstBlock(content, start);
        if (mark.isEmpty()) return Optional.empty();
        int at = mark.getAsInt();
        Problem warning = text.error(
                at,
                at + lineAt(content, at).length(),
                "this is not read as front matter, but may mean a draft, so the file is held back: " + advice);
        return Optional.of(Hold.inDoubt("it may be a draft", warning));
    }

    private OptionalInt amongTopLines(String content, int start) {
        int at = start;
        for (int lines = 0; lines < MOST_LINES && at < content.length(); lines++) {
            for (Comment comment = commentAt(content, at); comment != null; comment = commentAt(content, at)) {
                OptionalInt mark = inComment(content, comment);
                if (mark.isPresent()) return mark;
                at = comment.after;
            }
            String line = lineAt(content, at);
            if (line.isBlank()) {
                at += line.length() + 1;
                continue;
            }
            // Under real front matter, only its very next line counts, or a second block.
            if (isCode(line) || (start > 0 && !opensBlock(content, start, at, line) && !isMark(line))) break;
            if (isMark(line)) return OptionalInt.of(at);
            if (!PART_OF_TOP.matcher(line).matches()) break;
            at += line.length() + 1;
        }
        return OptionalInt.empty();
    }

    private OptionalInt inComment(String content, Comment comment) {
        String inside = content.substring(comment.start, comment.end);
        for (int at = 0; at < inside.length(); ) {
            String line = lineAt(inside, at);
            if (isMark(line.strip())) return OptionalInt.of(comment.start + at + indentOf(line));
            at += line.length() + 1;
        }
        return inFirstBlock(inside, 0).stream().map(at -> comment.start + at).findFirst();
    }

    private OptionalInt inFirstBlock(String content, int start) {
        int at = start;
        int above = 0;
        for (int lines = 0; lines < MOST_LINES && at < content.length(); lines++) {
            at = afterComments(content, at);
            String line = lineAt(content, at);
            // A bare fence of code, with nothing above it, may be a mistyped one of front matter.
            if (start == 0 && above == 0 && isBareCodeFence(line))
                return inBlock(content, at + line.length() + 1, line);
            if (isCode(line)) break;
            at += line.length() + 1;
            if (!line.startsWith("    ") && FENCE.matcher(line).matches()) return inBlock(content, at, line);
            if (!line.isBlank() && ++above > MOST_LINES_ABOVE_BLOCK) break;
        }
        return OptionalInt.empty();
    }

    /**
     * Reads on to the closing fence, whatever the values hold. Blank lines and prose together suggest that the opening fence was a
     * rule, or the line under a heading, so there only a plain mark counts, and only if a key comes first.
     */
    private OptionalInt inBlock(String content, int start, String opening) {
        boolean startsWithKey =
                start < content.length() && KEY.matcher(lineAt(content, start)).lookingAt();
        boolean hasBlank = false;
        boolean hasProse = false;
        boolean inQuotes = false;
        // An indented fence is part of a value if another one follows, and otherwise a mistyped closing one.
        OptionalInt beforeIndentedFence = OptionalInt.empty();
        boolean hasIndentedFence = false;
        for (int end = start; end < content.length(); ) {
            String line = lineAt(content, end);
            boolean isFence = isBareCodeFence(line) || FENCE.matcher(line).matches();
            boolean isValue = inQuotes || indentOf(line) > indentOf(opening);
            if (isFence && !isValue) return amongKeys(content, start, end, hasBlank, hasProse);
            if (isFence && !hasIndentedFence) {
                hasIndentedFence = true;
                beforeIndentedFence = amongKeys(content, start, end, hasBlank, hasProse);
            }
            if (line.isBlank()) hasBlank = true;
            else if (!isValue && !line.startsWith("- ") && !line.startsWith("#") && isCode(line)) break;
            else if (!isValue && !PART_OF_TOP.matcher(line).matches()) hasProse = true;
            if (hasBlank && hasProse && !startsWithKey) break;
            if ((inQuotes || line.contains("="))
                    && TRIPLE_QUOTE.matcher(line).results().count() % 2 == 1) inQuotes = !inQuotes;
            end += line.length() + 1;
        }
        return beforeIndentedFence;
    }

    private OptionalInt amongKeys(String content, int start, int end, boolean hasBlank, boolean hasProse) {
        Matcher mark = MARK_IN_BLOCK.matcher(content).region(start, end);
        while (mark.find()) {
            String line = lineAt(content, content.lastIndexOf('\n', mark.start()) + 1);
            // After a blank line, what is indented so far may be code.
            if (hasBlank && line.startsWith("    ")) continue;
            if ((hasBlank && hasProse) ? isMark(line) : holdsBack(mark, true)) return OptionalInt.of(mark.start());
        }
        return (hasBlank && hasProse) ? OptionalInt.empty() : timeMark(content, start, end);
    }

    private static int indentOf(String line) {
        return line.length() - line.stripLeading().length();
    }

    private OptionalInt timeMark(String content, int start, int end) {
        Matcher mark = TIME_MARK.matcher(content).region(start, end);
        while (mark.find()) {
            if (waits.test(mark.group(1), mark.group(2).strip())) return OptionalInt.of(mark.start());
        }
        return OptionalInt.empty();
    }

    private static String lineAt(String content, int start) {
        int end = content.indexOf('\n', start);
        return content.substring(start, end < 0 ? content.length() : end);
    }

    private static boolean opensBlock(String content, int start, int at, String line) {
        return line.startsWith("---")
                || line.startsWith("+++")
                || !content.substring(start, at).isBlank();
    }

    private static boolean isBareCodeFence(String line) {
        return line.strip().equals("```") || line.strip().equals("~~~");
    }

    private static boolean isCode(String line) {
        return CODE.matcher(line).find() && !KEY.matcher(line).lookingAt();
    }

    private boolean isMark(String line) {
        if (line.startsWith("    ") || line.startsWith("- ")) return false;
        if (line.contains("publish") && timeMark(line, 0, line.length()).isPresent()) return true;
        if (line.startsWith("{\""))
            return MARK_IN_BLOCK.matcher(line).results().anyMatch(mark -> holdsBack(mark, false));
        Matcher mark = MARK.matcher(line);
        // With no fences around it, "Draft: 1" numbers a version.
        return mark.matches() && !Character.isDigit(mark.group(2).charAt(0)) && holdsBack(mark, false);
    }

    /** @param isFenced between fences, a word that is neither yes nor no makes a draft, and {@code published} counts in any folder */
    private boolean holdsBack(MatchResult mark, boolean isFenced) {
        Optional<Boolean> meaning = TruthWords.meaningOf(mark.group(2));
        return mark.group(1).equalsIgnoreCase("draft")
                ? meaning.orElse(isFenced)
                : (foreign || isFenced) && !meaning.orElse(true);
    }

    private static int afterComments(String content, int start) {
        int at = start;
        for (Comment comment = commentAt(content, at); comment != null; comment = commentAt(content, at))
            at = comment.after;
        return at;
    }

    /** Where the words of a comment start and end, and where the text goes on after it. */
    private record Comment(int start, int end, int after) {}

    private static @Nullable Comment commentAt(String content, int at) {
        int open = at;
        // A fourth space would make code of it.
        while (open < at + 3 && content.startsWith(" ", open)) open++;
        for (List<String> marks : COMMENTS) {
            if (!content.startsWith(marks.getFirst(), open)) continue;
            int start = open + marks.getFirst().length();
            int close = content.indexOf(marks.getLast(), open + 2);
            if (close >= 0)
                return new Comment(
                        Math.min(start, close), close, close + marks.getLast().length());
        }
        return null;
    }
}
