package dev.galley.jinja;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.tree.TextNode;
import dev.galley.site.Limits;
import dev.galley.site.Problem;
import dev.galley.site.SiteException;
import dev.galley.site.SourceRef;
import dev.galley.site.Table;
import dev.galley.site.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks Jinjava's tree of one template, and has each tag parse its arguments. */
final class Compiler {
    static final int MOST_PROBLEMS = 20;

    /** What a node runs, and where the author wrote it. */
    record Step(Statement statement, int at) {}

    final Map<String, InheritanceTags.Block> blocks = new LinkedHashMap<>();
    final Map<String, Object> literals = new LinkedHashMap<>();

    private record Unknown(int at, Runnable lookUp) {}

    private final Text text;
    private final Context library;
    private final Skeleton skeleton;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Unknown> unknown = new ArrayList<>();
    private final Map<String, Integer> nameCounts = new HashMap<>();
    private Step[] steps = new Step[0];
    private int depth;

    Compiler(Jinjava jinjava, Text text) {
        this.text = text;
        library = jinjava.getGlobalContext();
        skeleton = new Skeleton(jinjava, text);
    }

    Template compile(SourceRef ref) {
        Node root = skeleton.build();
        steps = new Step[skeleton.lines() + 1];
        Body body = body(root.getChildren());
        for (Unknown name : unknown.subList(0, Math.min(unknown.size(), MOST_PROBLEMS))) {
            try {
                name.lookUp.run();
            } catch (Refusal refusal) {
                problems.add(text.error(name.at, String.valueOf(refusal.getMessage())));
            }
        }
        SiteException.throwIfAny(problems);
        return new Template(ref, text, body, steps, blocks, new Table(literals));
    }

    Body body(List<Node> nodes) {
        depth++;
        for (Node node : nodes) {
            if (node instanceof TextNode || problems.size() >= MOST_PROBLEMS) continue;
            Lexer.Piece piece = skeleton.pieceAt(node.getLineNumber());
            try {
                steps[node.getLineNumber()] = new Step(statement(node, piece), piece.at());
            } catch (SiteException e) {
                problems.addAll(e.problems());
            }
        }
        depth--;
        return new Body(List.copyOf(nodes));
    }

    private Statement statement(Node node, Lexer.Piece piece) {
        if (piece.kind() == Lexer.Kind.TEXT) return in -> piece.text();
        ExpressionParser arguments = arguments(node);
        Statement statement;
        if (node instanceof TagNode tagNode) {
            JinjaTag tag = (JinjaTag) tagNode.getTag();
            if (!node.getChildren().isEmpty() && depth > Limits.DEPTH)
                throw failure(node, "this tag is " + Limits.TOO_DEEP);
            statement = tag.syntax().compile(this, arguments, tagNode);
            arguments.skip(":");
        } else {
            statement = ControlTags.print(arguments.tuple());
        }

        arguments.end();
        return statement;
    }

    /** The inside of a node's tag, after the tag's name. */
    ExpressionParser arguments(Node node) {
        ExpressionParser parser = new ExpressionParser(
                this, text, skeleton.pieceAt(node.getLineNumber()).lexemes());
        if (node instanceof TagNode) parser.next();
        return parser;
    }

    SiteException failure(Node node, String message) {
        return text.failure(skeleton.pieceAt(node.getLineNumber()).at(), message);
    }

    boolean isTopLevel() {
        return depth == 1;
    }

    @Nullable
    JinjaFilter filter(String name, int at) {
        if (JinjaFilter.exists(library, name)) return JinjaFilter.named(library, name);
        unknown.add(new Unknown(at, () -> JinjaFilter.named(library, name)));
        return null;
    }

    void checkTest(String name, int at) {
        if (!JinjaTest.exists(library, name)) unknown.add(new Unknown(at, () -> JinjaTest.named(library, name)));
    }

    int markUnknown() {
        return unknown.size();
    }

    /** Under a condition, Jinja minds an unknown filter or test only if it is reached. */
    void excuseUnknown(int mark) {
        unknown.subList(mark, unknown.size()).clear();
    }

    void noteName(String name) {
        nameCounts.merge(name, 1, Integer::sum);
    }

    /** How often a variable has been read so far, from which a macro learns what its body uses. */
    int uses(String name) {
        return nameCounts.getOrDefault(name, 0);
    }
}
