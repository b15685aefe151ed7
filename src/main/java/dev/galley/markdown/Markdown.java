package dev.galley.markdown;

import dev.galley.markdown.core.Dialect;
import dev.galley.markdown.page.MarkdownSite;
import dev.galley.site.settings.Flavour;
import dev.galley.site.settings.Settings;
import dev.galley.site.text.Link;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Galley's two dialects of Markdown: that of pages, and the smaller one of the {@code markdown} filter. Safe for any thread. */
public final class Markdown {
    /**
     * A heading, with its text free of markup. The id is empty where anchors were not asked for.
     *
     * @param withMaths its text as HTML with an element for each formula, or empty if it has none
     */
    public record Section(int level, String id, String title, String withMaths) {}

    /**
     * A heading where it is written.
     *
     * @param text its words alone, without the marks of a heading, a list of attributes, or a vault's {@code ^id}
     */
    public record PlacedSection(Section section, Span whole, Span text) {
        /** Lines count from 0, and from the start of the file. */
        public int line() {
            return whole.line();
        }
    }

    /** An id that the author has written out, and where its name stands. For {@code ^a} in a vault the id is {@code block-a}. */
    public record Anchor(String id, Span name) {}

    /**
     * What a text names, and what it can be named by. Each list is in the order written.
     *
     * @param links a link by a label is listed at its definition, once
     * @param html the author's own blocks and tags, whose links are for the HTML parser to find
     * @param ids those of attribute lists, also on headings, of a vault's blocks, and of formulas
     * @param unused those of the links that reach no output: in a definition or footnote that nothing uses, or in a picture's description
     */
    public record Links(
            List<Link> links, List<Text> html, List<PlacedSection> headings, List<Anchor> ids, List<Link> unused) {}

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
        return render(text, start, anchors, links, Trace.OFF);
    }

    /** As {@link #render(Text, int, boolean, UnaryOperator)}, with HTML that the trace knows. */
    public static Rendered render(Text text, int start, boolean anchors, UnaryOperator<String> links, Trace trace) {
        return CONVERTER.filter(text, start, anchors, links, trace);
    }

    /** The links and anchors of a page. Nothing of the site is asked. */
    public static Links links(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        return CONVERTER.links(text, start, new Dialect(true, off, flavour));
    }

    /** The links and anchors of Markdown in the filter's dialect. */
    public static Links links(Text text, int start) {
        return CONVERTER.links(text, start, Dialect.FILTER);
    }

    /** The offsets of a page's fences and code spans. What is only indented does not count: a writer may not have meant it as code. */
    public static BitSet code(String markdown, Set<Settings.Addition> off, Flavour flavour) {
        return CONVERTER.code(markdown, new Dialect(true, off, flavour));
    }

    /** Turns the Markdown of a page into HTML. */
    public static Rendered page(Text text, int start, boolean anchors, Set<Settings.Addition> off, MarkdownSite site) {
        return CONVERTER.page(text, start, anchors, off, site);
    }

    /** As {@link #page}, for a short text. If it is one paragraph, that is left out, so that it can stand among words. */
    public static Rendered piece(Text text, Set<Settings.Addition> off, MarkdownSite site) {
        return CONVERTER.piece(text, off, site);
    }

    /** The headings of a page, with the ids that {@link #page} gives them. Nothing of the site is asked. */
    public static List<PlacedSection> headings(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        return links(text, start, off, flavour).headings();
    }

    /** The text of the heading that opens a page, if a first-level one does. Nothing of the site is asked. */
    public static Optional<String> title(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        return titleSection(text, start, off, flavour).map(Section::title);
    }

    /** The heading that gives the {@link #title}, with no id. */
    public static Optional<Section> titleSection(Text text, int start, Set<Settings.Addition> off, Flavour flavour) {
        return CONVERTER.title(text, start, new Dialect(true, off, flavour));
    }

    /** Whether a title that is not Markdown, such as one in front matter, is worth giving to {@link #withMaths}. */
    public static boolean mayHaveMaths(String title) {
        return title.indexOf('$') < title.lastIndexOf('$') || title.contains("\\(");
    }

    /** Such a title as HTML, in which only its formulas are markup. It is empty if there are none. */
    public static String withMaths(String title, Set<Settings.Addition> off, Flavour flavour) {
        return CONVERTER.withMaths(title, new Dialect(true, off, flavour));
    }
}
