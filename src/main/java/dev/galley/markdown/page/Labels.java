package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.HtmlOutput;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Traced;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.internal.inline.ParsedInlineImpl;
import org.commonmark.node.Node;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.commonmark.text.Characters;
import org.jspecify.annotations.Nullable;

/** Writes a callout's title or a tab's label, which is text in which only backticks and maths mean anything. */
final class Labels {
    private static final Pattern CODE = Pattern.compile("`([^`]++)`");

    private Labels() {}

    /** @param label a string of the trace, if that is on */
    static void write(String label, HtmlOutput out, SyntaxContext context) {
        Trace trace = context.trace();
        Dialect dialect = context.dialect();
        boolean maths = dialect.has(Addition.MATHS);
        List<InlineContentParser> readers = List.of(DelimitedMath.reader(dialect), CarefulMath.reader(dialect));
        Scanner scanner = Scanner.of(SourceLines.of(SourceLine.of(label, null)));
        Matcher code = CODE.matcher(label);
        int copied = 0;
        int at = 0;
        while (at < label.length()) {
            char c = label.charAt(at);
            int end = at + 1;
            if (c == '`' && code.region(at, label.length()).lookingAt()) {
                out.text(trace.part(label, copied, at));
                write("code", Map.of(), Traced.group(trace, label, code, 1), out);
                copied = end = code.end();
            } else if (maths && label.startsWith("\\$", at)) {
                out.text(trace.part(label, copied, at));
                copied = end++;
            } else if (maths && (c == '$' || c == '\\')) {
                InlineMath.Formula formula = read(readers.subList(0, c == '$' ? 2 : 1), scanner);
                if (formula != null && !DelimitedMath.needsWitness(formula, dialect)) {
                    out.text(trace.part(label, copied, at));
                    copied = end = at + formula.typed().length();
                    write(
                            "span",
                            Map.of("class", "math inline"),
                            formula.shownIn(trace.part(label, at, end), trace),
                            out);
                } else if (c == '$') end = Characters.skip('$', label, at, label.length());
            }
            for (; at < end; at++) scanner.next();
        }
        out.text(Traced.from(trace, label, copied));
    }

    /** The formula at the scanner, which is left where it was. */
    private static InlineMath.@Nullable Formula read(List<InlineContentParser> readers, Scanner scanner) {
        Position start = scanner.position();
        for (InlineContentParser reader : readers) {
            ParsedInline parsed = reader.tryParse(() -> scanner);
            scanner.setPosition(start);
            if (parsed instanceof ParsedInlineImpl found && found.getNode() instanceof InlineMath.Formula formula)
                return formula;
        }
        return null;
    }

    private static void write(String tag, Map<String, String> attributes, String text, HtmlOutput out) {
        out.html().tag(tag, attributes);
        out.text(text);
        out.html().tag("/" + tag);
    }

    /** Where a label stands in the first line of its block, counted from the end of that line's indent. */
    record Place(String line, int start, int end) {
        /** The label as a string of the trace. */
        String read(Node block, Positions positions) {
            return positions.trace().part(positions.readFrom(block, line), start, end);
        }
    }
}
