package dev.galley.format;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Indents HTML by its elements and Jinja's blocks. What is inside a tag, a comment, {@code pre}, a script or a style stays. */
final class MarkupIndenter {
    private static final String JINJA = "\\{\\{(?s:.*?)(?:}}|\\z)|\\{%(?s:.*?)(?:%}|\\z)";

    /**
     * Matches the next piece of a template. A raw block, a comment, and an element such as {@code pre} are matched
     * whole. A Jinja tag gives the groups {@code word} ("if") and {@code rest}. An HTML tag, which may have Jinja in
     * it, gives {@code slash} and {@code name} ("li"). Anything else is matched a word at a time.
     */
    private static final Pattern TOKEN = Pattern.compile(
            "(?i)\\{%[-+]?\\s*+raw\\b(?s:.*?)(?:endraw\\s*+[-+]?%}|\\z)|\\{#(?s:.*?)(?:#}|\\z)|<!--(?s:.*?)(?:-->|\\z)|<(?<kept>pre|textarea|script|style)\\b(?s:.*?)(?:</\\k<kept>\\s*+>|\\z)"
                    + "|\\{%[-+]?\\s*+(?<word>\\w++)(?<rest>(?s:.*?))(?:%}|\\z)|" + JINJA
                    + "|<(?<slash>/?)(?<name>[a-z][\\w:-]*+)(?:[^>\"'{]++|\"[^\"]*+\"|'[^']*+'|" + JINJA
                    + "|\\{)*+>?|[^\\s<{]++|\\S");

    private static final Set<String> NOT_INDENTING = Set.of(
            "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr",
            "html");
    private static final Set<String> OPTIONAL_END_TAG = Set.of("p", "li", "dt", "dd", "tr", "td", "th", "option");
    private static final Set<String> BLOCKS =
            Set.of("if", "for", "block", "macro", "call", "filter", "with", "autoescape");

    /**
     * An element or a Jinja block that is not closed yet.
     *
     * @param name an element's name, or a block's after a percent sign, as in {@code %if}
     */
    private record Open(String name, int depth) {}

    private final Deque<Open> open = new ArrayDeque<>();

    private MarkupIndenter() {}

    static String indent(String html) {
        return new MarkupIndenter().run(html);
    }

    private String run(String html) {
        Indents indents = new Indents(html);
        int lineDepth = 0;
        for (Matcher token = TOKEN.matcher(html); token.find(); ) {
            String word = requireNonNullElse(token.group("word"), "");
            String name = requireNonNullElse(token.group("name"), "").toLowerCase(Locale.ROOT);
            boolean ends = "/".equals(token.group("slash"));
            Open closed = null;
            if (word.startsWith("end")) closed = close("%" + word.substring("end".length()));
            else if (word.equals("else") || word.equals("elif"))
                closed = open.stream()
                        .filter(each -> each.name.startsWith("%"))
                        .findFirst()
                        .map(block -> close(block.name))
                        .orElse(null);
            else if (ends) closed = close(name);
            else if (OPTIONAL_END_TAG.contains(name)
                    && !open.isEmpty()
                    && family(open.element().name).equals(family(name))) open.pop();
            if (indents.startsLine(token.start())) {
                lineDepth = closed != null ? closed.depth : open.isEmpty() ? 0 : open.element().depth + 1;
                if (token.group().indexOf('\n') < 0 || !name.isEmpty()) indents.set(token.start(), lineDepth);
            }
            if (closed != null && word.startsWith("el")) open.push(closed);
            else if (BLOCKS.contains(word)
                    || (word.equals("set") && !token.group("rest").contains("=")))
                open.push(new Open("%" + word, lineDepth));
            else if (!name.isEmpty()
                    && !ends
                    && !NOT_INDENTING.contains(name)
                    && !token.group().endsWith("/>")) open.push(new Open(name, lineDepth));
        }
        return indents.apply();
    }

    private static String family(String name) {
        return name.equals("dd") ? "dt" : name.equals("th") ? "td" : name;
    }

    /**
     * Closes an element or block, with all that was left open inside it. An end tag cannot close an element that was
     * opened outside the current Jinja block.
     */
    private @Nullable Open close(String name) {
        if (open.stream()
                .takeWhile(each -> name.startsWith("%") || !each.name.startsWith("%"))
                .noneMatch(each -> each.name.equals(name))) return null;
        while (!open.element().name.equals(name)) open.pop();
        return open.pop();
    }
}
