package dev.galley.html;

import dev.galley.css.CssUrls;
import dev.galley.site.text.Escaping;
import dev.galley.site.text.Text;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Range;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Where a URL is written in a page, a stylesheet or a script. It may lie in a value that lies in another, as in
 * {@code style="background: url(a.png)"}.
 *
 * @param outer the value that holds it, or null if the text itself does
 * @param start counts from the start of what holds it, and lies inside any quotes
 * @param value what is written there, with its escapes resolved
 */
public record WrittenUrl(@Nullable WrittenUrl outer, int start, int end, String value, Syntax syntax) {
    /** How a value is escaped. */
    enum Syntax {
        ATTRIBUTE,
        CSS,
        SCRIPT,
        /** One URL of a {@code srcset}, which a space would end. */
        CANDIDATE,
        NONE
    }

    /** The patterns are compiled only for a site that has something to report or to move. */
    private static final class Escapings {
        static final Pattern REFERENCE = Pattern.compile("&#?\\w++;?");
        static final Pattern CSS = Pattern.compile("(?s)\\\\(?:\\p{XDigit}{1,6}+\\s?|.)");
        static final Pattern NOTHING = Pattern.compile("(?!)");

        static Escaping of(Syntax syntax, boolean quoted) {
            return switch (syntax) {
                case ATTRIBUTE ->
                    new Escaping(
                            REFERENCE,
                            escape -> Parser.unescapeEntities(escape, true),
                            text -> Optional.of(inAttribute(text, quoted)));
                case CSS -> new Escaping(CSS, CssUrls::unescape, text -> Optional.of(CssUrls.escape(text, quoted)));
                case SCRIPT -> refusing("\"'\\\n");
                case CANDIDATE -> refusing(" \t\n");
                case NONE -> refusing("");
            };
        }

        private static String inAttribute(String text, boolean quoted) {
            String escaped = HtmlPage.escape(text).replace("'", "&#39;");
            return quoted ? escaped : escaped.replace(" ", "&#32;");
        }

        private static Escaping refusing(String characters) {
            return new Escaping(
                    NOTHING,
                    escape -> escape,
                    text -> Optional.of(text).filter(all -> all.chars().noneMatch(c -> characters.indexOf(c) >= 0)));
        }
    }

    /** The value, as a part of the text in which it was found. */
    public Text in(Text whole) {
        Text holder = outer == null ? whole : outer.in(whole);
        int from = Math.max(0, Math.min(start, holder.content().length()));
        int to = Math.max(from, Math.min(end, holder.content().length()));
        boolean quoted = from > 0 && "\"'".indexOf(holder.content().charAt(from - 1)) >= 0;
        return holder.unescaped(from, to, value, Escapings.of(syntax, quoted));
    }

    /** Where it starts in the whole text, or where the outermost value that holds it does. */
    int offset() {
        return outer == null ? start : outer.offset();
    }

    /** The same place, when the text in which it was found is itself a value. */
    WrittenUrl inside(WrittenUrl holder) {
        return new WrittenUrl(outer == null ? holder : outer.inside(holder), start, end, value, syntax);
    }

    WrittenUrl shifted(int by) {
        return outer == null
                ? new WrittenUrl(null, start + by, end + by, value, syntax)
                : new WrittenUrl(outer.shifted(by), start, end, value, syntax);
    }

    /** The place of an attribute's whole value. */
    public static WrittenUrl of(Attribute attribute) {
        Range range = attribute.sourceRange().valueRange();
        return new WrittenUrl(null, range.startPos(), range.endPos(), attribute.getValue(), Syntax.ATTRIBUTE);
    }
}
