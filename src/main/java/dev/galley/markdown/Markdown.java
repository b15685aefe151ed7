package dev.galley.markdown;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Galley's two dialects of Markdown: that of pages, and the smaller one of the {@code markdown} filter. Safe for any thread. */
public final class Markdown {
    /** A heading, with its text free of markup. The id is empty where anchors were not asked for. */
    public record Section(int level, String id, String title) {}

    /** A heading where it is written. Lines count from 0, and from the start of the file. */
    public record PlacedSection(Section section, int line) {}

    /**
     * A text as HTML.
     *
     * @param hasOwnHtml whether it has HTML, attributes or components of the author's, whose URLs are not links of Markdown's
     */
    public record Rendered(String html, List<Section> headings, boolean hasOwnHtml) {}

    private static final Converter CONVERTER = new Converter(Syntaxes.ALL, true);

    private Markdown() {}

    /**
     * Turns Markdown in the filter's dialect into HTML.
     *
     * @param start the offset at which the Markdown begins
     * @param anchors whether headings get ids
     * @param links applied to the destination of each link and image
     */
    public static Rendered render(Text text, int start, boolean anchors, UnaryOperator<String> links) {
        return CONVERTER.filter(text, start, anchors, links);
    }

    /** Turns the Markdown of a page into HTML. */
    public static Rendered page(Text text, int start, boolean anchors, Set<Settings.Addition> off, MarkdownSite site) {
        return CONVERTER.page(text, start, anchors, off, site);
    }

    /** The headings of a page, with the ids that {@link #page} gives them. Nothing of the site is asked. */
    public static List<PlacedSection> headings(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        return CONVERTER.headings(text, start, new Dialect(true, off, flavour));
    }

    /** The text of the heading that opens a page, if a first-level one does. Nothing of the site is asked. */
    public static Optional<String> title(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        return CONVERTER.title(text, start, new Dialect(true, off, flavour));
    }
}
