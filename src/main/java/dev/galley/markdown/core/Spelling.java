package dev.galley.markdown.core;

import dev.galley.site.text.Edit;
import dev.galley.site.text.Escaping;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The ways in which Markdown writes a name, and so how another name must be written in its place. */
public enum Spelling {
    /** {@code [text](url)} and {@code [label]: url}. */
    URL,
    /** {@code [text](<url>)}. */
    BRACKETED_URL,
    /** A URL that only another tool reads as one, such as that of {@code [text](a b.md)}. It has no escapes. */
    LOOSE_URL,
    /** A URL that is its own text, with or without angle brackets. */
    AUTOLINK,
    WIKI_NAME,
    /** The value of an option on the first line of a fence. */
    FENCE_OPTION,
    /** A value in a list of attributes. */
    ATTRIBUTE;

    /** A backslash with its punctuation, or an entity. */
    static final Pattern ESCAPE = Pattern.compile("\\\\\\p{Punct}|&#?[a-zA-Z0-9]{1,32}+;");

    private static final Pattern ENTITY_START = Pattern.compile("&(?=#?[a-zA-Z0-9]{1,32}+;)");
    private static final Pattern ABSOLUTE_URL =
            Pattern.compile("(?:https?|ftp)://[\\w.:@/?#%=&+~-]*+(?<=[\\p{Alnum}/])");
    /** What would end a wiki link, or be read as markup in it. */
    private static final Pattern NOT_IN_WIKI_NAME =
            Pattern.compile("[\\[\\]|\\\\`*<>\\p{Cntrl}]|==|%%|~~|\\$.*\\$|^\\s|\\s$");

    private static final Pattern EMPHASIS_MARK = Pattern.compile("(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])");
    private static final int DEEPEST_BRACKETS = 8;

    static String resolve(String escape) {
        return org.commonmark.internal.util.Escaping.unescapeString(escape);
    }

    /** The name that a parser has read between two offsets, as a text whose edits are valid there. */
    public Text read(Text outer, int start, int end, String value) {
        if (this != AUTOLINK && this != FENCE_OPTION && this != ATTRIBUTE)
            return outer.unescaped(start, end, value, new Escaping(ESCAPE, Spelling::resolve, this::write));
        char before = Trigger.charAt(outer.content(), start - 1);
        Function<String, Optional<String>> write = name -> this == AUTOLINK ? write(name) : quote(name, before);
        Text whole = outer.unescaped(start, end, value, new Escaping(ESCAPE, Spelling::resolve, write));
        return outer.derived(value, new WrittenWhole(whole));
    }

    /** Whether a name needs quotes, or is a URL at all, depends on all of it. So an edit to a part writes it all again. */
    private record WrittenWhole(Text name) implements Origin {
        @Override
        public Optional<Span> of(int start, int end) {
            return name.origin().of(start, end);
        }

        @Override
        public Optional<Edit> edit(int start, int end, String replacement) {
            String old = name.content();
            return name.edit(0, old.length(), old.substring(0, start) + replacement + old.substring(end));
        }
    }

    private Optional<String> write(String name) {
        return switch (this) {
            case URL -> Optional.of(percentEncoded(escaped(name), isBalanced(name) ? " " : " ()"));
            case BRACKETED_URL -> Optional.of(percentEncoded(escaped(name), ""));
            case LOOSE_URL ->
                Optional.of(EMPHASIS_MARK
                        .matcher(ENTITY_START
                                .matcher(percentEncoded(name, " \\<>()[]{}\"'*~$^"))
                                .replaceAll("%26"))
                        .replaceAll("%5F"));
            case AUTOLINK -> Optional.of(name).filter(ABSOLUTE_URL.asMatchPredicate());
            default -> NOT_IN_WIKI_NAME.matcher(name).find() ? Optional.empty() : Optional.of(withoutEntities(name));
        };
    }

    /** @param before the character in front of the old value, which is its quote if it has one */
    private Optional<String> quote(String name, char before) {
        boolean quoted = before == '"' || before == '\'';
        String refused = (quoted ? before : '"') + (this == FENCE_OPTION ? "`\n\r" : "{}|\\\n\r");
        if (name.chars().anyMatch(c -> refused.indexOf(c) >= 0)) return Optional.empty();
        String written = this == FENCE_OPTION ? withoutEntities(name.replace("\\", "\\\\")) : name;
        boolean standsBare = name.matches(this == FENCE_OPTION ? "[^\\s,{}']++" : "[\\w:-]++");
        return Optional.of(quoted || standsBare ? written : '"' + written + '"');
    }

    private static String escaped(String url) {
        StringBuilder out = new StringBuilder();
        for (char c : url.toCharArray()) {
            if ("\\<>$".indexOf(c) >= 0) out.append('\\');
            out.append(c);
        }
        return withoutEntities(out.toString());
    }

    private static String withoutEntities(String name) {
        return ENTITY_START.matcher(name).replaceAll("&amp;");
    }

    /** A backtick could close code that opens before the link, and a bar could end a cell or make a table. Both are encoded. */
    private static String percentEncoded(String url, String more) {
        StringBuilder out = new StringBuilder();
        for (char c : url.toCharArray()) {
            if (Character.isISOControl(c) || c == '`' || c == '|' || more.indexOf(c) >= 0)
                out.append(c < 0x80 ? "" : "%C2").append(String.format(Locale.ROOT, "%%%02X", (int) c));
            else out.append(c);
        }
        return out.toString();
    }

    private static boolean isBalanced(String url) {
        int depth = 0;
        for (char c : url.toCharArray()) {
            if (c == '(') depth++;
            else if (c == ')') depth--;
            if (depth < 0 || depth > DEEPEST_BRACKETS) return false;
        }
        return depth == 0;
    }
}
