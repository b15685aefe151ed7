package dev.galley.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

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

    // The classes of the characters that matter inside a tag, as bits. None of them comes after > in ASCII.
    private static final int SPACE = 1;
    private static final int SLASH = 2;
    private static final int CLOSE = 4;
    private static final int EQUALS = 8;
    private static final int DOUBLE_QUOTE = 16;
    private static final int SINGLE_QUOTE = 32;
    private static final int ENDS_NAME = SPACE | SLASH | CLOSE;
    private static final int[] CLASSES = new int['>' + 1];

    static {
        for (char space : " \t\n\r\f".toCharArray()) CLASSES[space] = SPACE;
        CLASSES['/'] = SLASH;
        CLASSES['>'] = CLOSE;
        CLASSES['='] = EQUALS;
        CLASSES['"'] = DOUBLE_QUOTE;
        CLASSES['\''] = SINGLE_QUOTE;
    }

    private static final int BOUNDS = 4;

    private final String html;
    private final char[] chars;
    private Kind kind = Kind.TEXT;
    private int start;
    private int end;
    private String name = "";
    private final @Nullable String[] names = new String[64];

    /** For each attribute of the tag, where its name starts and ends, and where its value does. */
    private int[] bounds = new int[8 * BOUNDS];

    private int attributeCount;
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
    boolean isInForeignContent() {
        return openSvgs + openMaths > 0;
    }

    /** Whether this is the start tag of an element that holds raw text, unless it is in foreign content. */
    private boolean opensRawElement() {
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
        for (int i = 0; i < attributeCount; i++)
            found.putIfAbsent(
                    html.substring(bounds[BOUNDS * i], bounds[BOUNDS * i + 1]).toLowerCase(Locale.ROOT),
                    attributeValue(i));
        return found;
    }

    public Optional<String> attribute(String name) {
        for (int i = 0; i < attributeCount; i++) {
            if (attributeIs(i, name)) return Optional.of(attributeValue(i));
        }
        return Optional.empty();
    }

    /** The URLs in a start tag's attributes, if its element were one of HTML's with no parent. */
    List<Reference> references() {
        Element element = new Element(name);
        attributes().forEach(element::attr);
        List<Reference> found = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (int at = 0; at < BOUNDS * attributeCount; at += BOUNDS) {
            String key = html.substring(bounds[at], bounds[at + 1]).toLowerCase(Locale.ROOT);
            if (seen.add(key)) found.addAll(Reference.in(element, key, bounds[at + 2], bounds[at + 3]));
        }
        return found;
    }

    /** The HTML, which the caller must not change. */
    char[] chars() {
        return chars;
    }

    /** Moves to the token that would start at an offset if nothing came before it. */
    void restartAt(int offset) {
        kind = Kind.TEXT;
        end = offset;
        openSvgs = 0;
        openMaths = 0;
        next();
    }

    /** The value of an attribute that starts at an offset. The attributes of the current tag are forgotten. */
    String attributeAt(int nameStart) {
        attributeCount = 0;
        readAttribute(nameStart);
        return attributeValue(0);
    }

    private boolean attributeIs(int index, String name) {
        return isWritten(name, bounds[BOUNDS * index], bounds[BOUNDS * index + 1]);
    }

    private String attributeValue(int index) {
        String value = html.substring(bounds[BOUNDS * index + 2], bounds[BOUNDS * index + 3]);
        return value.indexOf('&') < 0 ? value : Parser.unescapeEntities(value, true);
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
        int nameEnd = skipTo(nameStart, ENDS_NAME);
        attributeCount = 0;
        int lastEnd = nameEnd;
        int at = skipOver(nameEnd, SPACE | SLASH);
        while (at < chars.length && chars[at] != '>') {
            lastEnd = readAttribute(at);
            at = skipOver(lastEnd, SPACE | SLASH);
        }
        if (at == chars.length) return take(Kind.COMMENT, at);
        name = nameAt(nameStart, nameEnd);
        rawElement = tag == Kind.START_TAG && RAW.contains(name);
        // In <a href=x/> the slash is part of the value.
        selfClosing = at > lastEnd && chars[at - 1] == '/';
        int opened = tag == Kind.END_TAG ? -1 : selfClosing ? 0 : 1;
        switch (name) {
            case "svg" -> openSvgs = Math.max(0, openSvgs + opened);
            case "math" -> openMaths = Math.max(0, openMaths + opened);
            default -> {}
        }
        return take(tag, at + 1);
    }

    /** A page has many tags and few names, so a name that was met before is not made again. */
    private String nameAt(int from, int to) {
        int slot = (chars[from] + 5 * chars[to - 1] + to - from) % names.length;
        String known = names[slot];
        if (known != null && isWritten(known, from, to)) return known;
        String made = html.substring(from, to).toLowerCase(Locale.ROOT);
        names[slot] = made;
        return made;
    }

    /** Whether a stretch is a word, in any case. The word is given in lower case. */
    boolean isWritten(String word, int from, int to) {
        if (word.length() != to - from) return false;
        for (int i = from; i < to; i++) {
            char c = chars[i];
            if ((c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c) != word.charAt(i - from)) return false;
        }
        return true;
    }

    /** Notes where the attribute at an offset lies, and returns where it ends. */
    private int readAttribute(int nameStart) {
        int nameEnd = skipTo(nameStart + 1, ENDS_NAME | EQUALS);
        int valueStart = nameEnd;
        int valueEnd = nameEnd;
        int at = skipOver(nameEnd, SPACE);
        if (charAt(at) == '=') {
            at = skipOver(at + 1, SPACE);
            int quote = charAt(at) == '"' ? DOUBLE_QUOTE : charAt(at) == '\'' ? SINGLE_QUOTE : 0;
            valueStart = quote == 0 ? at : at + 1;
            valueEnd = skipTo(valueStart, quote == 0 ? SPACE | CLOSE : quote);
            at = quote == 0 ? valueEnd : Math.min(chars.length, valueEnd + 1);
        }
        int first = BOUNDS * attributeCount++;
        if (first == bounds.length) bounds = Arrays.copyOf(bounds, 2 * first);
        bounds[first] = nameStart;
        bounds[first + 1] = nameEnd;
        bounds[first + 2] = valueStart;
        bounds[first + 3] = valueEnd;
        return at;
    }

    /** The offset of the first character that is in one of some classes, or the end. */
    private int skipTo(int from, int classes) {
        char[] text = chars;
        int at = from;
        while (at < text.length && (text[at] > '>' || (CLASSES[text[at]] & classes) == 0)) at++;
        return at;
    }

    private int skipOver(int from, int classes) {
        int at = from;
        while (at < chars.length && chars[at] <= '>' && (CLASSES[chars[at]] & classes) != 0) at++;
        return at;
    }

    private boolean take(Kind found, int to) {
        kind = found;
        end = to;
        return true;
    }

    private boolean endsName(int at) {
        return at < chars.length && chars[at] <= '>' && (CLASSES[chars[at]] & ENDS_NAME) != 0;
    }

    /** Gives 0 past the end. */
    private char charAt(int at) {
        return at < chars.length ? chars[at] : 0;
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
