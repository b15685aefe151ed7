package dev.galley.markdown.core;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Problem;
import dev.galley.site.settings.Flavour;
import dev.galley.site.text.Text;
import dev.galley.site.text.Trace;
import dev.galley.site.words.LayoutWords;
import java.util.Optional;
import org.commonmark.internal.util.Escaping;

/** What a syntax may ask of the site. Each default is the answer for a text that belongs to no site. */
public interface SiteQueries {

    /** A name for the text that is the same on every machine. */
    default String name() {
        return "";
    }

    /** If it is on, the HTML of the text is known to it, and so are the strings that the other methods are given. */
    default Trace trace() {
        return Trace.OFF;
    }

    default Flavour flavour() {
        return Flavour.GALLEY;
    }

    /** Where the text is embedded in another, the heading or {@code ^block} that is wanted of it; empty for all. */
    default Optional<String> embeddedPart() {
        return Optional.empty();
    }

    /** The HTML of a note, or of a part of it. Empty if it is no note, or cannot be shown here. */
    default Optional<String> embed(String name, String part) {
        return Optional.empty();
    }

    /** Where a link or image that is written in the text must point. */
    default String follow(String url) {
        return url;
    }

    /** As {@link #follow}, for the URLs in a piece of HTML on another tool's page. */
    default String followInHtml(String html) {
        return html;
    }

    /** A URL, as the text would write it, of the published file that has a name or path, with or without {@code .md}. */
    default Optional<String> wikiTarget(String name) {
        return Optional.empty();
    }

    /** One of the layout's words, in the page's language. */
    default String word(String key) {
        return String.valueOf(LayoutWords.of("en").get(key));
    }

    default boolean hasComponent(String name) {
        return false;
    }

    /** The HTML that a component makes. */
    default String component(String name, Table arguments, String content) {
        return content;
    }

    /** The text of a file in the content folder. */
    default Optional<Text> file(String name) {
        return Optional.empty();
    }

    /** A formula in plain characters, escaped for HTML. It stands at an offset of the text's HTML. */
    default String plainFormula(String tex, String html, int offset) {
        return Escaping.escapeHtml(tex);
    }

    default void warn(Problem warning) {}

    /** Whether the author has said that what a warning is about is meant as it stands. */
    default boolean isMeant(Problem warning) {
        return false;
    }
}
