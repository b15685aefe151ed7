package dev.galley.search;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.Locale;

/**
 * Cuts text into the words of the index. {@code search.js} cuts a query by the same rules, and a test checks that the
 * two agree.
 *
 * <p>Case and accents are dropped. {@code --no-cache} gives its parts and {@code -no-cache}. Scripts that put no space
 * between words give each character and each pair.
 */
public final class Tokenizer {
    static final int LONGEST = 40;

    /** Pairs of a letter that Unicode does not decompose and the letter that replaces it. */
    private static final String UNACCENTED = "øołlđdıiςσ";

    public interface Words {
        /**
         * Takes one word. {@code counts} is true if a query for the same text would require the word. It is false for a
         * word that only improves the rank, such as the whole of {@code no-cache} beside its parts.
         */
        void add(char[] text, int start, int end, boolean counts);
    }

    private Tokenizer() {}

    public static void cut(String written, Words words) {
        char[] text = fold(written);
        int compound = 0;
        int parts = 0;
        int at = 0;
        while (at < text.length) {
            int start = at;
            while (at < text.length && isWordCharacter(text[at])) at++;
            if (at == start) {
                at = isWide(text[at]) ? cutWideRun(text, at, words) : at + 1;
                continue;
            }
            if (follows(text, at, "++") && !isWordCharacter(charAt(text, at + 2))) at += 2;
            else if (at - start == 1 && follows(text, at, "#") && !isWordCharacter(charAt(text, at + 1))) at++;
            words.add(text, start, Math.min(at, start + LONGEST), true);
            if (parts++ == 0) compound = charAt(text, start - 1) == '-' ? start - 1 : start;
            char next = charAt(text, at);
            int joint = next == '-' || next == '_' || next == '.' ? 1 : follows(text, at, "::") ? 2 : 0;
            if (joint > 0 && isWordCharacter(charAt(text, at + joint))) continue;
            if (parts > 1 || compound < start) words.add(text, compound, Math.min(at, compound + LONGEST), false);
            parts = 0;
        }
    }

    private static int cutWideRun(char[] text, int start, Words words) {
        int at = start;
        int previous = -1;
        while (isWide(charAt(text, at))) {
            int next = Math.min(text.length, at + (Character.isHighSurrogate(text[at]) ? 2 : 1));
            words.add(text, at, next, previous < 0 && !isWide(charAt(text, next)));
            if (previous >= 0) words.add(text, previous, next, true);
            previous = at;
            at = next;
        }
        return at;
    }

    /**
     * Returns the text in lower case and without accents. Each symbol or punctuation mark outside ASCII becomes a
     * space.
     */
    private static char[] fold(String written) {
        char[] text = written.toCharArray();
        BitSet letters = new BitSet();
        for (int i = 0; i < text.length; i++) {
            char c = text[i];
            if (c >= 'A' && c <= 'Z') text[i] = (char) (c + ('a' - 'A'));
            else if (c >= 128 && isLetter(written.codePointAt(Character.isLowSurrogate(c) && i > 0 ? i - 1 : i)))
                letters.set(i);
            else if (c >= 128) text[i] = ' ';
        }
        return letters.isEmpty() ? text : withBareWords(text, letters);
    }

    /** Nothing combines across a space, so only the words that have a letter outside ASCII are looked into. */
    private static char[] withBareWords(char[] text, BitSet letters) {
        StringBuilder all = new StringBuilder(text.length);
        int end = 0;
        for (int at = letters.nextSetBit(0); at >= 0; at = letters.nextSetBit(end)) {
            int start = at;
            while (start > end && text[start - 1] != ' ') start--;
            all.append(text, end, start - end);
            end = at;
            while (end < text.length && text[end] != ' ') end++;
            all.append(bare(new String(text, start, end - start)));
        }
        return all.append(text, end, text.length - end).toString().toCharArray();
    }

    private static String bare(String word) {
        StringBuilder bare = new StringBuilder();
        for (char c : Normalizer.normalize(word, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .toCharArray()) {
            int known = c < 128 ? -1 : UNACCENTED.indexOf(c);
            if (c == 'ß' || c == 'æ' || c == 'œ') bare.append(c == 'ß' ? "ss" : c == 'æ' ? "ae" : "oe");
            else if (c < 0x300 || c > 0x36F)
                bare.append(known >= 0 && known % 2 == 0 ? UNACCENTED.charAt(known + 1) : c);
        }
        return Normalizer.normalize(bare, Normalizer.Form.NFC);
    }

    private static boolean isLetter(int c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isWordCharacter(char c) {
        return (c >= 'a' && c <= 'z')
                || (c >= '0' && c <= '9')
                || (c >= 128 && !isWide(c) && !Character.isSurrogate(c));
    }

    /** Whether a character is Thai, Lao, kana, Hangul or an ideograph. These are indexed singly and in pairs. */
    static boolean isWide(char c) {
        return (c >= 0xE00 && c <= 0xEFF)
                || (c >= 0x3005 && c <= 0x9FFF)
                || (c >= 0xAC00 && c <= 0xD7AF)
                || (c >= 0xD840 && c <= 0xD8BF);
    }

    private static boolean follows(char[] text, int at, String marks) {
        return charAt(text, at) == marks.charAt(0) && (marks.length() == 1 || charAt(text, at + 1) == marks.charAt(1));
    }

    private static char charAt(char[] text, int at) {
        return at >= 0 && at < text.length ? text[at] : ' ';
    }
}
