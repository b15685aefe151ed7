package dev.galley.markdown;

import dev.galley.site.Settings;
import java.util.Set;

/**
 * Which Markdown a text is in.
 *
 * @param page false for that of the {@code markdown} filter, which keeps to markdown-it
 * @param off the additions that a page does without
 */
record Dialect(boolean page, Set<Settings.Addition> off) {
    static final Dialect FILTER = new Dialect(false, Set.of());

    boolean has(Settings.Addition addition) {
        return page && !off.contains(addition);
    }
}
