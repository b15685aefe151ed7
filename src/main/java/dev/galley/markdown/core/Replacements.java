package dev.galley.markdown.core;

import dev.galley.site.text.Trace;
import java.util.Locale;
import java.util.regex.Pattern;

/** Dashes, ellipses and signs, from the way they are typed. */
final class Replacements {
    private static final Pattern TYPED = Pattern.compile("\\((?i:c|r|tm)\\)|\\+-|\\.{2,}+|[?!]{4,}+|,{2,}+|-{2,}+");

    private static final int NEARBY = 40;
    /** Signs of a path, a name in code or a drawing. It is matched against the word with a space for the punctuation: {@code a/..b} as {@code a/ b}. */
    private static final Pattern TECHNICAL = Pattern.compile("[/\\\\_@=|<>+$#]|[A-Za-z]\\.[A-Za-z]{2}|: :|^: | :$");

    /** The two ends of a range of numbers, letters or git's revisions, with a space for its dots. */
    private static final Pattern RANGE = Pattern.compile(
            ".*\\d v?\\d.*|[a-zA-Z] [a-zA-Z]\\W*|\\W*(?:main|master|HEAD\\S*) \\w.*|.*\\w (?:main|master|HEAD)\\W*");

    private static final Pattern YEAR = Pattern.compile(" ?(?:19|20)\\d\\d(?!\\d)");
    private static final Pattern BRAND = Pattern.compile("\\P{L}*\\p{L}*\\p{Lu}[\\p{L}\\p{N}]+");

    private Replacements() {}

    static String apply(String text, Trace trace) {
        return Traced.replaceAll(trace, TYPED, text, typed -> {
            char before = typed.start() > 0 ? text.charAt(typed.start() - 1) : '\0';
            char after = typed.end() < text.length() ? text.charAt(typed.end()) : '\0';
            return replacement(typed.group(), before, after);
        });
    }

    /** As {@link #apply}, but leaves alone {@code 501(c)}, {@code ../up}, {@code a...z}, {@code --help} and drawings. */
    static String applyWithCare(String text, Trace trace) {
        return Traced.replaceAll(trace, TYPED, text, typed -> {
            String before = text.substring(Math.max(0, typed.start() - NEARBY), typed.start());
            String after = text.substring(typed.end(), Math.min(text.length(), typed.end() + NEARBY));
            return isMeant(typed.group(), before, after) ? replacement(typed.group(), '\0', '\0') : typed.group();
        });
    }

    private static boolean isMeant(String typed, String before, String after) {
        String left = before.substring(before.lastIndexOf(' ') + 1);
        String right = after.indexOf(' ') < 0 ? after : after.substring(0, after.indexOf(' '));
        if (typed.charAt(0) == '(')
            return isSign(typed.toLowerCase(Locale.ROOT), before, left, after)
                    || (typed.equals("(TM)") && !after.startsWith("("));
        if (TECHNICAL.matcher(left + " " + right).find()) return false;
        return switch (typed) {
            case "+-" -> !left.endsWith("-") && (right.isEmpty() ? left.isEmpty() : Character.isDigit(right.charAt(0)));
            case "..." -> !RANGE.matcher(left + " " + right).matches();
            case "--" ->
                left.isEmpty()
                        ? right.isEmpty() && !after.matches(" --?\\p{L}.*")
                        : left.matches(".*[\\p{L}\\p{N}.,!?)]") && right.matches("[\\p{L}\\p{N}].*");
            case "---" -> true;
            default -> false;
        };
    }

    private static boolean isSign(String typed, String before, String word, String after) {
        if (typed.equals("(c)"))
            return (word.isEmpty() && YEAR.matcher(after).lookingAt())
                    || before.stripTrailing().toLowerCase(Locale.ROOT).endsWith("copyright");
        return !after.startsWith("(") && (BRAND.matcher(word).matches() || (word.isEmpty() && typed.equals("(tm)")));
    }

    /** Most text has nothing to replace, and this is far quicker than the pattern. */
    static boolean mayApply(String text) {
        char previous = '\0';
        for (char c : text.toCharArray()) {
            if (c <= '?' && c != ' ' && mayEnd(previous, c)) return true;
            previous = c;
        }
        return false;
    }

    /** Whether two characters in a row could end something to replace, as in {@code (c)} or {@code --}. */
    static boolean mayEnd(char previous, char c) {
        return switch (previous) {
            case '.', ',', '-', '+', '?', '!' -> true;
            default -> c == ')';
        };
    }

    private static String replacement(String typed, char before, char after) {
        return switch (typed.charAt(0)) {
            case '(' -> typed.length() == 4 ? "™" : typed.equalsIgnoreCase("(c)") ? "©" : "®";
            case '+' -> "±";
            case '.' -> before == '?' || before == '!' ? ".." : "…";
            case ',' -> ",";
            case '-' -> {
                // Two hyphens with a space on one side only are an option, as in --help.
                boolean even = before == '\0'
                        || after == '\0'
                        || Character.isWhitespace(before) == Character.isWhitespace(after);
                yield typed.length() == 3 ? "—" : typed.length() == 2 && even ? "–" : typed;
            }
            default -> typed.substring(typed.length() - 1).repeat(3);
        };
    }
}
