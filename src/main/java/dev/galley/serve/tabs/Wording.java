package dev.galley.serve.tabs;

import dev.galley.site.path.SitePath;
import dev.galley.site.text.Text;
import dev.galley.source.format.FrontMatter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;

/**
 * The words of a page and its pairs of neighbouring words, by which two versions of one file are recognised. Tags, and
 * all of the front matter but the title, are left out, since unrelated pages share those.
 */
record Wording(Set<String> phrases) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final double LEAST_KEPT = 0.6;
    private static final double LEAST_LIKENESS_LATER = 0.9;

    /** An editor that renames by deleting and writing has done both within this time. */
    private static final Duration AT_ONCE = Duration.ofSeconds(3);

    /** A writer who cuts a file and pastes it elsewhere takes longer. */
    private static final Duration LONGEST_GAP = Duration.ofMinutes(1);

    static Wording of(SitePath file, Text text) {
        Set<String> phrases = new HashSet<>();
        String previous = "";
        for (String word : BETWEEN_WORDS.split(proseOf(file, text), -1)) {
            if (word.isEmpty()) continue;
            phrases.add(word);
            if (!previous.isEmpty()) phrases.add(previous + " " + word);
            previous = word;
        }
        // A page without words is known only by being the very same.
        return new Wording(phrases.isEmpty() ? Set.of(text.content()) : phrases);
    }

    private static String proseOf(SitePath file, Text text) {
        if (file.isHtml()) return Jsoup.parse(text.content()).text();
        FrontMatter front = FrontMatter.ofProject(text);
        String title = front.fields().get("title") instanceof String written ? written : "";
        return title + "\n" + text.content().substring(front.bodyStart());
    }

    /**
     * Whether this has most of an earlier text, and is not so much longer that it could have it by chance.
     *
     * @param gap from when the earlier one went to when this came. The longer it is, the less may have changed
     */
    boolean mayBeRevisionOf(Wording earlier, Duration gap) {
        if (gap.compareTo(LONGEST_GAP) > 0) return false;
        if (gap.compareTo(AT_ONCE) > 0) return likenessTo(earlier) >= LEAST_LIKENESS_LATER;
        int size = earlier.phrases.size();
        return sharedWith(earlier) >= LEAST_KEPT * size && phrases.size() <= 2 * size;
    }

    /** From 0, for nothing in common, to 1. */
    double likenessTo(Wording other) {
        return 2.0 * sharedWith(other) / (phrases.size() + other.phrases.size());
    }

    private long sharedWith(Wording other) {
        return phrases.stream().filter(other.phrases::contains).count();
    }
}
