package dev.galley.code;

import java.util.Locale;

/**
 * The kinds of token that get a colour. Their CSS classes are those of highlight.js, so that one stylesheet serves
 * both.
 */
enum Colour {
    COMMENT,
    KEYWORD,
    STRING,
    NUMBER,
    LITERAL,
    TYPE,
    BUILT_IN,
    VARIABLE,
    META,
    NAME,
    ATTR,
    SECTION,
    ADDITION,
    DELETION;

    final String tag = "<span class=\"hljs-" + name().toLowerCase(Locale.ROOT) + "\">";
}
