package dev.galley.source.project.mdbook;

import static java.util.Objects.requireNonNullElse;

import dev.galley.markdown.Markdown;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Escaping;
import dev.galley.site.text.Text;
import dev.galley.source.format.Line;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code SUMMARY.md}: the chapters of an mdBook or a GitBook, in order. */
final class BookSummary {
    /**
     * Matches a line such as {@code - [Intro](intro.md)}. The groups are the indent, the bullet, the label, a target in
     * angle brackets, a bare target, and the text of a line that has no link.
     */
    private static final Pattern ITEM = Pattern.compile(
            "([ \\t]*+)((?:[-*+]|\\d++\\.)[ \\t]++)?+(?:\\[(.*)]\\(\\s*+(?:<([^>]*+)>|(.*?))(?:\\s++\"[^\"]*+\")?\\s*+\\).*|(.+))");

    /**
     * Matches a heading such as {@code # Reference}, leaving out any anchor tag that GitBook has put after the title.
     */
    private static final Pattern PART = Pattern.compile("(#++)[ \\t]++(.+?)(?:\\s++<a .*)?[ \\t#]*+");

    private static final int LONGEST_LINE = 2000;

    /** @param target empty for the title of a part, or for a chapter that is not written yet */
    record Chapter(int depth, String label, Text target) {}

    /** A target is decoded as a URL is, so what would end it can be written with a percent sign. */
    private static final Escaping IN_TARGET = new Escaping(
            Pattern.compile("(?!)"),
            escape -> escape,
            url -> Optional.of(url.replace("(", "%28").replace(")", "%29").replace(">", "%3E")));

    private BookSummary() {}

    static List<Chapter> read(Text text) {
        List<Chapter> chapters = new ArrayList<>();
        Deque<Integer> indents = new ArrayDeque<>();
        String uncommented = Pattern.compile("(?s)<!--.*?(?:-->|$)")
                .matcher(text.content())
                .replaceAll(comment -> comment.group().replaceAll("[^\\n]", " "));
        int base = 0;
        boolean titled = false;
        for (Line line : Line.split(new Text(text.file(), uncommented))) {
            if (line.text().length() > LONGEST_LINE)
                throw text.failure(line.start(), line.next() - 1, "this line is too long for a chapter");
            Matcher part = PART.matcher(line.text());
            Matcher item = ITEM.matcher(line.text());
            if (line.text().matches("\\s*+(?:[-*_]\\s*+){3,}+")) {
                base = 0;
                indents.clear();
            } else if (part.matches()) {
                // The first heading is the summary's own title.
                if (titled || !chapters.isEmpty() || part.group(1).length() > 1) {
                    chapters.add(new Chapter(0, label(part.group(2)), line.part(text, 0, 0)));
                    base = 1;
                }
                titled = true;
                indents.clear();
            } else if (item.matches() && (item.group(2) != null || item.group(3) != null)) {
                int indent = item.group(1).replace("\t", "    ").length();
                while (!indents.isEmpty() && (indents.element() >= indent || item.group(2) == null)) indents.pop();
                int group = item.group(4) != null ? 4 : 5;
                Text target = item.group(3) == null
                        ? line.part(text, 0, 0)
                        : text.unescaped(
                                line.start() + item.start(group),
                                line.start() + item.end(group),
                                item.group(group),
                                IN_TARGET);
                chapters.add(new Chapter(
                        item.group(2) == null ? 0 : base + indents.size(),
                        label(requireNonNullElse(item.group(3), item.group(6))),
                        target));
                if (item.group(2) != null) indents.push(indent);
            }
        }
        return chapters;
    }

    private static String label(String markdown) {
        // The comment keeps the end of a label such as "C #" or "Use {.x}" from being read as the heading's own markup.
        return Markdown.title(
                        new Text("", "# " + markdown + " <!---->"),
                        0,
                        EnumSet.allOf(Settings.Addition.class),
                        Flavour.GALLEY)
                .orElse(markdown)
                .strip();
    }
}
