package dev.galley.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds a few of a page's links, with their places, without parsing the page. A mistake in a layout is on every page, and a parse
 * of each would slow that build by a fifth. It gives up wherever the parser might not take a tag as the tokenizer does.
 */
public final class WantedLinks {
    /** The parser keeps these tags wherever they stand, and their attributes alone say what they link to. */
    private static final Set<String> HOLDERS = Set.of("a", "img", "link", "script", "area", "video", "audio");

    /** After one of these, the parser may drop tags or take them for text. */
    private static final Set<String> UNUSUAL = Set.of("select", "noscript", "template", "plaintext", "math");

    /** What an icon is drawn with. Any other tag might end the SVG early, or keep it from ending. */
    private static final Set<String> SHAPES =
            Set.of("svg", "g", "path", "circle", "rect", "line", "polyline", "polygon", "use");

    private WantedLinks() {}

    /** The links that a parse would find in the tags that have a wanted URL. It is empty if the page has to be parsed. */
    public static Optional<List<Reference>> in(String html, Predicate<String> wanted) {
        List<Integer> places = UrlScan.placesOf(html, wanted).orElse(null);
        if (places == null) return Optional.empty();
        List<Reference> found = new ArrayList<>();
        HtmlTokenizer tokens = new HtmlTokenizer(html);
        for (int next = 0; next < places.size() && tokens.next(); ) {
            if (isUnusual(tokens)) return Optional.empty();
            if (places.get(next) >= tokens.end()) continue;
            while (next < places.size() && places.get(next) < tokens.end()) next++;
            if (tokens.kind() == HtmlTokenizer.Kind.TEXT) continue;
            if (!isHolder(tokens)) return Optional.empty();
            found.addAll(tokens.references());
        }
        return Optional.of(found);
    }

    private static boolean isUnusual(HtmlTokenizer tokens) {
        return switch (tokens.kind()) {
            case START_TAG, END_TAG ->
                tokens.isInForeignContent() ? !SHAPES.contains(tokens.name()) : UNUSUAL.contains(tokens.name());
            case COMMENT, RAW_TEXT -> tokens.isInForeignContent();
            case TEXT, REFERENCE -> false;
        };
    }

    /** A script that is written in the page may be a module, whose imports are links too. */
    private static boolean isHolder(HtmlTokenizer tokens) {
        return tokens.kind() == HtmlTokenizer.Kind.START_TAG
                && HOLDERS.contains(tokens.name())
                && !(tokens.opens("script") && tokens.attribute("src").isEmpty());
    }
}
