package dev.galley.html;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jsoup.parser.Parser;

/**
 * Cuts HTML into tags, text and comments by the rules of the HTML standard, without building a tree. It is used for
 * work that is done on every page, where parsing would take longer than the rest of an export. Every character belongs
 * to exactly one token. {@code HtmlTokenizerTest} compares its results with the parser's.
 */
public final class HtmlTokenizer {
    public enum Kind {
        /** Characters that stand for themselves. */
        TEXT,
        /** A character reference, such as &amp;lt;. See {@link #characters}. */
        REFERENCE,
        /**
         * What an element such as {@code script} or {@code textarea} holds, in which no tag counts but its own end tag.
         */
        RAW_TEXT,
        START_TAG,
        END_TAG,
        /**
         * A comment, or something else that a browser does not show: a doctype, {@code <?x?>}, or a tag that never
         * ends.
         */
        COMMENT
    }

    private static final Set<String> RAW =
            Set.of("script", "style", "textarea", "title", "iframe", "xmp", "noembed", "noframes");
    private static final String CDATA = "<![CDATA[";

    private final String html;
    private final char[] chars;
    private Kind kind = Kind.TEXT;
    private int start;
    private int end;
    private String name = "";
    private boolean selfClosing;
    private boolean rawElement;

    /** How many {@code svg} and {@code math} elements are open. Inside them no element holds raw text. */
    private int openSvgs;

    private int openMaths;

    public HtmlTokenizer(String html) {
        this.html = html;
        chars = html.toCharArray();
    }

    /** Moves to the next token, and returns false if there is none. */
    public boolean next() {
        boolean raw = opensRawElement() && !isInForeignContent();
        start = end;
        if (start == chars.length) return false;
        if (raw && readRawText()) return true;
        char first = charAt(start);
        if (!(first == '<' && readMarkup()) && !(first == '&' && readReference())) readText();
        return true;
    }

