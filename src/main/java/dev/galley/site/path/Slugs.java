package dev.galley.site.path;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.galley.platform.Digests;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns a text, such as a title or a tag, into a name for a URL. */
public final class Slugs {
    private static final Pattern LATIN_ACCENT = Pattern.compile("(?<=\\p{IsLatin})\\p{M}++");

    /** Matches what separates words: anything but letters, digits and accents, and an accent that follows no letter. */
    private static final Pattern WORD_SEPARATOR =
            Pattern.compile("[^\\p{L}\\p{N}\\p{M}]++|(?<![\\p{L}\\p{M}])\\p{M}++");

    private static final Map<String, String> ASCII_SPELLINGS = Map.of(
            "#", " sharp ", "+", " plus ", "ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ı", "i");
    private static final int LONGEST = 60;

    private Slugs() {}

    /**
     * Returns the slug of a text: {@code Café & C#} gives {@code cafe-c-sharp}. Letters of every script are kept, and
     * only Latin ones lose their accents. A text such as {@code ?!} gives an empty slug.
     */
    public static String of(String text) {
        String lower = LATIN_ACCENT
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFD).toLowerCase(Locale.ROOT))
                .replaceAll("");
        for (Map.Entry<String, String> sign : ASCII_SPELLINGS.entrySet())
            lower = lower.replace(sign.getKey(), sign.getValue());
        return Normalizer.normalize(
                WORD_SEPARATOR.matcher(lower).replaceAll(" ").strip().replaceAll(" ++", "-"), Normalizer.Form.NFC);
    }

    /** A slug that every system can have as a folder: never empty, too long, or the name of a device. */
    public static String forFolder(String text) {
        String slug = of(text);
        if (slug.isEmpty())
            slug = text.strip().codePoints().mapToObj(Integer::toHexString).collect(joining("-", "u", ""));
        if (slug.codePointCount(0, slug.length()) > LONGEST)
            return apart(slug.substring(0, slug.offsetByCodePoints(0, LONGEST - 10)), text);
        return new SitePath(slug).isReservedOnWindows() ? slug + "_" : slug;
    }

    /** Adds a short hash of the text to its slug, so that two texts with the same slug get different names. */
    public static String apart(String slug, String text) {
        return slug + "-" + HexFormat.of().formatHex(Digests.of(256, text.getBytes(UTF_8)), 0, 3);
    }
}
