package dev.galley.markdown.page;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells TeX from prose, for the delimiters that can stand around either. It does not say whether the TeX is right. */
final class TexSigns {
    /** KaTeX sets these only in a displayed formula. */
    private static final String DISPLAYED = "equation|align|alignat|flalign|gather|multline|eqnarray|split|CD";

    private static final Pattern ENVIRONMENT = Pattern.compile(
            "(?:" + DISPLAYED + "|aligned|alignedat|gathered|d?array|d?r?cases|[pbBvV]?matrix|smallmatrix)\\*?");
    private static final Pattern NEEDS_DISPLAY =
            Pattern.compile("\\\\begin\\{(?:" + DISPLAYED + ")\\*?}|\\\\tag\\*?\\{");

    /** A name of one letter may be a regular expression's, and one after a drive or a word a folder's. */
    private static final Pattern COMMAND = Pattern.compile("(?<![A-Z]:|\\p{L}{4})\\\\[a-zA-Z]{2}");

    private static final Pattern SCRIPT = Pattern.compile("[\\p{L}\\d)}\\]|'](?:\\^[^\\s^]|_\\{)");
    private static final Pattern OPERATION =
            Pattern.compile("[\\p{L}\\d)}\\]|'!](?:_[\\p{L}\\d]|\\s*+[=<>≤≥≠]\\s*+[-\\p{L}\\d(\\[{|\\\\])"
                    + "|\\p{L}'*+(?:\\s*+\\+|\\s++[-/*]\\s)\\s*+[\\p{L}\\d(]|\\d\\s*+\\+\\s*+\\p{L}|\\p{L}-\\d$"
                    + "|(?<!\\p{L})\\p{L}'*+\\([^()]++\\)|^\\\\\\{|^\\|[^|]++\\|$");
    /** Commands, comments, and the groups in which TeX itself has words. */
    private static final Pattern NOT_PROSE = Pattern.compile(
            "\\\\[a-zA-Z]++\\*?+|\\{[^{}]*+}|(?<![\\\\\\d])%.*|\\b(?:sin|cos|tan|log|ln|exp|max|min|mod|gcd|d[a-z])\\b");

    private static final Pattern WORD =
            Pattern.compile("\\p{L}{3}|[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]");
    private static final Pattern LONG_WORD = Pattern.compile("\\p{L}{4}");
    private static final Pattern TWO_WORDS =
            Pattern.compile("(?<!\\p{L})\\p{L}\\p{Ll}++[,.;:]?+ ++\\p{Ll}{2}|\\b(?:e\\.g|i\\.e|cf)\\.");
    private static final Pattern SENTENCE = Pattern.compile("(?<!\\p{L})(?:\\p{L}{2,}+[,.;:]?+ ++){2}\\p{L}{2}");
    private static final Pattern MARKUP = Pattern.compile("`|</|]\\((?:[^()\\s]*+\\))(?<=\\.[a-z]{2,4}\\))");
    private static final Pattern BARE_URL = Pattern.compile("(?<!\\\\(?:href|url)\\{https?)://");
    private static final Pattern LINK = Pattern.compile("]\\(|]:\\s");
    private static final Pattern SIGN = Pattern.compile("\\\\[a-zA-Z]|[=^]|_\\{");

    private static final Pattern BRACED_SCRIPT = Pattern.compile("[_^]\\{");
    private static final Pattern SUBSCRIPT = Pattern.compile("[\\p{L})}]_[\\p{L}\\d]");
    /** Such as {@code x86_64}. TeX would lower only one character. */
    private static final Pattern IDENTIFIER = Pattern.compile("\\s*+[\\p{L}\\d]{2,}+(?:_[\\p{L}\\d]{2,}+)++\\s*+");

