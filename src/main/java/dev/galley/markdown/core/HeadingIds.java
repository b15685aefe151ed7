package dev.galley.markdown.core;

import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Flavour.Trait;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Node;

/** Each tool's way from a heading's text to its id. */
public final class HeadingIds {
    private static final Pattern DASH = Pattern.compile("-{2,3}");
    private static final Pattern OTHER_MARK = Pattern.compile("[\\p{M}&&\\P{IsAlphabetic}]");
    private static final Pattern VAULT_SPACE = Pattern.compile("[\\s\\p{Punct}&&[^'_-]]++");

    private HeadingIds() {}

    /** A heading's text as a table of contents shows it. */
    public static String title(Node heading, Flavour flavour) {
        return flavour.has(Trait.FOREIGN) ? Inlines.words(heading).strip() : Inlines.plainText(heading);
    }

    /** The text that a heading's id is made from. */
    public static String text(Node heading, Flavour flavour) {
        if (!flavour.has(Trait.FOREIGN)) return Inlines.plainText(heading);
        return Inlines.words(
                heading,
                typed -> flavour.has(Trait.DASHLESS_IDS) ? DASH.matcher(typed).replaceAll("") : typed);
    }

    public static String slug(String title, Flavour flavour) {
        if (flavour.has(Trait.GITHUB_HEADINGS) || flavour.has(Trait.KRAMDOWN))
            return Inlines.slug(title.replace(' ', '-'));
        // Obsidian takes punctuation for a space when it looks for a heading.
        if (flavour.has(Trait.VAULT))
            return Inlines.slug(VAULT_SPACE.matcher(title).replaceAll(" "));
        if (flavour.has(Trait.ALPHABETIC_IDS))
            return Inlines.slug(
                    OTHER_MARK.matcher(title.strip().replace(' ', '-')).replaceAll(""));
        if (!flavour.has(Trait.PYTHON_IDS)) return Inlines.slug(title);
        String letters = flavour.has(Trait.ASCII_IDS)
                ? Normalizer.normalize(title, Normalizer.Form.NFKD).replaceAll("\\P{ASCII}", "")
                : title;
        return letters.replaceAll("[^\\p{L}\\p{N}_\\s-]", "")
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll(
                        "(?:\\s|" + Pattern.quote(flavour.separator().isEmpty() ? " " : flavour.separator()) + ")++",
                        Matcher.quoteReplacement(flavour.separator()));
    }

    /** What stands before the number of a repeated id: {@code usage-1} or {@code usage_1}. */
    public static String repeatSeparator(Flavour flavour) {
        return flavour.has(Trait.PYTHON_IDS) ? "_" : "-";
    }
}
