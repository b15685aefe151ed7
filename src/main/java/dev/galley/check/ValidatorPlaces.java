package dev.galley.check;

import dev.galley.html.HtmlTokenizer;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.xml.sax.SAXParseException;

/** Turns the line and column that the Nu Html Checker gives for an error into the stretch that is at fault. */
final class ValidatorPlaces {
    private final Text given;
    private final boolean stylesheet;

    /** For the last character of each tag, where that tag starts. */
    private final Map<Integer, Integer> tagStarts = new HashMap<>();

    /** Where the text of each style element starts. */
    private final NavigableSet<Integer> styles = new TreeSet<>();

    ValidatorPlaces(Text given, Validators.Language language) {
        this.given = given;
        stylesheet = language == Validators.Language.CSS;
        for (HtmlTokenizer tokens = new HtmlTokenizer(stylesheet ? "" : given.content()); tokens.next(); ) {
            HtmlTokenizer.Kind kind = tokens.kind();
            if (kind == HtmlTokenizer.Kind.START_TAG || kind == HtmlTokenizer.Kind.END_TAG)
                tagStarts.put(tokens.end() - 1, tokens.start());
            else if (kind == HtmlTokenizer.Kind.RAW_TEXT && tokens.name().equals("style")) styles.add(tokens.start());
        }
    }

    /** The checker names the last character of what it objects to. */
    Span of(SAXParseException error) {
        // The checker wraps a stylesheet in a style element, which takes a line.
        int line = Math.max(0, error.getLineNumber() - (stylesheet ? 2 : 1));
        int lineStart = given.lineStart(line);
        int lineEnd = given.lineEnd(line);
        int column = Math.max(0, error.getColumnNumber() - 1);
        int last = Math.min(lineEnd, lineStart + column);
        Integer tagStart = tagStarts.get(last);
        if (tagStart != null) return given.span(tagStart, last + 1);
        // On the first line of a style element, the checker counts columns from the end of the start tag.
        Integer style = styles.ceiling(lineStart);
        if (style != null
                && style < lineEnd
                && String.valueOf(error.getMessage()).startsWith("CSS:")) last = Math.min(lineEnd, style + column);
        return given.span(last, last);
    }
}