    private static final Pattern ROOTED_PATH = Pattern.compile("\\s*+(?:[A-Z]:|\\.\\.?|~|%\\w++%)\\\\[\\w .\\\\-]*+");
    private static final Pattern RELATIVE_PATH =
            Pattern.compile("[\\w .-]++(?<=[a-zA-Z]{2}|[a-zA-Z]{2}\\d|[a-zA-Z]\\d\\d)\\\\\\w[\\w .\\\\-]*+");
    /** The commands that often follow a product of letters, as in {@code dx\wedge dy}, and are no usual names of folders. */
    private static final Pattern AFTER_PRODUCT = Pattern.compile(
            "\\\\(?:[cl]?dots?|o?times|oplus|wedge|vee|circ|cap|cup|pm|[lgn]eq?|(?:not)?in|to|mapsto|mid|sim|approx|equiv|cong"
                    + "|perp|parallel|propto|su[bp]set(?:eq)?|[a-zA-Z]*arrow|sin|cos|tan|ln|exp|sqrt|partial|nabla|q?quad|[bp]?mod"
                    + "|(?i:alpha|beta|gamma|delta|(?:var)?(?:epsilon|phi)|theta|lambda|[mn]u|pi|rho|sigma|tau|psi|omega))(?![a-zA-Z])");

    private TexSigns() {}

    /** Whether an environment is one of maths, as {@code align} is and {@code itemize} is not. */
    static boolean isEnvironment(String name) {
        return ENVIRONMENT.matcher(name).matches();
    }

    static boolean needsDisplay(String tex) {
        return tex.indexOf('\\') >= 0 && NEEDS_DISPLAY.matcher(tex).find();
    }

    /** Whether a text can hardly be anything but TeX. */
    static boolean isPlain(String tex) {
        if (hasBareUrl(tex) || MARKUP.matcher(tex).find()) return false;
        if (isPath(tex) || IDENTIFIER.matcher(tex).matches()) return false;
        String rest = words(tex);
        if (COMMAND.matcher(tex).find()) return !SENTENCE.matcher(rest).find();
        if (TWO_WORDS.matcher(rest).find()) return false;
        return SCRIPT.matcher(tex).find()
                || (OPERATION.matcher(tex.strip()).find() && !WORD.matcher(rest).find());
    }

    /** Whether a text is TeX by a command or a script, and not just by a sign that prose has too. */
    static boolean hasCommandOrScript(String tex) {
        return isPlain(tex)
                && (COMMAND.matcher(tex).find()
                        || SCRIPT.matcher(tex).find()
                        || SUBSCRIPT.matcher(tex).find());
    }

    /**
     * Whether a text between escaped square brackets is TeX. Prose has those around indexes, options and remarks.
     *
     * @param alone whether the brackets have their lines to themselves
     */
    static boolean isPlainInSquareBrackets(String tex, boolean alone) {
        if (tex.startsWith("\n")) return isPlain(tex) || isPossible(tex);
        return isPlain(tex)
                && (COMMAND.matcher(tex).find()
                        || BRACED_SCRIPT.matcher(tex).find()
                        || (alone && !LONG_WORD.matcher(words(tex)).find()));
    }

    /** Whether both delimiters around a text stand alone on their lines, with no blank line or fence between them. */
    static boolean isFenced(String tex) {
        String[] lines = tex.split("\n", -1);
        return lines.length > 2
                && lines[0].isBlank()
                && lines[lines.length - 1].isBlank()
                && Arrays.stream(lines, 1, lines.length - 1).noneMatch(line -> line.isBlank() || line.contains("```"));
    }

    /** Whether a text may be TeX, which is enough between delimiters that have lines to themselves. */
    static boolean isPossible(String tex) {
        if (tex.isBlank() || tex.stripLeading().startsWith("$")) return false;
        String rest = words(tex);
        if (!hasSign(tex))
            return !LINK.matcher(tex).find()
                    && !LONG_WORD.matcher(rest).find()
                    && !TWO_WORDS.matcher(rest).find();
        // Two stray delimiters may have whole paragraphs between them, of which one has a sign by chance.
        return tex.lines().noneMatch(line -> line.contains("```"))
                && !(tex.strip().lines().anyMatch(String::isBlank)
                        && (LINK.matcher(tex).find() || SENTENCE.matcher(rest).find()));
    }

    /** Whether a text has a web address other than that of a formula's own link. */
    static boolean hasBareUrl(String tex) {
        return tex.contains("://") && BARE_URL.matcher(tex).find();
    }

    static boolean hasSign(String tex) {
        return SIGN.matcher(tex).find();
    }

    private static boolean isPath(String text) {
        return ROOTED_PATH.matcher(text).matches()
                || (RELATIVE_PATH.matcher(text).matches()
                        && !AFTER_PRODUCT.matcher(text).find());
    }

    private static String words(String tex) {
        return NOT_PROSE.matcher(tex).replaceAll("#");
    }
}
