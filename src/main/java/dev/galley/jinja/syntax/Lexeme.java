package dev.galley.jinja.syntax;

import dev.galley.jinja.python.Printing;
import dev.galley.jinja.runtime.Written;

/**
 * A token of the expression language. The value of a string or a number is what it stands for, and that of any other
 * token is its text.
 */
public record Lexeme(Kind kind, Object value, int at, int end) implements Written {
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
