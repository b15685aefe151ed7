package dev.galley.source.project.jekyll;

/** Matches as Ruby's {@code File.fnmatch?} does with no flags: a star also crosses slashes, and braces mean nothing. */
final class RubyGlob {
    private RubyGlob() {}

    /** Only the last star is ever tried again, so the time is at most the product of the two lengths. */
    static boolean matches(String glob, String name) {
        int[] pattern = glob.codePoints().toArray();
        int[] text = name.codePoints().toArray();
        int at = 0;
        int afterStar = -1;
        int starredUpTo = 0;
        for (int read = 0; read < text.length; ) {
            if (at < pattern.length && pattern[at] == '*') {
                afterStar = ++at;
                starredUpTo = read;
                continue;
            }
            int next = at < pattern.length ? afterMatching(pattern, at, text[read]) : -1;
            if (next < 0 && afterStar < 0) return false;
            at = next < 0 ? afterStar : next;
            read = next < 0 ? ++starredUpTo : read + 1;
        }
        while (at < pattern.length && pattern[at] == '*') at++;
        return at == pattern.length;
    }

    /** Where the pattern goes on if its next part matches a character, or else -1. */
    private static int afterMatching(int[] pattern, int at, int character) {
        if (pattern[at] == '?') return at + 1;
        if (pattern[at] == '[') return afterSet(pattern, at + 1, character);
        int literal = unescaped(pattern, at);
        return pattern[literal] == character ? literal + 1 : -1;
    }

    private static int afterSet(int[] pattern, int start, int character) {
        boolean isNegated = start < pattern.length && (pattern[start] == '!' || pattern[start] == '^');
        boolean holds = false;
        int at = isNegated ? start + 1 : start;
        for (; at < pattern.length && pattern[at] != ']'; at++) {
            at = unescaped(pattern, at);
            int first = pattern[at];
            if (at + 2 < pattern.length && pattern[at + 1] == '-' && pattern[at + 2] != ']')
                at = unescaped(pattern, at + 2);
            holds |= character == first || character == pattern[at] || (first <= character && character <= pattern[at]);
        }
        return at < pattern.length && holds != isNegated ? at + 1 : -1;
    }

    private static int unescaped(int[] pattern, int at) {
        return pattern[at] == '\\' && at + 1 < pattern.length ? at + 1 : at;
    }
}
