package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineMath.Formula;
import dev.galley.markdown.core.InlineMath.Setting;
import dev.galley.markdown.core.Inlines;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Passes;
import dev.galley.markdown.core.Positions;
import dev.galley.markdown.core.Stage;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.SyntaxContext;
import dev.galley.markdown.core.TexEscapes;
import dev.galley.markdown.core.Traced;
import dev.galley.markdown.core.Trigger;
import dev.galley.markdown.core.Verbatim;
import dev.galley.platform.Groups;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import dev.galley.site.text.Trace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Maths among a paragraph's words, other than between single dollars: {@code \(…\)}, {@code \[…\]}, {@code $$…$$},
 * environments and references.
 */
public final class DelimitedMath implements Syntax {
    private static final int FIRST_EAST_ASIAN = 0x2E80;

    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.MATHS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return Stream.of("$$", "\\(", "\\[", "\\begin{", "\\ref{", "\\eqref{")
                .map(Trigger::text)
                .toList();
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("\\$", () -> reader(dialect));
    }

    static InlineContentParser reader(Dialect dialect) {
        return new Reader(dialect);
    }

    @Override
    public void pass(Passes passes, SyntaxContext context) {
        if (!context.dialect().has(Trait.FOREIGN))
            passes.document(Stage.TOOL_NODES, document -> settleDoubts(document, context.positions()));
        if (context.dialect().has(Trait.ESCAPED_MATHS))
            passes.each(
                    Stage.TOOL_TEXT,
                    HtmlBlock.class,
                    html -> html.setLiteral(InHtml.marked(html.getLiteral(), context.trace())));
    }

    /** {@code \(a\)} may be a clause's letter. It is maths only where the author has such brackets around a command or a script too. */
    private static void settleDoubts(Node scope, Positions positions) {
        // A page's title is also read without the rest of the page, and must come out the same.
        Set<Formula> settled = new HashSet<>();
        for (Node block = scope.getFirstChild(); block != null; block = block.getNext()) {
            if (block instanceof Heading heading && heading.getLevel() == 1) {
                settleDoubts(heading, positions);
                settled.addAll(inRoundBrackets(heading));
            }
        }
        List<Formula> bracketed = inRoundBrackets(scope);
        if (bracketed.stream().noneMatch(Reader::isInDoubt)
                || bracketed.stream().anyMatch(formula -> TexSigns.hasCommandOrScript(formula.plainText()))) return;
        // Among the letters of clauses, an x is one more of them.
        for (Formula formula : bracketed) {
            if (!settled.contains(formula) && !TexSigns.isPlain(formula.plainText()))
                Inlines.replace(formula, new Verbatim(positions.standingFor(formula, "(" + formula.plainText() + ")")));
        }
    }

    private static List<Formula> inRoundBrackets(Node scope) {
        List<Formula> formulas = new ArrayList<>();
        Inlines.visit(scope, node -> {
            if (node instanceof Formula formula && formula.typed().startsWith("\\(")) formulas.add(formula);
        });
        return formulas;
    }

    /** Whether a square bracket after this character holds an index. Chinese and Japanese put no space before a formula. */
    static boolean takesIndex(int before) {
        return before == ')' || before == ']' || (Character.isLetterOrDigit(before) && before < FIRST_EAST_ASIAN);
    }

    /** Whether a formula is one that only the rest of a page can vouch for. */
    static boolean needsWitness(Formula formula, Dialect dialect) {
        return !dialect.has(Trait.FOREIGN) && formula.typed().startsWith("\\(") && Reader.isInDoubt(formula);
    }

    /** MathJax reads the whole page, and so also what Markdown leaves as HTML. */
    private static final class InHtml {
        /** To a browser, a {@code <} opens a tag only before a letter or the like. */
        private static final String LESS = "<(?![a-zA-Z/!?])";

        private static final Pattern PIECE = Pattern.compile(
                "(?s)(?i:<(script|style|pre|code|textarea|svg)\\b.*?(?:</\\1|$))|<!--.*?(?:-->|$)|<[a-zA-Z/][^<>]*+>"
                        + "|\\$\\$((?:[^$<]++|" + LESS + ")++)\\$\\$"
                        + "|\\\\\\[((?:[^<\\\\]++|\\\\[^\\[\\]<]|" + LESS + ")++)\\\\]"
                        + "|(\\\\begin\\{([a-zA-Z]++\\*?)}[^<]{1,4000}?\\\\end\\{\\5})"
                        + "|\\\\\\(((?:[^<\\\\]++|\\\\[^()<]|" + LESS + ")++)\\\\\\)"
                        + "|(\\\\(?:eq)?ref\\{[^{}<\\s]++})");
        private static final Pattern LESS_SIGN = Pattern.compile("<");
        private static final int FIRST_INLINE_GROUP = 6;

        static String marked(String html, Trace trace) {
            List<String> parts = new ArrayList<>();
            int copied = 0;
            for (Matcher found = PIECE.matcher(html); found.find(); ) {
                if (found.group().startsWith("<")) continue;
                int group = Groups.first(found, 2);
                String written = Traced.group(trace, html, found, 0);
                parts.add(trace.part(html, copied, found.start()));
                parts.add(trace.respelled(
                        written, "<span class=\"math " + (group < FIRST_INLINE_GROUP ? "block" : "inline") + "\">"));
                parts.add(Traced.replaceAll(trace, LESS_SIGN, Traced.group(trace, html, found, group), _ -> "&lt;"));
                parts.add(trace.respelled(written, "</span>"));
                copied = found.end();
            }
            if (parts.isEmpty()) return html;
            parts.add(Traced.from(trace, html, copied));
            return trace.join(parts);
        }
    }

    /** One is made for each paragraph. */
    private static final class Reader implements InlineContentParser {
        /** A few letters or a number, or a list of them. */
        private static final Pattern SYMBOLS =
                Pattern.compile(" ?-?(?:\\d++(?:\\.\\d++)?\\p{L}?|\\p{L}{1,2}+)'?(?:(?:, ?|[-/*])[\\p{L}\\d]){0,5} ?");
        /** No clause, plural or trade mark has these. */
        private static final Pattern VARIABLE = Pattern.compile(" ?[knxyzXY] ?");

        private static final Pattern REPETITION = Pattern.compile("[*+]");
        private static final Pattern REFERENCE = Pattern.compile("\\\\(?:eq)?ref\\{[^{}\\\\$`]++}");
        private static final Pattern BEGIN = Pattern.compile("\\\\begin\\{([a-zA-Z]++\\*?)}");
        private static final Pattern MORE_THAN_A_LABEL = Pattern.compile("[\\\\=^\\n]");

        /** Without a limit, a paragraph of environments that never end would take quadratic time. */
        private static final int MOST_INNER_ENVIRONMENTS = 100;

        private final Dialect dialect;

        Reader(Dialect dialect) {
            this.dialect = dialect;
        }

        static boolean isInDoubt(Formula formula) {
            return !TexSigns.isPlain(formula.plainText())
                    && !VARIABLE.matcher(formula.plainText()).matches();
        }

        @Override
        public @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            int before = scanner.peekPreviousCodePoint();
            boolean bare = dialect.has(Trait.BRACKET_MATHS) || !dialect.has(Trait.FOREIGN);
            boolean escaped = dialect.has(Trait.ESCAPED_MATHS);
            Formula formula;
            if (scanner.next("$$")) formula = dollars(scanner, before);
            else if (bare && scanner.next("\\(")) formula = round(scanner, before);
            else if (bare && scanner.next("\\[")) formula = square(scanner, before);
            else if (escaped && scanner.next("\\\\(")) formula = escaped(scanner, "\\\\(", "\\\\)", Setting.INLINE);
            else if (escaped && scanner.next("\\\\[")) formula = escaped(scanner, "\\\\[", "\\\\]", Setting.DISPLAYED);
            else formula = scanner.peek() == '\\' ? command(scanner, before) : null;
            return formula == null ? null : ParsedInline.of(formula, scanner.position());
        }

        /** Dollars that may be a price's are left to {@link CarefulMath}. */
        private @Nullable Formula dollars(Scanner scanner, int before) {
            String tex = upTo(scanner, "$$", "$$");
            if (tex == null || tex.isBlank()) return null;
            boolean beforeMark = DisplayedMath.isMark(scanner.peek()) && tex.contains("\n");
            boolean alone = before < ' '
                    && (beforeMark || endsLine(scanner))
                    && (!dialect.has(Trait.KRAMDOWN) || tex.stripTrailing().contains("\n"));
            boolean certain = dialect.has(Trait.DOUBLE_DOLLARS)
                    || (alone && (TexSigns.isPossible(tex) || TexSigns.isFenced(tex)))
                    || (TexSigns.needsDisplay(tex) && TexSigns.isPlain(tex))
                    || (tex.contains("\\text{") && tex.contains("$") && TexSigns.isPlain(tex));
            if (!certain) return null;
            Setting setting = dialect.has(Trait.DISPLAYED_DOLLARS) || TexSigns.needsDisplay(tex)
                    ? Setting.DISPLAYED
                    : alone ? Setting.ALONE : Setting.INLINE;
            return new Formula("$$", tex, "$$", setting, escapesInDollars(dialect));
        }

        private static boolean endsLine(Scanner scanner) {
            Position start = scanner.position();
            scanner.match(c -> c == ' ' || c == '\t');
            boolean ends = scanner.peek() < ' ';
            scanner.setPosition(start);
            return ends;
        }

        private @Nullable Formula round(Scanner scanner, int before) {
            String tex = upTo(scanner, "\\(", "\\)");
            if (tex == null || tex.isBlank()) return null;
            // These are also the brackets of a group in a pattern of sed's.
            boolean group = before == '/'
                    && (scanner.peek() == '/' || scanner.peek() == '\\')
                    && REPETITION.matcher(tex).find()
                    && !TexSigns.hasCommandOrScript(tex);
            if (group && !dialect.has(Trait.BRACKET_MATHS)) return null;
            boolean maths = dialect.has(Trait.BRACKET_MATHS)
                    || TexSigns.isPlain(tex)
                    || (SYMBOLS.matcher(tex).matches()
                            && !(before < Trigger.BEYOND_ASCII && Character.isLetterOrDigit(before))
                            && before != ')');
            Setting setting = TexSigns.needsDisplay(tex) ? Setting.DISPLAYED : Setting.INLINE;
            return maths ? new Formula("\\(", tex, "\\)", setting, TexEscapes.NONE) : null;
        }

        /** Outside maths, {@code \[} is also how a bracket is kept from making a link. */
        private @Nullable Formula square(Scanner scanner, int before) {
            if (takesIndex(before)) return null;
            String tex = upTo(scanner, "\\[", "\\]");
            if (tex == null || tex.isBlank() || TexSigns.hasBareUrl(tex)) return null;
            // A paragraph's first line is left to FormulaStarts, since here it looks the same as a cell or a heading.
            boolean maths = TexSigns.isPlainInSquareBrackets(tex, before == '\n' && endsLine(scanner))
                    || (dialect.has(Trait.BRACKET_MATHS)
                            && MORE_THAN_A_LABEL.matcher(tex).find());
            return maths ? new Formula("\\[", tex, "\\]", Setting.DISPLAYED, TexEscapes.NONE) : null;
        }

        private @Nullable Formula escaped(Scanner scanner, String opener, String closer, Setting setting) {
            String tex = upTo(scanner, opener, closer);
            if (tex == null || tex.isBlank()) return null;
            return new Formula(
                    opener, tex, closer, TexSigns.needsDisplay(tex) ? Setting.DISPLAYED : setting, TexEscapes.ALL);
        }

        private @Nullable Formula command(Scanner scanner, int before) {
            Position start = scanner.position();
            scanner.next();
            if (scanner.match(Character::isLetter) == 0 || !scanner.next('{')) return null;
            scanner.match(c -> c >= ' ' && c != '\\' && c != '{' && c != '}');
            if (!scanner.next('}')) return null;
            String command = scanner.getSource(start, scanner.position()).getContent();
            if (REFERENCE.matcher(command).matches())
                return new Formula("", command, "", Setting.INLINE, escapesInEnvironments(dialect));
            Matcher begin = BEGIN.matcher(command);
            if (!begin.matches() || !isEnvironment(begin.group(1), dialect)) return null;
            // MathJax finds an environment anywhere, but in the middle of a line it may only be talked about.
            boolean found =
                    before < ' ' || (dialect.has(Trait.ESCAPED_MATHS) && TexSigns.isEnvironment(begin.group(1)));
            String closer = "\\end{" + begin.group(1) + "}";
            String body = found ? environment(scanner, command, closer) : null;
            return body == null
                    ? null
                    : new Formula("", command + body, "", Setting.DISPLAYED, escapesInEnvironments(dialect));
        }

        /** The rest of an environment with its end. It may hold others of its name. */
        private static @Nullable String environment(Scanner scanner, String opener, String closer) {
            Position start = scanner.position();
            int inner = 0;
            for (int depth = 1; depth > 0; ) {
                if (!scanner.hasNext() || inner > MOST_INNER_ENVIRONMENTS) return null;
                Position at = scanner.position();
                if (scanner.next("\\begin{")) inner++;
                scanner.setPosition(at);
                if (scanner.next(closer)) depth--;
                else if (scanner.next(opener)) depth++;
                else scanner.next();
            }
            return scanner.getSource(start, scanner.position()).getContent();
        }

        /** What stands before a closer, which is passed too. Another opener ends the search, so each part is read once. */
        private static @Nullable String upTo(Scanner scanner, String opener, String closer) {
            Position start = scanner.position();
            while (scanner.hasNext()) {
                Position end = scanner.position();
                if (scanner.next(closer)) return scanner.getSource(start, end).getContent();
                if (scanner.next(opener)) return null;
                boolean escape = scanner.next('\\');
                if (!escape || scanner.peek() == '\\' || scanner.peek() == '$') scanner.next();
            }
            return null;
        }
    }

    /** MathJax takes any environment for maths. */
    static boolean isEnvironment(String name, Dialect dialect) {
        return dialect.has(Trait.BRACKET_MATHS) || dialect.has(Trait.ESCAPED_MATHS) || TexSigns.isEnvironment(name);
    }

    static TexEscapes escapesInEnvironments(Dialect dialect) {
        return dialect.has(Trait.ESCAPED_MATHS) ? TexEscapes.ROWS : TexEscapes.NONE;
    }

    /** kramdown itself reads what is between dollars, and leaves it as it is. */
    static TexEscapes escapesInDollars(Dialect dialect) {
        return dialect.has(Trait.KRAMDOWN) ? TexEscapes.NONE : escapesInEnvironments(dialect);
    }
}
