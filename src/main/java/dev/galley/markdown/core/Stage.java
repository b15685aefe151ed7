package dev.galley.markdown.core;

/** When a change to the parsed tree is made. The stages run in this order. */
public enum Stage {
    /** The nodes that other tools' syntaxes parse to are bound to their owners, or become CommonMark's. */
    TOOL_NODES,
    /** Other tools' rewrites of text and HTML. */
    TOOL_TEXT,
    /** Galley's additions to pages are resolved, and warnings are given. Emoji and attribute lists are still as typed. */
    ADDITIONS,
    /** What the additions needed to see as typed is replaced, and what they made is put in its place. */
    AFTER_ADDITIONS,
    /** Nodes are grouped with their neighbours and get their attributes. The depth of nesting is checked after it. */
    STRUCTURE,
    /** Quotes are curled and escapes become text. After it links are followed, and headings get their ids. */
    TYPOGRAPHY,
    /** For what needs those ids. A link made here is published as it is. */
    AFTER_IDS
}
