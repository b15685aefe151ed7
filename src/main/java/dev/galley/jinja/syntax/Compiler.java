package dev.galley.jinja.syntax;

import static java.util.Objects.requireNonNull;

import dev.galley.jinja.jinjava.Engine;
import dev.galley.jinja.jinjava.TreeNode;
import dev.galley.jinja.python.Builtin;
import dev.galley.jinja.python.Refusal;
import dev.galley.jinja.runtime.Block;
import dev.galley.jinja.runtime.Expr;
import dev.galley.jinja.runtime.Names;
import dev.galley.jinja.runtime.Statement;
import dev.galley.jinja.runtime.TagBody;
import dev.galley.jinja.runtime.Template;
import dev.galley.site.page.Table;
import dev.galley.site.path.SourceRef;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Walks Jinjava's tree of one template, and has each tag parse its arguments. */
public final class Compiler {

    public final Map<String, Block> blocks = new LinkedHashMap<>();
    public final Map<String, Object> literals = new LinkedHashMap<>();

    private static final Set<String> PRINTING_TAGS = Set.of("print", "filter", "call");

    public final ReferenceNotes references;

    private record Unknown(Lexeme name, Runnable lookUp) {}

    private final Text text;
    private final Engine engine;
    private final Map<String, TagSyntax> tags;
    private final TemplateTree tree;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Unknown> unknown = new ArrayList<>();
    private final Map<String, Integer> nameCounts = new HashMap<>();
    private Template.Step[] steps = new Template.Step[0];
    private int depth;
    private @Nullable Prose prose;

    public Compiler(Engine engine, Map<String, TagSyntax> tags, Text text) {
        this.text = text;
        this.engine = engine;
        this.tags = tags;
        references = new ReferenceNotes(text);
        tree = new TemplateTree(engine, tags, text);
    }

    /** Parses the text. The prose is null for a template that has no braces of another language to keep. */
    public Template compile(SourceRef ref, @Nullable Prose prose) {
        this.prose = prose;
        Text source = text;
        return compilePieces(ref, () -> Lexer.scan(source, prose));
    }

    /** Makes a template that gives its text as it is. */
    public Template verbatim(SourceRef ref) {
        Text source = text;
        return compilePieces(ref, () -> Lexer.verbatim(source));
    }

    /** The template keeps the way to its pieces, which few are asked for, and neither those nor this compiler. */
    private Template compilePieces(SourceRef ref, Supplier<List<Lexer.Piece>> pieces) {
        TreeNode root = tree.build(pieces.get());
        steps = new Template.Step[tree.highestNumber() + 1];
        TagBody body = body(root.children());
        for (Unknown name : unknown.subList(0, Math.min(unknown.size(), Template.MOST_PROBLEMS))) {
            try {
                name.lookUp.run();
            } catch (Refusal refusal) {
                Text written = Names.at(text, name.name.at(), name.name.end());
                problems.add(refusal.withFixAt(written, written.span().error(String.valueOf(refusal.getMessage()))));
            }
        }
        SiteException.throwIfAny(problems);

        return new Template(
                ref,
                text,
                body,
                steps,
                tree.texts(),
                blocks,
                new Table(literals),
                references.result(),
                source -> LiteralText.of(source, pieces.get()),
                () -> LiteralText.shielded(pieces.get()));
    }

    public TagBody body(List<TreeNode> nodes) {
        depth++;
        int bindings = references.markBindings();
        for (TreeNode node : nodes) {
            if (node.isText() || problems.size() >= Template.MOST_PROBLEMS) continue;
            Lexer.Piece piece = tree.pieceOf(node);
            try {
                steps[node.number()] =
                        new Template.Step(statement(node, piece), role(piece, node.name()), piece.at(), piece.end());
            } catch (SiteException e) {
                problems.addAll(e.problems());
            }
        }
        references.unbind(bindings);
        depth--;
        return new TagBody(List.copyOf(nodes));
    }

    private static Template.Role role(Lexer.Piece piece, String tag) {
        if (piece.kind() == Lexer.Kind.TEXT) return Template.Role.TEXT;
        return piece.kind() == Lexer.Kind.PRINT || PRINTING_TAGS.contains(tag)
                ? Template.Role.PRINT
                : Template.Role.CONTROL;
    }

    private Statement statement(TreeNode node, Lexer.Piece piece) {
        if (piece.kind() == Lexer.Kind.TEXT)
            return piece.lexemes().isEmpty() ? in -> piece.text() : ProseStatements.tex(piece);
        ExpressionParser arguments = arguments(node);
        Statement statement;
        if (node.isTag()) {
            if (!node.children().isEmpty() && depth > Limits.DEPTH)
                throw failure(node, "this tag is " + Limits.TOO_DEEP);
            statement = requireNonNull(tags.get(node.name())).parser().compile(this, arguments, node);
            arguments.skip(":");
        } else {
            Expr printed = arguments.tuple();
            statement = prose == null ? Statement.print(printed) : printInProse(prose, printed, piece);
        }

        arguments.end();
        return statement;
    }

    private Statement printInProse(Prose around, Expr printed, Lexer.Piece piece) {
        Statement print = ProseStatements.print(printed, references);
        return around.scriptMarkBefore(piece.at())
                .map(mark -> ProseStatements.script(print, mark, piece, text))
                .orElse(print);
    }

    /** Returns a parser for what follows the name in a node's tag, or for the whole of a printed expression. */
    public ExpressionParser arguments(TreeNode node) {
        ExpressionParser parser =
                new ExpressionParser(this, text, tree.pieceOf(node).lexemes());
        if (node.isTag()) parser.next();
        return parser;
    }

    public SiteException failure(TreeNode node, String message) {
        Lexer.Piece piece = tree.pieceOf(node);
        return text.failure(piece.at(), piece.end(), message);
    }

    /** What a node of a body that has been compiled runs. It is empty for plain text, and for a node with a mistake. */
    public Optional<Statement> statementOf(TreeNode node) {
        return node.isText()
                ? Optional.empty()
                : Optional.ofNullable(steps[node.number()]).map(Template.Step::statement);
    }

    public boolean isTopLevel() {
        return depth == 1;
    }

    @Nullable
    Builtin<Object> filter(String name, Lexeme at) {
        Builtin<Object> filter = engine.findFilter(name);
        if (filter == null) unknown.add(new Unknown(at, () -> engine.filter(name)));
        return filter;
    }

    void checkTest(String name, Lexeme at) {
        if (engine.findTest(name) == null) unknown.add(new Unknown(at, () -> engine.test(name)));
    }

    public int markUnknown() {
        return unknown.size();
    }

    /**
     * Forgets the unknown filters and tests that were met since {@link #markUnknown} gave this mark. Under an
     * {@code if}, Jinja reports one only if it is reached.
     */
    public void excuseUnknown(int mark) {
        unknown.subList(mark, unknown.size()).clear();
    }

    void noteName(String name) {
        nameCounts.merge(name, 1, Integer::sum);
    }

    /**
     * Returns how often a variable has been named so far. A macro compares the counts before and after its body, to
     * learn whether that uses {@code caller}, {@code varargs} or {@code kwargs}.
     */
    public int uses(String name) {
        return nameCounts.getOrDefault(name, 0);
    }
}
