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
        /**
         * Every other tool has this trait: titles of callouts are Markdown, and a picture in a heading is not part of
         * its text.
         */
        FOREIGN,
        /** Python-Markdown's ids: runs of spaces count once, and repeats end in {@code _1}. */
        PYTHON_IDS,
        ASCII_IDS,
        /** A heading's id keeps the spaces beside its pictures, and a page's title may follow a few paragraphs. */
        GITHUB_HEADINGS,
        /** Hyphens that become a dash are no part of an id. */
        DASHLESS_IDS,
        /** A combining mark is left out of an id, unless it is part of an alphabet. */
        ALPHABETIC_IDS,
        /** A table needs no header, and {@code {: .class}} under a list belongs to all of it. */
        KRAMDOWN,
        /** A footnote's id is {@code fn:label}. */
        LABELLED_FOOTNOTES,
        /** A footnote's label may have spaces, as in {@code [^a b]}. */
        SPACED_FOOTNOTES,
        /** A label may stand apart from its text, as in {@code [text] [label]}, and its last definition counts. */
        LOOSE_REFERENCES,
        /** Several terms, one to a line, may share a definition. */
        SHARED_DEFINITIONS,
        /** {@code [text][a.b]}, which a plugin would link to a generated reference, shows its text. */
        CODE_REFERENCES,
        /** A list item holds the lines that are indented by four spaces under it. */
        FOUR_SPACE_LISTS,
        /** A heading needs no space after its marks, as in {@code #Heading}. */
        TIGHT_HEADINGS,
        /** Hyphens under a paragraph of several lines are a horizontal rule, and do not make it a heading. */
        ONE_LINE_HEADINGS,
        /**
         * An element is HTML up to its end tag, blank lines and all, unless it has a {@code markdown} attribute. Fences
         * work inside it.
         */
        WHOLE_HTML_BLOCKS,
        /**
         * An HTML element in a list item or an admonition holds inline Markdown, even with no {@code markdown}
         * attribute.
         */
        NESTED_HTML,
        /** An HTML block holds Markdown even with no {@code markdown} attribute, unless the page says otherwise. */
        MARKDOWN_IN_HTML,
        /**
         * These are read: {@code {: .class}} after a span or a block, abbreviations such as {@code *[HTML]: …}, and
         * markers for a table of contents.
         */
        TRAILING_ATTRIBUTES,
        /** A link's target may have spaces, as in {@code [text](a b.md)}. */
        SPACED_LINKS,
        /** Strong text may end between punctuation and a letter, as in {@code **Note:**text}. */
        LOOSE_STRONG,
        /** {@code ==text==} is highlighted. */
        MARKS,
        /** {@code ^^text^^} is marked as inserted. */
        INSERTIONS,
        /** {@code ++ctrl+c++} is shown as keyboard keys. */
        KEYS,
        /** Texts such as {@code (c)} and {@code -->} become symbols. */
        SYMBOLS,
        /**
         * Material for MkDocs' syntax is read: {@code :material-check:}, {@code /// note}, and code that starts with
         * {@code #!python}.
         */
        MATERIAL,
        /** {@code \(tex\)} is maths, and so is a TeX environment at the start of a line. */
        BRACKET_MATHS,
        /** {@code \\(tex\\)} is maths, since MathJax sees it after Markdown has removed the escapes. */
        ESCAPED_MATHS,
        /** {@code $$tex$$} is maths wherever it stands. */
        DOUBLE_DOLLARS,
        /** {@code $$tex$$} is displayed even within a line. */
        DISPLAYED_DOLLARS,
        /** {@code $tex$} is maths if no space touches its dollars from inside. */
        EAGER_DOLLARS,
        /** Every line end in a paragraph is a hard line break. */
        LINE_BREAKS,
        /** Scripts, styles and frames are shown as text. */
        FILTERED_TAGS,
        /** Obsidian's syntax is read: block ids, embedded notes, and links to notes that do not exist. */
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
