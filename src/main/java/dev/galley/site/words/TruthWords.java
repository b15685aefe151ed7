package dev.galley.site.words;

import dev.galley.platform.Resources;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** Reads a word that says yes or no, such as {@code WAHR}, {@code non} or a tick. */
public final class TruthWords {
    private static final Map<String, Boolean> MEANINGS = read();

    private TruthWords() {}

    private static Map<String, Boolean> read() {
        Map<String, Boolean> meanings = new HashMap<>(Map.of("", false));
        Properties lists = Resources.properties("site/truth.properties");
        for (String key : lists.stringPropertyNames()) {
            for (String word : lists.getProperty(key).split(" ")) meanings.put(word, key.startsWith("yes."));
        }
        return meanings;
    }

    /** It is empty for a word that is not known. An empty text says no. */
    public static Optional<Boolean> meaningOf(String word) {
        // A tick may be followed by the character that asks for it in colour.
        String plain = Normalizer.normalize(word, Normalizer.Form.NFC)
                .replace("\uFE0F", "")
                .replace('\u00A0', ' ');
        return Optional.ofNullable(MEANINGS.get(plain.strip().toLowerCase(Locale.ROOT)));
    }
}
