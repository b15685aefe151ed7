package dev.galley.jinja;

import static java.util.Objects.requireNonNull;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.interpret.TemplateError;
import com.hubspot.jinjava.tree.Node;
import dev.galley.site.NearMiss;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Has Jinjava nest a template's tags. Its scanner misreads quotes, braces, raw and white-space marks, and loses count
 * of columns, so it is given the template with each tag cut down to its name. Every tag ends on a line of its own
 * there, and that line's number leads back to the piece that the author wrote.
 */
final class Skeleton extends JinjavaInterpreter {
    private static final Set<String> EXTENSIONS = Set.of("do", "break", "continue", "trans", "debug");

    private final Text text;
    private final StringBuilder source = new StringBuilder();
    private final Map<Integer, Lexer.Piece> pieces = new HashMap<>();
    private final Deque<Lexeme> openBlocks = new ArrayDeque<>();
    private int line = 1;

    Skeleton(Jinjava jinjava, Text text) {
        super(jinjava, jinjava.getGlobalContext(), jinjava.getGlobalConfig());
        this.text = text;
    }

    Node build() {
        List<Problem> problems = new ArrayList<>();
        for (Lexer.Piece piece : Lexer.scan(text)) {
            if (piece.kind() == Lexer.Kind.TAG) {
                addTag(piece, problems);
            } else if (piece.kind() == Lexer.Kind.PRINT || piece.text().indexOf('{') >= 0) {
                add("{{ \n}}", piece);
            } else {
                source.append(piece.text());
                for (int i = piece.text().indexOf('\n');
                        i >= 0;
                        i = piece.text().indexOf('\n', i + 1)) line++;
            }
        }
        SiteException.throwIfAny(problems);
        return parse(source.toString());
    }

    Lexer.Piece pieceAt(int skeletonLine) {
        return requireNonNull(pieces.get(skeletonLine));
    }

    int lines() {
        return line;
    }

    /** Jinjava keeps no node for an end tag, so what one says is checked here: nothing, or the name of its block. */
    private void checkEnd(Lexer.Piece piece) {
        Cursor end = new Cursor(text, piece.lexemes());
        Lexeme block = end.next().is("endblock") ? openBlocks.poll() : null;
        if (block != null && !end.atEnd()) end.expect(String.valueOf(block.value()));
        end.end();
    }

    private void addTag(Lexer.Piece piece, List<Problem> problems) {
        Lexeme first = piece.lexemes().get(0);
        String name = first.kind() == Lexeme.Kind.NAME ? (String) first.value() : "";
        boolean closes = name.startsWith("end");
        if (getContext().getTag(closes ? name.substring(3) : name) instanceof JinjaTag tag
                && (!closes || tag.hasBody())) {
            if (closes) checkEnd(piece);
            else if (name.equals("block")) openBlocks.push(piece.lexemes().get(1));
            add("{% " + name + " " + (name.equals("set") && assigns(piece) ? JinjaTag.ASSIGNMENT : "") + "\n%}", piece);
            return;
        }
        List<String> known = getContext().getAllTags().stream()
                .filter(JinjaTag.class::isInstance)
                .flatMap(tag -> Stream.of(tag.getName(), tag.getEndTagName()))
                .filter(Objects::nonNull)
                .toList();
        String hint = EXTENSIONS.contains(name)
                ? ": it belongs to a Jinja extension, and none is loaded"
                : NearMiss.hint(name, known);
        problems.add(
                text.error(first.at(), name.isEmpty() ? "expected a tag's name" : "unknown tag '" + name + "'" + hint));
        if (problems.size() == Compiler.MOST_PROBLEMS) throw new SiteException(problems);
    }

    private static boolean assigns(Lexer.Piece set) {
        return set.lexemes().stream().takeWhile(lexeme -> !lexeme.is("|")).anyMatch(lexeme -> lexeme.is("="));
    }

    private void add(String token, Lexer.Piece piece) {
        source.append(token);
        pieces.put(++line, piece);
    }

    /** Jinjava reports a wrong nesting here and carries on. What it would say next follows from the first. */
    @Override
    public void addError(TemplateError error) {
        Lexer.Piece piece = pieceAt(error.getLineno());
        String name = (String) piece.lexemes().get(0).value();
        if (!name.startsWith("end"))
            throw text.failure(piece.at(), "this '" + name + "' is never closed by {% end" + name + " %}");
        Matcher open = Pattern.compile("expected: (\\w+)").matcher(error.getMessage());
        throw text.failure(
                piece.at(),
                "unexpected '" + name + "': "
                        + (open.find()
                                ? "expected '" + open.group(1) + "' first"
                                : "no '" + name.substring(3) + "' is open"));
    }
}
