package dev.galley.editor;

import dev.galley.site.problem.Extent;
import dev.galley.site.text.Span;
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
    static int offset(Text text, Position position) {
        int line = Math.max(0, position.getLine());
        int start = text.lineStart(line);
        return start + Math.max(0, Math.min(position.getCharacter(), text.lineEnd(line) - start));
    }

    static Position at(Text text, int offset) {
        int line = text.lineOf(offset);
        return new Position(line, offset - text.lineStart(line));
    }

    static Range range(Text text, int start, int end) {
        return new Range(at(text, start), at(text, end));
    }

    static Range range(Span span) {
        return range(span.extent());
    }

    static Range range(Extent extent) {
        return new Range(
                new Position(extent.line(), extent.character()), new Position(extent.endLine(), extent.endCharacter()));
    }
}
