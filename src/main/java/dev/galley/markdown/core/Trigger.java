package dev.galley.markdown.core;

/**
 * A sign that a text may hold a syntax. One scan of the text serves all triggers: at each character it runs the tests
 * of those that have it for their key. A trigger may fire for nothing, but must never miss.
 */
public record Trigger(char key, Test test) {
    /** The key that stands for every character outside ASCII. */
    public static final char BEYOND_ASCII = 128;

    /** For a syntax that reads parsed text, in which an entity may have become any character. */
    public static final Trigger ENTITY = new Trigger('&', (source, at) -> charAt(source, at + 1) > ' ');

    /** What emphasis, links, escapes and entities begin and end with. */
    private static final String INLINE_MARKUP = "*_~[]()!^&;\\";

    public Trigger {
        // The scan passes over letters and spaces, which are most of any text.
        if (key != BEYOND_ASCII && !Escaped.isAsciiPunctuation(key))
            throw new IllegalArgumentException("a trigger's key must be ASCII punctuation: " + key);
    }

    /** Decides whether the trigger fires at an offset where its key stands. */
    public interface Test {
        boolean firesAt(String source, int at);
    }

    /** Fires where the source has these characters. One of them must be punctuation. */
    public static Trigger text(String typed) {
        int key = firstPunctuation(typed);
        return new Trigger(typed.charAt(key), (source, at) -> source.startsWith(typed, at - key));
    }

    /** As {@link #text}, but also where markup may part the characters: {@code [*toc*]} reads as {@code [toc]}. */
    public static Trigger textAcrossMarkup(String read) {
        int key = firstPunctuation(read);
        return new Trigger(
                read.charAt(key),
                (source, at) -> mayRead(source, at, read, key, -1) && mayRead(source, at, read, key, 1));
    }

    /** Fires at the character, unless it follows an ASCII letter or digit. */
    public static Trigger outsideWord(char key) {
        return new Trigger(key, (source, at) -> !followsWord(source, at));
    }

    public static boolean followsWord(String source, int at) {
        char before = charAt(source, at - 1);
        return before < BEYOND_ASCII && Character.isLetterOrDigit(before);
    }

    public static boolean isInlineMarkup(char c) {
        return INLINE_MARKUP.indexOf(c) >= 0;
    }

    /** The character at an offset, or a line feed outside the text. */
    public static char charAt(String source, int at) {
        return at >= 0 && at < source.length() ? source.charAt(at) : '\n';
    }

    /** Compares outwards from the key, in one direction. Past markup anything may follow. */
    private static boolean mayRead(String source, int at, String read, int key, int step) {
        for (int i = key + step; i >= 0 && i < read.length(); i += step) {
            char found = charAt(source, at - key + i);
            if (found != read.charAt(i)) return isInlineMarkup(found);
        }
        return true;
    }

    private static int firstPunctuation(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Escaped.isAsciiPunctuation(text.charAt(i))) return i;
        }
        throw new IllegalArgumentException("a trigger needs ASCII punctuation: " + text);
    }
}
