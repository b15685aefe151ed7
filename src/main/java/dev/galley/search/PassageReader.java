package dev.galley.search;

import dev.galley.html.HtmlTokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Cuts HTML into passages at its headings, keeping only the text that a reader sees. */
public final class PassageReader {
    /** The elements that hold no words of a page's. */
    public static final Set<String> SKIPPED = Set.of(
            "script",
            "style",
            "nav",
            "template",
            "svg",
            "noscript",
            "textarea",
            "iframe",
            "title",
            "noembed",
            "noframes");

    private static final Set<String> INLINE = Set.of(
            "a", "abbr", "b", "code", "del", "em", "i", "ins", "kbd", "mark", "s", "samp", "small", "span", "strong",
            "sub", "u", "var", "wbr");
    private static final Set<String> HEADINGS = Set.of("h1", "h2", "h3", "h4", "h5", "h6");

    private final HtmlTokenizer tokens;
    private final char[] html;

    /** The text so far. It is written over the start of {@link #html}, since it is never longer than what has been read. */
    private int length;

    private final List<Passage> passages = new ArrayList<>();
    private String id = "";
    private String heading = "";

    private PassageReader(String source) {
        tokens = new HtmlTokenizer(source);
        html = source.toCharArray();
    }

    /** The first is that of the top of the page, with its opening {@code h1} if it has one. */
    public static List<Passage> read(String html) {
        PassageReader reader = new PassageReader(html);
        while (reader.tokens.next()) reader.readToken();
        reader.passages.add(new Passage(reader.id, reader.heading, reader.take()));
        return reader.passages;
    }

    private void readToken() {
        switch (tokens.kind()) {
            case TEXT, RAW_TEXT -> {
                for (int at = tokens.start(), end = tokens.end(); at < end; at++) add(html[at]);
            }
            case REFERENCE -> {
                for (char c : tokens.characters().toCharArray()) add(c);
            }
            case START_TAG -> startTag(tokens.name());
            case END_TAG -> {
                if (HEADINGS.contains(tokens.name())) heading = take();
                else if (!INLINE.contains(tokens.name())) add(' ');
            }
            case COMMENT -> {}
        }
    }

    /** A run of white space becomes one space, and none starts the text. */
    private void add(char c) {
        if (c > ' ') html[length++] = c;
        else if (length > 0 && html[length - 1] != ' ') html[length++] = ' ';
    }

    private String take() {
        String text = new String(html, 0, length > 0 && html[length - 1] == ' ' ? length - 1 : length);
        length = 0;
        return text;
    }

    private void startTag(String name) {
        if (HEADINGS.contains(name)) startHeading(name);
        else if (!INLINE.contains(name)) add(' ');
        if (SKIPPED.contains(name)) skipElement(name);
    }

    private void startHeading(String name) {
        boolean isTitle = name.equals("h1") && length == 0 && heading.isEmpty() && passages.isEmpty();
        if (isTitle) return;
        passages.add(new Passage(id, heading, take()));
        heading = "";
        // A heading without an id is reached through the heading before it.
        id = tokens.attribute("id").orElse(id);
    }

    private void skipElement(String name) {
        int depth = 0;
        do {
            if (tokens.opens(name) && !(name.equals("svg") && tokens.isSelfClosing())) depth++;
            else if (tokens.closes(name)) depth--;
            // A heading ends an svg that was never closed.
            if (name.equals("svg")
                    && tokens.kind() == HtmlTokenizer.Kind.START_TAG
                    && HEADINGS.contains(tokens.name())) {
                startHeading(tokens.name());
                return;
            }
        } while (depth > 0 && tokens.next());
    }
}
