package dev.galley.site.words;

import dev.galley.platform.Resources;
import dev.galley.site.page.Table;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The default layout's own words, in each language that it has. */
public final class LayoutWords {
    private static final Set<String> RIGHT_TO_LEFT =
            Set.of("ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi");
    private static final Map<String, Table> BY_LANGUAGE = new ConcurrentHashMap<>();

    private LayoutWords() {}

    /** Returns the words for a language tag such as {@code pt-BR}. English is used for any that are not translated. */
    public static Table of(String lang) {
        return BY_LANGUAGE.computeIfAbsent(language(lang), language -> {
            Properties words = Resources.properties("site/words/en.properties");
            Resources.findBeside("site/words/en.properties", language + ".properties")
                    .ifPresent(found -> words.putAll(Resources.properties("site/words/" + language + ".properties")));
            return new Table(words.stringPropertyNames().stream()
                    .collect(Collectors.toMap(key -> key, words::getProperty, (one, other) -> one, TreeMap::new)));
        });
    }

    public static boolean isRightToLeft(String lang) {
        String lower = lang.toLowerCase(Locale.ROOT);
        return (RIGHT_TO_LEFT.contains(language(lang)) && !lower.contains("-latn"))
                || lower.contains("-arab")
                || lower.contains("-hebr");
    }

    private static String language(String lang) {
        int end = 0;
        while (end < lang.length() && Character.isLetter(lang.charAt(end))) end++;
        return lang.substring(0, end).toLowerCase(Locale.ROOT);
    }
}
