package dev.galley.render.core;

import dev.galley.graph.Reads;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import dev.galley.source.disk.Sources;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Leads from a piece of an output back to the line where it was written. */
public final class SourceLocator {
    private static final int NEARBY = 2000;
    private static final Pattern TAG = Pattern.compile("<[^<>]*>|&\\w+;");
    private static final Pattern WORDS = Pattern.compile("[\\p{L}\\p{N}]++(?:[ -][\\p{L}\\p{N}]++)*+");

    private SourceLocator() {}

    /**
     * The first place in the sources that holds the text, as a whole and not as part of a longer name. A place where a
     * value starts comes before a mention in prose or in Markdown's code.
     */
    public static Optional<Problem> find(
            Reads reads, Sources files, List<SourceRef> sources, String written, String message) {
        if (written.isBlank()) return Optional.empty();
        Optional<Problem> mention = Optional.empty();
        for (SourceRef ref : sources) {
            Text text;
            try {
                text = files.text(reads, ref);
            } catch (SiteException notText) {
                continue;
            }
            String content = text.content();
            int counted = 0;
            boolean inCode = false;
            boolean markdown = ref.path().isAnyMarkdown();
            for (int at = content.indexOf(written); at >= 0; at = content.indexOf(written, at + 1)) {
                for (; counted < at && markdown; counted++) inCode ^= content.charAt(counted) == '`';
                // A fragment may be all that is left as it was typed, at the end of a URL.
                if ((joins(content, at - 1) && !written.startsWith("#")) || joins(content, at + written.length() - 1))
                    continue;
                if (startsValue(content, at) && !inCode) return Optional.of(text.error(at, message));
                if (mention.isEmpty()) mention = Optional.of(text.error(at, message));
            }
        }
        return mention;
    }

    /** Where a source has the words that follow an offset in the HTML made from it; else those before it; else its start. */
    public static Problem findByText(Text source, String html, int offset, String message) {
        int at = Math.max(0, Math.min(offset, html.length()));
        int lineEnd = html.indexOf('\n', at);
        List<String> after =
                words(html.substring(at, Math.min(at + NEARBY, lineEnd < 0 ? html.length() : lineEnd)), true);
        for (String words : after) {
            int found = source.content().indexOf(words);
            if (found >= 0) return source.error(found, message);
        }
        List<String> before = words(html.substring(Math.max(0, at - NEARBY), at), false);
        for (int i = before.size() - 1; i >= 0; i--) {
            int found = source.content().lastIndexOf(before.get(i));
            if (found >= 0) return source.error(found, message);
        }
        return source.error(0, message);
    }

    /** The runs of plain words between the tags, and perhaps in the attributes, of a piece of HTML. */
    private static List<String> words(String html, boolean withAttributes) {
        return TAG.matcher(html)
                .replaceAll(tag -> withAttributes
                        ? Matcher.quoteReplacement(tag.group().replaceAll("^[^\"]*|\"[^\"=]*=\"|\"[^\"]*$", "<"))
                        : "<")
                .transform(WORDS::matcher)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static boolean startsValue(String content, int at) {
        return at == 0 || "(\"'=<\n".indexOf(content.charAt(at - 1)) >= 0 || content.startsWith("]: ", at - 3);
    }

    private static boolean joins(String content, int index) {
        return index >= 0
                && index + 1 < content.length()
                && isOfName(content.charAt(index))
                && isOfName(content.charAt(index + 1));
    }

    private static boolean isOfName(char c) {
        return Character.isLetterOrDigit(c) || "/._-#@".indexOf(c) >= 0;
    }
}
