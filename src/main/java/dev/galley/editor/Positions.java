package dev.galley.editor;

import dev.galley.site.problem.Problem;
import dev.galley.site.text.Text;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * Converts between offsets in a text and the protocol's positions. The text has line feeds for line ends, and the
 * protocol counts columns in UTF-16 units, as Java does.
 */
final class Positions {
    private Positions() {}

    /** Returns the offset of a position. A column past the end of its line means the end of that line. */
    static int offset(String text, Position position) {
        int start = new Text("", text).offset(0, Math.min(position.getLine(), text.length()) + 1, 1);
        return start + Math.max(0, Math.min(position.getCharacter(), lineEnd(text, start) - start));
    }

    static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    static int lineEnd(String text, int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end;
    }

    static Position at(String text, int offset) {
        return new Position(new Text("", text).error(offset, "").line() - 1, offset - lineStart(text, offset));
    }

    static Range range(String text, int start, int end) {
        return new Range(at(text, start), at(text, end));
    }

    /** Returns the position of a problem, whose column counts code points and not UTF-16 units. */
    static Position of(Problem problem) {
        String line = problem.sourceLine();
        int column = Math.max(0, problem.column() - 1);
        int quoted = Math.min(column, line.codePointCount(0, line.length()));
        return new Position(Math.max(0, problem.line() - 1), line.offsetByCodePoints(0, quoted) + column - quoted);
    }
}
