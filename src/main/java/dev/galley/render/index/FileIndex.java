package dev.galley.render.index;

import dev.galley.markdown.Markdown;
import dev.galley.site.text.Span;
import java.util.List;
import java.util.Map;

/**
 * What one source links to, and what can be linked to in it.
 *
 * @param links each as the source's own output reads it
 * @param fields the other texts of its front matter, by their keys. One is a link only if an output takes it for a path
 * @param headings those of Markdown, with any that the source includes from other files
 * @param anchors the place of each id that a fragment can name
 */
public record FileIndex(
        List<LinkUse> links,
        Map<String, LinkUse> fields,
        List<Markdown.PlacedSection> headings,
        Map<String, Span> anchors) {}
