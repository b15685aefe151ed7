package dev.galley.source.project.obsidian;

import dev.galley.markdown.CodeRanges;
import dev.galley.site.page.Table;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Removes Obsidian's {@code %%comments%%}. This happens before a note is parsed, so that they cannot reach an excerpt,
 * a feed or the search index.
 */
final class Comments {
    private static final String MARK = "%%";

    /**
     * Code ranges are found again after a comment at most this often. After that every {@code %%} counts, even in code.
     */
    private static final int MOST_PARSES = 100;

    private Comments() {}

    /** Removes the comments from a text. A comment that is never closed runs to the end. */
    static Optional<Splice> remove(Text text, int start) {
        String content = text.content();
        if (content.indexOf(MARK, start) < 0) return Optional.empty();
        Splice splice = new Splice(text);
        StringBuilder kept = new StringBuilder();
        BitSet code = CodeRanges.of(content.substring(start));
        int origin = start;
        int copied = start;
        int parses = 0;
        for (int open = content.indexOf(MARK, start);
                open >= 0;
                open = content.indexOf(MARK, Math.max(copied, open + 2))) {
            if (code.get(open - origin) || (open > 0 && content.charAt(open - 1) == '\\')) continue;
            int close = content.indexOf(MARK, open + 2);
            splice.copy(text, copied, open);
            kept.append(content, copied, open);
            copied = close < 0 ? content.length() : close + 2;
            // A backtick or fence inside the comment may have been taken for the start of code. Unless that is ruled
            // out, the code ranges are found again without the comment.
            if (code.previousSetBit(copied - 1 - origin) < open - origin
                    && content.substring(open, copied).chars().noneMatch(c -> c == '`' || c == '\n')) continue;
            code = ++parses > MOST_PARSES ? new BitSet() : CodeRanges.of(kept + content.substring(copied));
            origin = copied - kept.length();
        }
        return Optional.of(splice.copy(text, copied, content.length()));
    }

    /** A value of front matter, without the comments in its texts. */
    static Object without(Object value) {
        if (value instanceof String text)
            return text.contains(MARK)
                    ? text.replaceAll("(?s)%%.*?(?:%%|$)", "").strip()
                    : text;
        if (value instanceof List<?> list)
            return list.stream().map(Comments::without).toList();
        if (!(value instanceof Table table)) return value;
        Map<String, Object> clean = new LinkedHashMap<>();
        table.forEach((key, held) -> clean.put(key, without(held)));
        return new Table(clean);
    }
}