    public Kind kind() {
        return kind;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** The token as it is written. */
    public String written() {
        return html.substring(start, end);
    }

    /** The name of a tag, in lower case. For raw text, that of the element that holds it. */
    public String name() {
        return name;
    }

    public boolean opens(String element) {
        return kind == Kind.START_TAG && name.equals(element);
    }

    public boolean closes(String element) {
        return kind == Kind.END_TAG && name.equals(element);
    }

    /** Whether a tag ends in {@code />}. That closes an element only in SVG and MathML. */
    public boolean isSelfClosing() {
        return selfClosing;
    }

    /** Whether an {@code svg} or {@code math} element is open. */
    public boolean isInForeignContent() {
        return openSvgs + openMaths > 0;
    }

    /** Whether this is the start tag of an element that holds raw text, unless it is in foreign content. */
    public boolean opensRawElement() {
        return kind == Kind.START_TAG && rawElement;
    }

    /** The text that a reference stands for. */
    public String characters() {
        String written = written();
        return switch (written) {
            case "&amp;" -> "&";
            case "&lt;" -> "<";
            case "&gt;" -> ">";
            case "&quot;" -> "\"";
            default -> Parser.unescapeEntities(written, false);
        };
    }

    /**
     * A start tag's attributes by their names in lower case, with references resolved. Of two with one name, the first
     * counts.
     */
    public Map<String, String> attributes() {
        Map<String, String> found = new LinkedHashMap<>();
        for (Attributes each = new Attributes(start + 1 + name.length()); each.next(); ) {
            String value = html.substring(each.valueStart, each.valueEnd);
            found.putIfAbsent(
                    html.substring(each.nameStart, each.nameEnd).toLowerCase(Locale.ROOT),
                    value.indexOf('&') < 0 ? value : Parser.unescapeEntities(value, true));
        }
        return found;
    }

    public Optional<String> attribute(String name) {
        return Optional.ofNullable(attributes().get(name));
    }

    /** Whether a start tag is only its name, as {@code <p>} is. */
    public boolean isBare() {
        return end - start == name.length() + 2;
    }

    private void readText() {
        int at = start + 1;
        while (at < chars.length && chars[at] != '<' && chars[at] != '&') at++;
        take(Kind.TEXT, at);
    }

    private boolean readReference() {
        int at = charAt(start + 1) == '#' ? start + 2 : start + 1;
        int first = at;
        while (isLetter(at) || (charAt(at) >= '0' && charAt(at) <= '9')) at++;
        return at > first && take(Kind.REFERENCE, charAt(at) == ';' ? at + 1 : at);
    }

    private boolean readRawText() {
        int at = indexOrEnd("</", start);
        while (at < chars.length
                && !(html.regionMatches(true, at + 2, name, 0, name.length()) && endsName(at + 2 + name.length())))
            at = indexOrEnd("</", at + 2);
        return at > start && take(Kind.RAW_TEXT, at);
    }

    /** False if the {@code <} is only text, as in {@code a < b}. */
    private boolean readMarkup() {
        if (isLetter(start + 1)) return readTag(Kind.START_TAG, start + 1);
        if (charAt(start + 1) == '/' && isLetter(start + 2)) return readTag(Kind.END_TAG, start + 2);
        if (html.startsWith("<!--", start)) return take(Kind.COMMENT, commentEnd());
        if (html.startsWith(CDATA, start) && isInForeignContent()) return take(Kind.RAW_TEXT, after("]]>", start));
        boolean unshown = html.startsWith("<!", start)
                || html.startsWith("<?", start)
                || (html.startsWith("</", start) && start + 2 < chars.length);
        return unshown && take(Kind.COMMENT, after(">", start));
    }

    /** A comment ends at {@code -->} or {@code --!>}. {@code <!-->} is a whole one. */
    private int commentEnd() {
        for (int at = html.indexOf("--", start + 2); at >= 0; at = html.indexOf("--", at + 1)) {
            if (charAt(at + 2) == '>') return at + 3;
            if (html.startsWith("!>", at + 2) && at >= start + 4) return at + 4;
        }
        return chars.length;
    }

    private boolean readTag(Kind tag, int nameStart) {
        int nameEnd = nameStart;
        while (nameEnd < chars.length && !endsName(nameEnd)) nameEnd++;
        Attributes attributes = new Attributes(nameEnd);
        int lastEnd = nameEnd;
        while (attributes.next()) lastEnd = attributes.at;
        if (attributes.at == chars.length) return take(Kind.COMMENT, chars.length);
        name = html.substring(nameStart, nameEnd).toLowerCase(Locale.ROOT);
        rawElement = tag == Kind.START_TAG && RAW.contains(name);
        // In <a href=x/> the slash is part of the value.
        selfClosing = attributes.at > lastEnd && charAt(attributes.at - 1) == '/';
        int opened = tag == Kind.END_TAG ? -1 : selfClosing ? 0 : 1;
        if (name.equals("svg")) openSvgs = Math.max(0, openSvgs + opened);
        if (name.equals("math")) openMaths = Math.max(0, openMaths + opened);
        return take(tag, attributes.at + 1);
    }

    /**
     * Goes over the attributes of one tag. After the last, {@link #at} is at the tag's {@code >} or the end of the
     * HTML.
     */
    private final class Attributes {
        int at;
        int nameStart;
        int nameEnd;
        int valueStart;
        int valueEnd;

        Attributes(int at) {
            this.at = at;
        }

        boolean next() {
            while (isSpace(at) || charAt(at) == '/') at++;
            if (at == chars.length || charAt(at) == '>') return false;
            nameStart = at++;
            while (at < chars.length && !endsName(at) && charAt(at) != '=') at++;
            nameEnd = valueStart = valueEnd = at;
            skipSpace();
            if (charAt(at) == '=') readValue();
            return true;
        }

        private void readValue() {
            at++;
            skipSpace();
            if (charAt(at) == '"' || charAt(at) == '\'') {
                valueStart = at + 1;
                valueEnd = indexOrEnd(charAt(at) == '"' ? "\"" : "'", valueStart);
                at = Math.min(chars.length, valueEnd + 1);
            } else {
                valueStart = at;
                while (at < chars.length && !isSpace(at) && charAt(at) != '>') at++;
                valueEnd = at;
            }
        }

        private void skipSpace() {
            while (isSpace(at)) at++;
        }
    }

    private boolean take(Kind found, int to) {
        kind = found;
        end = to;
        return true;
    }

    private boolean endsName(int at) {
        return isSpace(at) || charAt(at) == '/' || charAt(at) == '>';
    }

    /** Gives 0 past the end. */
    private char charAt(int at) {
        return at < chars.length ? chars[at] : 0;
    }

    private boolean isSpace(int at) {
        char c = charAt(at);
        return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
    }

    private boolean isLetter(int at) {
        char c = charAt(at);
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    private int indexOrEnd(String text, int from) {
        int found = html.indexOf(text, from);
        return found < 0 ? chars.length : found;
    }

    private int after(String text, int from) {
        return Math.min(chars.length, indexOrEnd(text, from) + text.length());
    }
}
