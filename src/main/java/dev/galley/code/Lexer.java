package dev.galley.code;

import org.jspecify.annotations.Nullable;

/** Colours one language. It never touches the text, so a lexer's mistake can lose none of it. */
interface Lexer {
    /** Sets the colour of each character that has one. */
    void paint(String code, @Nullable Colour[] colours);
}
