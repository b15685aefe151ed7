package dev.galley.format;

import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.BitSet;
import java.util.List;

/** Finds the lines of a source in which a change would escape the comparison of outputs. Lines count from 0. */
final class UnprovableLines {
    private UnprovableLines() {}

    /** The lines of a tag that a plugin may run, such as Templater's {@code <% %>}, where it takes more than one. Galley shows it as text. */
    static BitSet ofOthersCode(Text source) {
        BitSet lines = new BitSet();
        String content = source.content();
        for (List<String> marks : List.of(List.of("<%", "%>"), List.of("{%", "%}"), List.of("{{", "}}"))) {
            for (int open = content.indexOf(marks.get(0)); open >= 0; ) {
                int close = content.indexOf(marks.get(1), open + 2);
                if (close < 0) break;
                if (source.lineOf(close) > source.lineOf(open))
                    lines.set(source.lineOf(open), source.lineOf(close) + 1);
                open = content.indexOf(marks.get(0), close);
            }
        }
        return lines;
    }

    /** The lines of which a preprocessor drops or replaces anything, such as a vault's comment or a tag of Liquid's. */
    static BitSet preprocessed(Text source, int bodyStart, Text parsed) {
        BitSet lines = new BitSet();
        if (parsed.content().equals(source.content().substring(bodyStart))) return lines;
        BitSet copied = new BitSet();
        for (int at = 0; at < parsed.content().length(); at++) {
            Span span = parsed.span(at, at + 1);
            if (span.exact() && span.file().equals(source.source())) copied.set(span.start(), span.end());
        }
        for (int at = copied.nextClearBit(bodyStart); at < source.content().length(); at = copied.nextClearBit(at + 1))
            lines.set(source.lineOf(at));
        return lines;
    }

    /**
     * The lines of formulas, and those whose words no page shows. A line without words, such as a blank one or the rule of a
     * table, is among them if it lies between two that are.
     */
    static BitSet ofMarkdown(Text source, int bodyStart, ShownText shown) {
        BitSet lines = (BitSet) shown.formulaLines(source.source()).clone();
        int unshownFrom = -1;
        for (int line = source.lineOf(bodyStart);
                line <= source.lineOf(source.content().length());
                line++) {
            int start = source.lineStart(line);
            int end = source.lineEnd(line);
            if (source.content().substring(start, end).codePoints().noneMatch(Character::isLetterOrDigit)) continue;
            if (shown.showsAny(source.source(), start, end)) {
                unshownFrom = -1;
            } else {
                lines.set(unshownFrom < 0 ? line : unshownFrom, line + 1);
                unshownFrom = line;
            }
        }
        return lines;
    }

    /** The lines of a template where no page shows the indent, the line feed before it or the character after it. */
    static BitSet ofTemplate(Text source, ShownText shown) {
        BitSet lines = new BitSet();
        for (int line = 0; line <= source.lineOf(source.content().length()); line++) {
            int start = source.lineStart(line);
            String written = source.content().substring(start, source.lineEnd(line));
            int indent = written.length() - written.stripLeading().length();
            lines.set(line, !shown.showsAny(source.source(), start - 1, start + indent + 1));
        }
        return lines;
    }
}
