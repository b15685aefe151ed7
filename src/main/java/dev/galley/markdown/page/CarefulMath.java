package dev.galley.markdown.page;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.core.InlineMath;
import dev.galley.markdown.core.ParserSetup;
import dev.galley.markdown.core.Syntax;
import dev.galley.markdown.core.TexEscapes;
import dev.galley.markdown.core.Trigger;
import dev.galley.site.settings.Flavour.Trait;
import dev.galley.site.settings.Settings.Addition;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** {@code $tex$}, where the dollars are not those of prices or of variables. */
public final class CarefulMath implements Syntax {
    @Override
    public boolean isOn(Dialect dialect) {
        return dialect.has(Addition.MATHS);
    }

    @Override
    public List<Trigger> triggers(Dialect dialect) {
        return List.of(Trigger.text("$"));
    }

    @Override
    public void parse(ParserSetup parser, Dialect dialect) {
        parser.inline("$", () -> reader(dialect));
    }

    static InlineContentParser reader(Dialect dialect) {
        return new Reader(dialect.has(Trait.EAGER_DOLLARS), dialect.has(Trait.FOREIGN));
    }

    private static final class Reader implements InlineContentParser {
        private static final Pattern TEX = Pattern.compile("\\\\[a-zA-Z]|(?<!\\[)\\^|_\\{");
        /** Signs of prose: two words, or a word and a number, with only space between. {@code 2 x} and {@code a b} are products, and do not match. */
        private static final Pattern WORDS = Pattern.compile(
                "(?<!\\p{L})(?!(?:sin|cos|tan|log|ln|exp|max|min|mod)\\s)\\p{L}{2}\\p{L}*+[,.;:)]?+\\s++\\(?[\\p{L}\\d]"
                        + "|\\p{L}\\s++\\d|[\\p{L}\\d][,.;]?+\\s++\\(?(?!(?:sin|cos|tan|log|ln|exp|mod|d[a-z])\\b)\\p{L}{2}|[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]");

        private static final Pattern PROSE = Pattern.compile("(?<!\\p{L})\\p{L}{2}\\p{L}*+[,.;:]?+\\s++\\p{L}{2}");
        private static final Pattern VARIABLE =
                Pattern.compile("[A-Za-z_]\\w++|\\{\\w[^}]*+}.*|\\(\\w[^)]*+\\)", Pattern.DOTALL);
        private static final String OPERATORS = "+-–—*/=<>,.;:|&~(\"“[@_\\";

        /** The rest of the paragraph has no closing dollar. Searching again at each one would take quadratic time. */
        private boolean noCloser;

        private final boolean eager;

        private final boolean foreign;

        /**
         * @param eager whether all is maths that has no space inside its dollars, and no digit after them
         * @param foreign whether it was written for MathJax, which sets an environment such as {@code align} anywhere
         */
        Reader(boolean eager, boolean foreign) {
            this.eager = eager;
            this.foreign = foreign;
        }

        @Override
        public @Nullable ParsedInline tryParse(InlineParserState state) {
            Scanner scanner = state.scanner();
            int before = scanner.peekPreviousCodePoint();
            Position opening = scanner.position();
            int dollars = scanner.matchMultiple('$');
            Position start = scanner.position();
            InlineMath.Formula math = noCloser || dollars > 2 ? null : read(scanner, dollars, before);
            return math != null
                    ? ParsedInline.of(math, scanner.position())
                    : ParsedInline.of(new Text(scanner.getSource(opening, start).getContent()), start);
        }

        private InlineMath.@Nullable Formula read(Scanner scanner, int dollars, int before) {
            Position start = scanner.position();
            while (scanner.hasNext() && scanner.peek() != '$') {
                boolean escape = scanner.next('\\');
                if (!escape || scanner.hasNext()) scanner.next();
            }
            noCloser = !scanner.hasNext();
            String tex = scanner.getSource(start, scanner.position()).getContent();
            if (!scanner.next("$".repeat(dollars)) || tex.isBlank()) return null;
            // Two dollars that start a line open a formula of their own.
            if (dollars == 1 && tex.endsWith("\n") && scanner.peek() == '$') return null;
            if (dollars == 1 && tex.length() > 2 && tex.startsWith("`") && tex.indexOf('`', 1) == tex.length() - 1)
                return new InlineMath.Formula(tex.substring(1, tex.length() - 1), "$`");

            Position end = scanner.position();
            char after = scanner.peek();
            boolean beforeAmount =
                    scanner.next(after) && Character.isSpaceChar(after) && Character.isDigit(scanner.peek());
            scanner.setPosition(end);
            if (!isMaths(tex, before, after, beforeAmount)) return null;
            String fence = "$".repeat(dollars);
            return foreign && TexSigns.needsDisplay(tex)
                    ? new InlineMath.Formula(fence, tex, fence, InlineMath.Setting.DISPLAYED, TexEscapes.NONE)
                    : new InlineMath.Formula(tex, fence);
        }

        private boolean isMaths(String tex, int before, char after, boolean beforeAmount) {
            if (tex.indexOf('`') >= 0 || tex.contains("</") || TexSigns.hasBareUrl(tex)) return false;
            boolean openTight = !isSpace(tex.charAt(0));
            boolean closeTight = !isSpace(tex.charAt(tex.length() - 1));
            if (eager && openTight && closeTight && !Character.isDigit(after)) return true;
            boolean beforeName = after < 128 && (Character.isLetter(after) || "_{(".indexOf(after) >= 0);
            if (TEX.matcher(tex).find())
                return closeTight
                        ? !Character.isDigit(after) || !Character.isDigit(tex.charAt(0))
                        : !beforeName && !Character.isDigit(after);
            if (Character.isDigit(after)
                    || (Character.isDigit(before) && !(tex.length() == 1 && Character.isLetter(tex.charAt(0)))))
                return false;
            if (beforeName
                    && (!closeTight
                            || VARIABLE.matcher(tex).lookingAt()
                            || tex.indexOf('"') >= 0
                            || isOperator(tex.charAt(tex.length() - 1))
                            || tex.indexOf('\'') < tex.lastIndexOf('\''))) return false;
            if (openTight && closeTight && !Character.isDigit(tex.charAt(0)))
                return tex.contains("=") || !PROSE.matcher(tex).find();
            return isFormula(tex.strip(), openTight && closeTight)
                    && !(beforeAmount
                            && !(openTight && closeTight)
                            && Character.isDigit(tex.strip().charAt(0)));
        }

        /** Whether text with no sign of TeX reads as a whole formula, and not as the words between two amounts. */
        private static boolean isFormula(String text, boolean tight) {
            if (text.isEmpty() || WORDS.matcher(text).find()) return false;
            if (tight) return true;
            boolean negative = text.length() > 1 && text.charAt(0) == '-' && !isSpace(text.charAt(1));
            boolean opens = negative || "([|".indexOf(text.charAt(0)) >= 0 || Character.isLetterOrDigit(text.charAt(0));
            return opens
                    && (text.endsWith("|") || !isOperator(text.charAt(text.length() - 1)))
                    && !(text.length() > 1 && text.chars().allMatch(Character::isLowerCase));
        }

        private static boolean isOperator(char c) {
            return OPERATORS.indexOf(c) >= 0;
        }

        private static boolean isSpace(char c) {
            return Character.isWhitespace(c) || Character.isSpaceChar(c);
        }
    }
}
