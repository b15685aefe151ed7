package dev.galley.site.settings;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * How another tool's Markdown differs from Galley's.
 *
 * @param separator what stands for a space in a heading's id, under {@link Trait#PYTHON_IDS}
 * @param hiddenLines for each language, the mark of the lines of code that are not shown
 */
public record Flavour(Set<Trait> traits, String separator, Map<String, String> hiddenLines) {
    public static final Flavour GALLEY = new Flavour(Set.of(), "-", Map.of());

    public enum Trait {
        /** Of every other tool: titles of callouts are Markdown, and a picture in a heading is no part of its text. */
        FOREIGN,
        /** Python-Markdown's ids: runs of spaces count once, and repeats end in {@code _1}. */
        PYTHON_IDS,
        ASCII_IDS,
        /** A heading's id keeps the spaces beside its pictures, and a page's title may follow a few paragraphs. */
        GITHUB_HEADINGS,
        /** Hyphens that become a dash are no part of an id. */
        DASHLESS_IDS,
        /** Nor is a combining mark, unless it is part of an alphabet. */
        ALPHABETIC_IDS,
        /** A table needs no header, and {@code {: .class}} under a list belongs to all of it. */
        KRAMDOWN,
        /** A footnote's id is {@code fn:label}. */
        LABELLED_FOOTNOTES,
        /** {@code [^a b]}. */
        SPACED_FOOTNOTES,
        /** A label may stand apart from its text, as in {@code [text] [label]}, and its last definition counts. */
        LOOSE_REFERENCES,
        /** Several terms, one to a line, may share a definition. */
        SHARED_DEFINITIONS,
        /** {@code [text][a.b]}, which a plugin would link to a generated reference, shows its text. */
        CODE_REFERENCES,
        /** An item holds what is indented by four. */
        FOUR_SPACE_LISTS,
        /** {@code #Heading}. */
        TIGHT_HEADINGS,
        /** Hyphens under several lines are a rule, and make no heading of them. */
        ONE_LINE_HEADINGS,
        /** An element is HTML up to its end tag, blank lines and all, unless it has a {@code markdown} attribute. Fences work inside it. */
        WHOLE_HTML_BLOCKS,
        /** In an item or an admonition, it holds inline Markdown without the attribute. */
        NESTED_HTML,
        /** Such an element holds Markdown even without the attribute, unless the page says otherwise. */
        MARKDOWN_IN_HTML,
        /** {@code {: .class}} after a span or a block, {@code *[HTML]: …}, and markers for a table of contents. */
        TRAILING_ATTRIBUTES,
        /** {@code [text](a b.md)}. */
        SPACED_LINKS,
        /** {@code **Note:**text}. */
        LOOSE_STRONG,
        /** {@code ==marked==}. */
        MARKS,
        /** {@code ^^inserted^^}. */
        INSERTIONS,
        /** {@code ++ctrl+c++}. */
        KEYS,
        /** {@code (c)} and {@code -->}. */
        SYMBOLS,
        /** {@code :material-check:}, {@code /// note}, and code that starts {@code #!python}. */
        MATERIAL,
        /** {@code \(tex\)}, and an environment at the start of a line. */
        BRACKET_MATHS,
        /** {@code \\(tex\\)}, which MathJax reads once Markdown's escapes are gone. */
        ESCAPED_MATHS,
        /** {@code $$tex$$} is maths wherever it stands. */
        DOUBLE_DOLLARS,
        /** {@code $tex$} is maths if no space touches its dollars from inside. */
        EAGER_DOLLARS,
        /** The end of a line is a break. */
        LINE_BREAKS,
        /** Scripts, styles and frames are shown as text. */
        FILTERED_TAGS,
        /** Obsidian's block ids, embedded notes, and links that name no note. */
        VAULT
    }

    public static Flavour of(Trait... traits) {
        return new Flavour(EnumSet.of(Trait.FOREIGN, traits), "-", Map.of());
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public Flavour with(Trait trait, boolean wanted) {
        Set<Trait> more = new HashSet<>(traits);
        if (wanted) more.add(trait);
        return new Flavour(more, separator, hiddenLines);
    }
}
