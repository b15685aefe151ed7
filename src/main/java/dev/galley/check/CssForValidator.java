package dev.galley.check;

import static java.util.Objects.requireNonNullElse;

import dev.galley.css.CssStatement;
import dev.galley.css.CssToken;
import dev.galley.css.CssTokenizer;
import dev.galley.platform.Resources;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Rewrites a stylesheet, line for line, into one that the validator can read, since its CSS grammar is years behind
 * browsers. Nested rules are flattened, newer grouping rules become {@code @media}, and declarations that it cannot
 * judge are blanked. What it then reports is really wrong, and rules inside newer syntax are still checked.
 */
final class CssForValidator {
    /** Matches the start of a newer rule that holds other rules, such as {@code @layer base}. */
    private static final Pattern GROUPING =
            Pattern.compile("(?is)@(layer|container|scope|starting-style|supports)\\b.*");

    /**
     * Matches the start of a block that the validator cannot judge at all, such as {@code @property --x} or
     * {@code --x:}.
     */
    private static final Pattern OPAQUE = Pattern.compile(
            "(?is)@(property|view-transition|position-try|font-palette-values|function)\\b.*|--[\\w-]*\\s*:.*");

    /**
     * Finds selector syntax that the validator lacks, as in {@code & > a}, {@code :modal} or
     * {@code :nth-child(2 of .a)}.
     */
    private static final Pattern NEWER_SELECTOR = Pattern.compile(
            "&|:(popover-open|open|modal|user-(in)?valid|state|autofill|picture-in-picture|active-view-transition|has-slotted)\\b"
                    + "|::(details-content|view-transition|highlight|target-text|picker|checkmark|scroll-(marker|button)|column)\\b|\\sof\\s");

    /**
     * Finds a statement that the validator would misjudge, such as {@code --x: 1}, {@code color: oklch(0.7 0.1 200)},
     * {@code text-wrap: pretty} or {@code height: 100dvh}.
     */
    private static final Pattern NEWER_STATEMENT = Pattern.compile(
            "(?is)^(--|@layer\\b|@import\\b.*\\b(layer|supports)\\b)|\\(\\s*from\\s"
                    + "|\\b(oklch|oklab|lch|lab|color|color-mix|light-dark|contrast-color|anchor|anchor-size|calc-size|round|mod|rem|sin|cos|tan|abs|sign|pow|sqrt|attr|if"
                    + "|linear|scroll|view|image-set|shape|xywh|sibling-index|sibling-count)\\("
                    + "|\\b(subgrid|revert-layer|pretty|allow-discrete|base-select|anchor-center|in (oklch|oklab|srgb|hsl))\\b|\\d([sld]v(h|w|i|b|min|max)|cq(w|h|i|b|min|max)|r?lh)\\b");

    private static final Set<String> NEWER_PROPERTIES = Set.copyOf(List.of(Resources.text("check/newer-properties.txt")
            .replaceFirst("#.*", "")
            .strip()
            .split("\\s+")));

    private enum Block {
        /** A block that holds rules, such as {@code @media}. */
        GROUP,
        /** A block that holds declarations. */
        RULE,
        /** A rule inside a rule, whose declarations are merged into the outer one. */
        NESTED,
        OPAQUE
    }

    private final StringBuilder out = new StringBuilder();
    private final Deque<Block> open = new ArrayDeque<>();

    private CssForValidator() {}

    static String of(String css) {
        CssForValidator rewriter = new CssForValidator();
        for (CssStatement statement : CssStatement.in(css)) {
            String text = css.substring(statement.start(), statement.end());
            if (statement.terminator() == 0) rewriter.out.append(text);
            else rewriter.add(text, statement.bareText(), statement.terminator());
        }
        return rewriter.out.toString();
    }

    /**
     * Returns the offset of a block or comment that is never closed. The validator could miss an open block, since all
     * that follows would be read as nested in it.
     */
    static OptionalInt unclosed(String css) {
        Deque<Integer> opened = new ArrayDeque<>();
        CssTokenizer tokenizer = new CssTokenizer(css);
        for (CssToken token = tokenizer.next(); token != null; token = tokenizer.next()) {
            if (token.isMark("{")) opened.push(token.start());
            else if (token.isMark("}")) opened.poll();
            else if (token.type() == CssToken.TokenType.BAD && css.startsWith("/*", token.start()))
                return OptionalInt.of(token.start());
        }
        return opened.stream().mapToInt(offset -> offset).findFirst();
    }

    private void add(String text, String bare, char mark) {
        Block inside = requireNonNullElse(open.peek(), Block.GROUP);
        if (mark == '{') {
            open(text, bare, inside);
            return;
        }
        boolean newer = NEWER_STATEMENT.matcher(bare).find()
                || NEWER_PROPERTIES.contains(
                        bare.replaceFirst("(?s)\\s*:.*", "").toLowerCase(Locale.ROOT));
        out.append(inside == Block.OPAQUE || newer ? blank(text) : text);
        if (inside == Block.OPAQUE || (mark == ';' && newer)) out.append(' ');
        else out.append(mark == '}' && inside == Block.NESTED ? ';' : mark);
        if (mark == '}') open.poll();
    }

    private void open(String text, String bare, Block inside) {
        if (inside == Block.OPAQUE || OPAQUE.matcher(bare).matches()) {
            open.push(Block.OPAQUE);
            out.append(blank(text)).append(' ');
        } else if (inside != Block.GROUP) {
            // The declarations are merged into the outer rule. A selector that looks like a declaration, as in "color:
            // red a {", means a missing semicolon, so it is kept for the validator to report.
            boolean suspect = bare.matches("(?s)[\\w-]+:\\s.*");
            open.push(Block.NESTED);
            out.append(suspect ? text + "{" : blank(text) + " ");
        } else {
            boolean groups = bare.matches("(?is)@(media|(-\\w+-)?keyframes)\\b.*");
            boolean newer = GROUPING.matcher(bare).matches();
            open.push(groups || newer ? Block.GROUP : Block.RULE);
            out.append(
                            newer
                                    ? standIn(text, "@media all")
                                    : NEWER_SELECTOR.matcher(bare).find() ? standIn(text, "a") : text)
                    .append('{');
        }
    }

    /** Blanks a text and puts the replacement at its end, so that later columns move as little as possible. */
    private static String standIn(String text, String replacement) {
        String blank = blank(text);
        return blank.substring(0, Math.max(blank.lastIndexOf('\n') + 1, blank.length() - replacement.length()))
                + replacement;
    }

    private static String blank(String text) {
        return text.replaceAll("[^\\n]", " ");
    }
}
