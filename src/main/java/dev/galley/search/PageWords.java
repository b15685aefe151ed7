package dev.galley.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The words of one page, each with a weight. Three bits of the weight say roughly how often the word occurs, one
 * whether it is in a heading, and one whether it is in the title.
 */
public final class PageWords {
    static final int WEIGHT_BITS = 5;
    static final int IN_TITLE = 16;

    private static final int IN_HEADING = 8;
    private static final int[] COUNTS = {1, 2, 3, 4, 6, 10, 20};

    /**
     * Each entry is a word's number in the {@link Vocabulary}, shifted left by {@link #WEIGHT_BITS}, plus its weight.
     */
    final int[] entries;

    final int length;
    final int titleLength;

    private PageWords(int[] entries, int length, int titleLength) {
        this.entries = entries;
        this.length = length;
        this.titleLength = titleLength;
    }

    public static PageWords of(String title, List<Passage> passages, Vocabulary vocabulary) {
        WordCounter tally = new WordCounter();
        tally.read(title, IN_TITLE);
        int titleLength = tally.length;
        for (int i = 0; i < passages.size(); i++) {
            tally.read(passages.get(i).heading(), i == 0 ? IN_TITLE : IN_HEADING);
            tally.read(passages.get(i).text(), 0);
        }
        int[] entries = new int[tally.seen.size()];
        for (int i = 0; i < entries.length; i++) {
            CountedWord word = tally.seen.get(i);
            int level = 0;
            while (level < COUNTS.length && word.count >= COUNTS[level]) level++;
            entries[i] = vocabulary.numberOf(new String(word.text, word.start, word.end - word.start)) << WEIGHT_BITS
                    | word.places
                    | level;
        }
        return new PageWords(entries, tally.length, titleLength);
    }

    private static final class CountedWord {
        final char[] text;
        final int start;
        final int end;
        final int hash;
        int count;
        int places;

        CountedWord(char[] text, int start, int end, int hash) {
            this.text = text;
            this.start = start;
            this.end = end;
            this.hash = hash;
        }
    }

    /** Counts words in a hash table of ranges of the text, so that no string is made for each occurrence. */
    private static final class WordCounter implements Tokenizer.Words {
        final List<CountedWord> seen = new ArrayList<>();
        int length;

        private @Nullable CountedWord[] table = new CountedWord[512];
        private int place;

        void read(String text, int where) {
            place = where;
            Tokenizer.cut(text, this);
        }

        @Override
        public void add(char[] text, int start, int end, boolean counts) {
            int hash = 0;
            for (int i = start; i < end; i++) hash = (hash + text[i]) * 0x9E3779B1;
            int slot = slotOf(hash);
            CountedWord word = table[slot];
            while (word != null
                    && !(word.hash == hash && Arrays.equals(text, start, end, word.text, word.start, word.end))) {
                slot = (slot + 1) % table.length;
                word = table[slot];
            }
            if (word == null) {
                word = new CountedWord(text, start, end, hash);
                table[slot] = word;
                seen.add(word);
                if (seen.size() * 2 > table.length) grow();
            }
            word.count++;
            word.places |= place;
            if (counts) length++;
        }

        private int slotOf(int hash) {
            return (hash >>> 8) & (table.length - 1);
        }

        private void grow() {
            table = new CountedWord[table.length * 4];
            for (CountedWord word : seen) {
                int slot = slotOf(word.hash);
                while (table[slot] != null) slot = (slot + 1) % table.length;
                table[slot] = word;
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PageWords words
                && length == words.length
                && titleLength == words.titleLength
                && Arrays.equals(entries, words.entries);
    }

    @Override
    public int hashCode() {
        return length;
    }
}
