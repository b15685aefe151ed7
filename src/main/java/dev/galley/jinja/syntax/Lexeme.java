package dev.galley.jinja.syntax;

import dev.galley.jinja.python.Printing;

/** A word of the expression language. A string's or number's value is its meaning; any other's is its text. */
public record Lexeme(Kind kind, Object value, int at) {
    enum Kind {
        NAME,
        STRING,
        NUMBER,
        SYMBOL,
        END
    }

    public boolean is(String word) {
        return kind != Kind.STRING && value.equals(word);
    }

    String describe() {
        return kind == Kind.END ? "the end of the tag" : Printing.repr(value);
    }
}
