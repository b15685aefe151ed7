package dev.galley.jinja.syntax;

import dev.galley.jinja.runtime.Stretch;
import dev.galley.jinja.runtime.Written;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.List;

/** A position in the lexemes of one tag. */
public class Cursor {
    final Text text;
    private final List<Lexeme> lexemes;
    private int index;

    Cursor(Text text, List<Lexeme> lexemes) {
        this.text = text;
        this.lexemes = lexemes;
    }

    public Lexeme peek() {
        return peek(0);
    }

    public Lexeme peek(int ahead) {
        return lexemes.get(Math.min(index + ahead, lexemes.size() - 1));
    }

    Lexeme next() {
        Lexeme lexeme = peek();
        index++;
        return lexeme;
    }

    /** The lexeme that was read last. */
    public Lexeme last() {
        return peek(-1);
    }

    /** All that has been read from an offset on. */
    public Stretch since(int at) {
        return new Stretch(at, last().end());
    }

    public boolean at(String word) {
        return peek().is(word);
    }

    public boolean atEnd() {
        return peek().kind() == Lexeme.Kind.END;
    }

    /** Moves past these words if they all come next. */
    public boolean skip(String... words) {
        for (int i = 0; i < words.length; i++) {
            if (!peek(i).is(words[i])) return false;
        }
        index += words.length;
        return true;
    }

    public void expect(String word) {
        if (!skip(word)) throw expected("'" + word + "'");
    }

    public String name() {
        if (peek().kind() != Lexeme.Kind.NAME) throw expected("a name");
        return (String) next().value();
    }

    public void end() {
        if (!atEnd()) throw expected("the end of the tag");
    }

    SiteException expected(String what) {
        return failure(peek(), "expected " + what + ", but found " + peek().describe());
    }

    public SiteException failure(Written place, String message) {
        return text.failure(place.at(), place.end(), message);
    }
}
