package dev.galley.markdown;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dashes, ellipses and signs, from the way they are typed. */
final class Replacements {
    private static final Pattern TYPED = Pattern.compile("\\((?i:c|r|tm)\\)|\\+-|\\.{2,}+|[?!]{4,}+|,{2,}+|-{2,}+");

    private Replacements() {}

    static String apply(String text) {
        if (!mayApply(text)) return text;
        Matcher typed = TYPED.matcher(text);
        StringBuilder out = new StringBuilder();
        while (typed.find()) {
            char before = typed.start() > 0 ? text.charAt(typed.start() - 1) : '\0';
            char after = typed.end() < text.length() ? text.charAt(typed.end()) : '\0';
            typed.appendReplacement(out, replacement(typed.group(), before, after));
        }
        return typed.appendTail(out).toString();
    }

    /** Most text has nothing to replace, and this is far quicker than the pattern. */
    private static boolean mayApply(String text) {
        char previous = '\0';
        for (char c : text.toCharArray()) {
            if (c <= '?' && c != ' ' && mayEnd(previous, c)) return true;
            previous = c;
        }
        return false;
    }

    /** Whether two characters could be the last of something to replace. */
    static boolean mayEnd(char previous, char c) {
        return c == ')' || ".,-+?!".indexOf(previous) >= 0;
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
