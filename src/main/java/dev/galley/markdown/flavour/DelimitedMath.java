package dev.galley.markdown.flavour;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.Tagged;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Verbatim;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.text.Trace;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Maths between delimiters that cannot be prose: {@code \(…\)}, {@code \[…\]}, {@code $$…$$} and environments. */
public final class DelimitedMath implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Trait.BRACKET_MATHS)
                || dialect.has(Trait.ESCAPED_MATHS)
                || dialect.has(Trait.DOUBLE_DOLLARS);
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        if (dialect.has(Trait.BRACKET_MATHS)) parser.inline("\\", () -> new Reader("\\(", "\\[", Reader.BEGIN));
        if (dialect.has(Trait.ESCAPED_MATHS)) parser.inline("\\", () -> new Reader("\\\\(", "\\\\[", Reader.BEGIN));
        if (dialect.has(Trait.DOUBLE_DOLLARS)) parser.inline("$", () -> new Reader("$$"));
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        if (context.dialect().has(Trait.ESCAPED_MATHS))
            passes.each(
                    Stage.TOOL_TEXT,
                    HtmlBlock.class,
                    html -> html.setLiteral(Reader.inHtml(html.getLiteral(), context.trace())));
    }

    private static final class Reader implements InlineContentParser {
        static final String BEGIN = "\\begin{";

        private static final Pattern IN_HTML = Pattern.compile(
                "(?is)<(script|style|pre|code|textarea|svg)\\b.*?(?:</\\1|$)|<!--.*?(?:-->|$)|<[a-z/][^<>]*+>"
                        + "|\\$\\$([^$<]++)\\$\\$|\\\\\\[([^<]{1,2000}?)\\\\]|\\\\\\(([^<]{1,500}?)\\\\\\)");

        /** Each costs a search to the end of the paragraph, so past this many the rest of it is text. */
        private static final int MOST_UNCLOSED = 100;

        private final List<String> openers;

        /** The closers that the rest of the paragraph lacks. Searching for them again would take quadratic time. */
        private final Set<String> unclosed = new HashSet<>();

        Reader(String... openers) {
            this.openers = List.of(openers);
        }

        /** MathJax reads the whole page, and so also what Markdown leaves as HTML. */
        static String inHtml(String html, Trace trace) {
            return Traced.replaceAll(
                    trace,
                    IN_HTML,
                    html,
                    found -> Stream.of(2, 3, 4)
                            .filter(group -> found.group(group) != null)
                            .map(group -> "<span class=\"math " + (group == 4 ? "inline" : "block") + "\">"
                                    + found.group(group) + "</span>")
                            .findFirst()
                            .orElse(found.group()));
        }

        @Override
        public @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            boolean startsLine = scanner.peekPreviousCodePoint() < ' ';
            Position start = scanner.position();
            String opener = openers.stream().filter(scanner::next).findFirst().orElse(null);
            if (opener == null) return null;
            boolean environment = opener.equals(BEGIN);
            String closer = opener.replace('(', ')').replace('[', ']');
            if (environment) {
                Position name = scanner.position();
                if (!startsLine || scanner.match(c -> c == '*' || Character.isLetter(c)) == 0 || !scanner.next('}'))
                    return null;
                closer = "\\end{" + scanner.getSource(name, scanner.position()).getContent();
            } else start = scanner.position();
            if (unclosed.contains(closer) || unclosed.size() >= MOST_UNCLOSED) return null;
            Position end = scanner.position();
            for (; !scanner.next(closer); end = scanner.position()) {
                if (!scanner.hasNext()) {
                    unclosed.add(closer);
                    return null;
                }
                scanner.next();
            }
            String tex = scanner.getSource(start, environment ? scanner.position() : end)
                    .getContent();
            // MathJax is given the text after Markdown has taken its escapes.
            if (opener.startsWith("\\\\")) tex = tex.replaceAll("\\\\([\\\\_*\\[\\]|<>])", "$1");
            // Where Markdown runs first, authors double the backslashes that end a row, and escape underscores.
            else if (environment && !openers.contains("\\("))
                tex = tex.replace("\\\\\\\\", "\\\\").replace("\\_", "_");
            // Outside maths, \[ is also how a bracket is kept from making a link.
            if (tex.isBlank() || (opener.equals("\\[") && (!tex.matches("(?s).*[\\\\=^\\n].*") || tex.contains("://"))))
                return null;
            Node math = environment || opener.endsWith("[")
                    ? new Tagged("span", Map.of("class", "math block"), new Verbatim(tex.strip()))
                    : new InlineMath.Formula(tex, "$");
            return ParsedInline.of(math, scanner.position());
        }
    }
}
