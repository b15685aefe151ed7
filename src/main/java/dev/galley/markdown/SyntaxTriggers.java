package dev.galley.markdown;

/** What one pass over a text shows that it may hold. */
final class SyntaxTriggers {
    private final boolean[] characters = new boolean[128];
    boolean definition;
    boolean task;
    boolean looksAhead;
    boolean bareUrl;
    boolean www;
    boolean emoji;
    boolean callout;
    boolean tabs;
    boolean colons;
    boolean fence;
    boolean doubleBracket;
    boolean eastAsian;
    boolean foreign;

    SyntaxTriggers(String source) {
        char[] text = source.toCharArray();
        int lineStart = 0;
        char previous = '\n';
        for (int i = 0; i < text.length; previous = text[i++]) {
            char c = text[i];
            if ((c >= 'a' && c <= 'z') || c == ' ') continue;
            if (c >= 128) {
                eastAsian |= c >= 0x2E80;
                continue;
            }
            characters[c] = true;
            switch (c) {
                case '\n' -> lineStart = i + 1;
                case ':' -> colon(source, i, previous);
                case '~' -> definition |= !Character.isLetter(previous);
                case ']' -> task |= i >= 2 && text[i - 2] == '[';
                case '[' -> {
                    doubleBracket |= previous == '[';
                    foreign |= source.startsWith("toc]", i + 1);
                }
                case '(' -> foreign |= previous == ']' && hasSpaceInDestination(text, i);
                case '$' -> looksAhead |= previous == '$';
                case '|' -> looksAhead |= text[lineStart] == '#' || source.startsWith("- ", lineStart);
                case '.' -> www |= previous == 'w' && source.startsWith("ww", i - 3);
                case '!', '?' -> callout |= previous == c || previous == '[';
                case '=' -> tabs |= previous == c;
                case '`' -> fence |= previous == c;
                case '%' -> foreign |= previous == c;
                case 'T' -> foreign |= previous == '[';
                case '\'', '"' -> foreign |= previous == ' ' && source.startsWith("import ", lineStart);
                default -> {}
            }
        }
    }

    private static boolean hasSpaceInDestination(char[] text, int open) {
        int at = open + 1;
        while (at < text.length && text[at] > ' ' && text[at] != ')' && text[at] != '(') at++;
        return at + 1 < text.length && text[at] == ' ' && text[at + 1] != '"';
    }

    private void colon(String source, int at, char previous) {
        definition |= !Character.isLetter(previous);
        colons |= previous == ':';
        char next = at + 1 < source.length() ? source.charAt(at + 1) : ' ';
        emoji |= next > ' ' && next != '/' && !(previous < 128 && Character.isLetterOrDigit(previous));
        if (next == '/' && !source.startsWith("](https", at - 7) && !source.startsWith("](http", at - 6))
            bareUrl = true;
    }

    boolean has(char c) {
        return characters[c];
    }

    /** Whether it may hold any of a page's additions, or anything to warn of. */
    boolean needsPagePass() {
        return bareUrl
                || www
                || emoji
                || callout
                || tabs
                || colons
                || fence
                || doubleBracket
                || eastAsian
                || foreign
                || has('{')
                || has('<')
                || has('|')
                || has('~');
    }
}
