package dev.galley.markdown.core;

import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import java.util.Set;

/**
 * Which Markdown a text is in.
 *
 * @param page false for that of the {@code markdown} filter, which keeps to markdown-it
 * @param off the additions that a page does without
 */
public record Dialect(boolean page, Set<Settings.Addition> off, Flavour flavour) {
    public static final Dialect FILTER = new Dialect(false, Set.of(), Flavour.GALLEY);

    public boolean has(Flavour.Trait trait) {
        return flavour.has(trait);
    }

    public boolean has(Settings.Addition addition) {
        return page && !off.contains(addition);
    }
}
