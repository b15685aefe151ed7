package dev.galley.jinja.syntax;

import static java.util.Objects.requireNonNull;

import dev.galley.jinja.jinjava.Engine;
import dev.galley.jinja.jinjava.TreeBuilder;
import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.runtime.Stretch;
import dev.galley.jinja.runtime.Template;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A template's tags as Jinjava nests them, and the piece that the author wrote for each node. */
final class TemplateTree {
    private static final Set<String> EXTENSIONS = Set.of("do", "break", "continue", "trans", "debug");

    private final Text text;
    private final Map<String, TagSyntax> tags;
    private final TreeBuilder builder;
    private final NavigableMap<Integer, Lexer.Piece> pieces = new TreeMap<>();
    private final NavigableMap<Integer, List<Stretch>> texts = new TreeMap<>();
    private final Deque<Lexeme> openBlocks = new ArrayDeque<>();

    TemplateTree(Engine engine, Map<String, TagSyntax> tags, Text text) {
        this.text = text;
        this.tags = tags;
        builder = new TreeBuilder(engine);
    }

    TreeNode build(List<Lexer.Piece> scanned) {
        List<Problem> problems = new ArrayList<>();
        List<Stretch> run = new ArrayList<>(1);
        int runNumber = 0;
        for (Lexer.Piece piece : scanned) {
            if (piece.kind() == Lexer.Kind.TEXT && piece.text().indexOf('{') < 0) {
                runNumber = builder.addText(piece.text());
                run.add(new Stretch(piece.at(), piece.end()));
                continue;
            }
            endRun(runNumber, run);
            if (piece.kind() == Lexer.Kind.TAG) addTag(piece, problems);
            else pieces.put(builder.addExpression(), piece);
        }
        endRun(runNumber, run);
        SiteException.throwIfAny(problems);
        return builder.build(this::misnested);
    }

    private void endRun(int number, List<Stretch> run) {
        if (!run.isEmpty()) texts.put(number, List.copyOf(run));
        run.clear();
    }

    /** Where the text of each text node is written, by the numbers of {@link TreeBuilder#addText}. */
    NavigableMap<Integer, List<Stretch>> texts() {
        return texts;
    }

    Lexer.Piece pieceOf(TreeNode node) {
        return requireNonNull(pieces.get(node.number()));
    }

    int highestNumber() {
        return pieces.isEmpty() ? 0 : pieces.lastKey();
    }

    private void addTag(Lexer.Piece piece, List<Problem> problems) {
        String name = nameOf(piece);
        boolean closes = name.startsWith("end");
        TagSyntax tag = tags.get(closes ? name.substring(3) : name);
        if (tag != null && (!closes || tag.hasBody())) {
            if (closes) checkEnd(piece);
            else if (name.equals("block")) openBlocks.push(piece.lexemes().get(1));
            pieces.put(builder.addTag(name, isAssignment(piece)), piece);
            return;
        }
        List<String> known = tags.values().stream()
                .flatMap(each -> each.hasBody() ? Stream.of(each.name(), "end" + each.name()) : Stream.of(each.name()))
                .toList();
        Lexeme word = piece.lexemes().get(0);
        String message = name.isEmpty() ? "expected a tag's name" : "unknown tag '" + name + "'";
        problems.add(
                EXTENSIONS.contains(name)
                        ? text.error(
                                word.at(),
                                word.end(),
                                message + ": it belongs to a Jinja extension, and none is loaded")
                        : text.misspelled(word.at(), word.end(), message, name.isEmpty() ? List.of() : known));
        if (problems.size() == Template.MOST_PROBLEMS) throw new SiteException(problems);
    }

    /**
     * Checks that an end tag holds nothing but its name, or for {@code endblock} the name of its block too. This is
     * done here because Jinjava keeps no node for an end tag.
     */
    private void checkEnd(Lexer.Piece piece) {
        Cursor end = new Cursor(text, piece.lexemes());
        Lexeme block = end.next().is("endblock") ? openBlocks.poll() : null;
        if (block != null && !end.atEnd()) end.expect(String.valueOf(block.value()));
        end.end();
    }

    private SiteException misnested(int number) {
        Lexer.Piece piece = requireNonNull(pieces.get(number));
        String name = nameOf(piece);
        if (!name.startsWith("end"))
            return text.failure(
                    piece.at(), piece.end(), "this '" + name + "' is never closed by {% end" + name + " %}");
        return text.failure(
                piece.at(),
                piece.end(),
                "unexpected '" + name + "': "
                        + openAt(number)
                                .map(open -> "expected 'end" + open + "' first")
                                .orElse("no '" + name.substring(3) + "' is open"));
    }

    /** The innermost tag that is open at a node. All that comes before the first mistake is well nested. */
    private Optional<String> openAt(int number) {
        int closed = 0;
        for (Lexer.Piece piece : pieces.headMap(number, false).descendingMap().values()) {
            String name = nameOf(piece);
            TagSyntax tag = tags.get(name);
            if (name.startsWith("end")) closed++;
            else if (tag != null && tag.hasBody() && !isAssignment(piece) && closed-- == 0) return Optional.of(name);
        }
        return Optional.empty();
    }

    /** Returns the name of a tag, or an empty string if the piece is not a tag or starts with no name. */
    static String nameOf(Lexer.Piece piece) {
        return piece.kind() == Lexer.Kind.TAG && piece.lexemes().get(0).kind() == Lexeme.Kind.NAME
                ? (String) piece.lexemes().get(0).value()
                : "";
    }

    /** Whether the piece is a {@code set} with a value, as in {@code set a = 1}, which has no body and no end tag. */
    static boolean isAssignment(Lexer.Piece piece) {
        return nameOf(piece).equals("set")
                && piece.lexemes().stream().takeWhile(lexeme -> !lexeme.is("|")).anyMatch(lexeme -> lexeme.is("="));
    }
}
