package dev.galley.search;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts HTML into passages. A parser would take longer than all the rest of an export, so this only scans. */
public final class PassageReader {
    private static final Set<String> SKIPPED =
            Set.of("script", "style", "nav", "template", "svg", "noscript", "textarea");
    private static final Set<String> INLINE = Set.of(
            "a", "abbr", "b", "code", "del", "em", "i", "ins", "kbd", "mark", "s", "samp", "small", "span", "strong",
            "sub", "u", "var", "wbr");
    private static final Pattern ID = Pattern.compile("(?i)\\sid\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s>]++))");
    private static final int LONGEST_ENTITY = 32;

    private final String source;
    private final char[] html;

    /** The text is never longer than what has been read, so it is written over the start of the HTML. */
    private int length;

    private final List<Passage> passages = new ArrayList<>();
    private String id = "";
    private String heading = "";

    private PassageReader(String source) {
        this.source = source;
        html = source.toCharArray();
    }

    /** The first is that of the top of the page, with its opening {@code h1} if it has one. */
    public static List<Passage> read(String html) {
        PassageReader reader = new PassageReader(html);
        reader.scan();
        reader.passages.add(new Passage(reader.id, reader.heading, reader.take()));
        return reader.passages;
    }

    private void scan() {
        int at = 0;
        while (at < html.length) {
            char c = html[at++];
            if (c == '<') at = tag(at);
            else if (c == '&') at = entity(at);
            else if (c > ' ') html[length++] = c;
            else space();
        }
    }

    private void space() {
        if (length > 0 && html[length - 1] != ' ') html[length++] = ' ';
    }

    private String take() {
        String text = new String(html, 0, length > 0 && html[length - 1] == ' ' ? length - 1 : length);
        length = 0;
        return text;
    }

    /** Reads what follows a {@code <}, and returns where that ends. */
    private int tag(int start) {
        if (source.startsWith("!--", start)) return after("-->", start);
        boolean closes = source.startsWith("/", start);
        int nameStart = closes ? start + 1 : start;
        int end = nameStart;
        while (end < html.length && Character.isLetterOrDigit(html[end])) end++;
        if (end == nameStart || !Character.isLetter(html[nameStart])) {
            html[length++] = '<';
            return start;
        }
        String name = source.substring(nameStart, end).toLowerCase(Locale.ROOT);
        while (end < html.length && html[end] != '>') {
            boolean quoted = (html[end] == '"' || html[end] == '\'') && html[end - 1] == '=';
            end = quoted ? after(String.valueOf(html[end]), end + 1) : end + 1;
        }
        if (name.length() == 2 && name.charAt(0) == 'h' && Character.isDigit(name.charAt(1)))
            heading(closes, name, source.substring(start, end));
        else if (!INLINE.contains(name)) space();
        if (closes || !SKIPPED.contains(name) || (name.equals("svg") && html[end - 1] == '/')) return end + 1;
        do {
            end = after("</", end);
        } while (end < html.length && !source.regionMatches(true, end, name, 0, name.length()));
        return after(">", end);
    }

    private void heading(boolean closes, String name, String tag) {
        if (closes) {
            heading = take();
        } else if (length > 0 || !heading.isEmpty() || !passages.isEmpty() || !name.equals("h1")) {
            passages.add(new Passage(id, heading, take()));
            heading = "";
            // One without an id is reached through the heading before it.
            Matcher own = ID.matcher(tag);
            if (own.find())
                id = unescape(requireNonNullElse(
                        own.group(1), requireNonNullElse(own.group(2), String.valueOf(own.group(3)))));
        }
    }

    private int entity(int start) {
        int end = start;
        while (end < html.length
                && end - start < LONGEST_ENTITY
                && (html[end] == '#' || Character.isLetterOrDigit(html[end]))) end++;
        if (!source.startsWith(";", end)) {
            html[length++] = '&';
            return start;
        }
        String written = source.substring(start - 1, end + 1);
        String text =
                switch (written) {
                    case "&amp;" -> "&";
                    case "&lt;" -> "<";
                    case "&gt;" -> ">";
                    case "&quot;" -> "\"";
                    default -> unescape(written);
                };
        text.getChars(0, text.length(), html, length);
        length += text.length();
        return end + 1;
    }

    private int after(String text, int from) {
        int found = source.indexOf(text, from);
        return found < 0 ? html.length : found + text.length();
    }

    private static String unescape(String text) {
        return text.indexOf('&') < 0 ? text : org.jsoup.parser.Parser.unescapeEntities(text, false);
    }
}
