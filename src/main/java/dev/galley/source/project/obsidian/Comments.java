package dev.galley.source.project.obsidian;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Splice;
import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * Removes Obsidian's {@code %%comments%%}. This happens before a note is parsed, so that they cannot reach an excerpt,
 * a feed or the search index.
 */
final class Comments {
    private static final String MARK = CommentMarks.MARK;

    private Comments() {}

    /**
     * Removes the comments from a text, and with a warning all that follows marks which do not pair.
     *
     * @param codeIn finds the code of a note with the parser that publishes it
     */
    static Optional<Splice> remove(Text text, int start, Function<String, BitSet> codeIn) {
        String content = text.content();
        if (content.indexOf(MARK, start) < 0) return Optional.empty();
        CommentMarks found = CommentMarks.in(content, start, codeIn);
        OptionalInt doubt = found.doubt();
        int end = Math.max(start, doubt.orElse(content.length()));
        Splice splice = new Splice(text);
        int copied = start;
        for (int i = 0; i + 1 < found.marks().size() && found.marks().get(i) < end; i += 2) {
            splice.copy(text, copied, found.marks().get(i));
            copied = found.marks().get(i + 1) + MARK.length();
        }
        for (int mark : found.loneEscapes()) {
            if (mark < end)
                splice.warn(
                        Warning.COMMENT_MARK,
                        text.span(mark - 1, mark + MARK.length()),
                        "after a backslash this %% opens no comment, so what follows is published: put a space before it to hide that, or write \\%\\% if it is only text");
        }
        if (doubt.isPresent())
            splice.warn(
                    Warning.HELD_BACK,
                    text.span(end, content.indexOf(MARK, end) + MARK.length()),
                    "from here on the %% marks do not pair, so the rest of this note is held back: close each comment, and put a %% that is none in `code`");
        return Optional.of(splice.copy(text, Math.min(copied, end), end));
    }

    /** A value of front matter, without the comments in its texts. */
    static Object without(Object value) {
        if (value instanceof String text)
            return text.contains(MARK) ? withoutComments(text).strip() : text;
        if (value instanceof List<?> list)
            return list.stream().map(Comments::without).toList();
        if (!(value instanceof Table table)) return value;
        Map<String, Object> clean = new LinkedHashMap<>();
        table.forEach((key, held) -> clean.put(key, without(held)));
        return new Table(clean);
    }

    private static String withoutComments(String whole) {
        String text = whole.substring(
                0, CommentMarks.in(whole, 0, _ -> new BitSet()).doubt().orElse(whole.length()));
        boolean isPaired = text.split(MARK, -1).length % 2 == 1;
        return isPaired ? text.replaceAll("(?s)%%.*?%%", "") : text.substring(0, text.indexOf(MARK));
    }
}
