package dev.galley.jinja.syntax;

import dev.galley.jinja.python.Strings;
import dev.galley.jinja.runtime.Stretch;
import dev.galley.jinja.runtime.Template;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Pieces;
import dev.galley.site.text.Text;
import java.util.List;
import java.util.Set;

/** Makes {@link Template#literalText}. */
final class LiteralText {
    private static final Set<String> SILENT_TAGS = Set.of("extends", "import", "from");
    private static final Set<String> VALUE_TAGS = Set.of("print", "include");

    private LiteralText() {}

    /** The stretches of a template whose text is in the output only on purpose: what {@code raw} protects, and what is in a tag. */
    static List<Stretch> shielded(List<Lexer.Piece> pieces) {
        return pieces.stream()
                .filter(piece -> piece.raw() || piece.kind() != Lexer.Kind.TEXT)
                .map(piece -> new Stretch(piece.at(), piece.end()))
                .toList();
    }

    static Text of(Text template, List<Lexer.Piece> pieces) {
        StringBuilder out = new StringBuilder();
        Pieces origin = new Pieces();

        for (int i = 0; i < pieces.size(); i++) {
            Lexer.Piece piece = pieces.get(i);
            if (piece.kind() == Lexer.Kind.TEXT) {
                out.append(piece.text());
                origin.add(piece.text().length(), template.origin().from(piece.at()));
            } else {
                String placeholder = placeholder(
                        piece, i + 1 < pieces.size() ? pieces.get(i + 1).text() : "");
                out.append(placeholder);
                origin.add(placeholder.length(), Origin.madeBy(template.span(piece.at(), piece.end())));
            }
        }
        return template.derived(out.toString(), origin);
    }

    /**
     * A tag that chooses or repeats text leaves a placeholder too, or its branches would join into a URL that no page has.
     * Spaces keep that apart from the names in {@code <a{% if x %} id="a"{% endif %} {% if y %}href="b"{% endif %}>}.
     */
    private static String placeholder(Lexer.Piece piece, String following) {
        String tag = TemplateTree.nameOf(piece);
        if (SILENT_TAGS.contains(tag) || TemplateTree.isAssignment(piece)) return "";
        String mark = String.valueOf(Template.PLACEHOLDER);
        if (piece.kind() == Lexer.Kind.PRINT || VALUE_TAGS.contains(tag)) return mark;
        return (!following.isEmpty() && Strings.isSpace(following.charAt(0)) ? " " : "") + mark + " ";
    }
}
