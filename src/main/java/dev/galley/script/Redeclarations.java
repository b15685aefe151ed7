package dev.galley.script;

import com.google.javascript.jscomp.NodeUtil;
import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a name that {@code let}, {@code const}, {@code class} or {@code import} shares with another declaration. A
 * browser then runs none of the file, and joining scripts into a bundle easily brings it about. Closure's parser lets it
 * through, and its own check for it cannot be run alone.
 */
final class Redeclarations {
    private static final Comparator<Node> IN_SOURCE =
            Comparator.comparingInt(Node::getLineno).thenComparingInt(Node::getCharno);

    private final List<Node> repeats = new ArrayList<>();

    private Redeclarations() {}

    static Optional<Node> first(Node script) {
        Redeclarations found = new Redeclarations();
        found.visit(script);
        return found.repeats.stream().min(IN_SOURCE);
    }

    /** Returns the names that {@code var} hoists out of a node. */
    private List<Node> visit(Node node) {
        List<Node> hoisted = new ArrayList<>();
        if (node.isVar()) NodeUtil.visitLhsNodesInNode(node, hoisted::add);
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) hoisted.addAll(visit(child));
        if (node.isScript()
                || node.isModuleBody()
                || node.isBlock()
                || node.getToken() == Token.SWITCH_BODY
                || isFor(node)) {
            checkScope(node, hoisted);
        }
        return node.isFunction() || node.isClass() ? List.of() : hoisted;
    }

    private void checkScope(Node scope, List<Node> hoisted) {
        List<Node> lexical = new ArrayList<>();
        List<Node> others = new ArrayList<>(hoisted);
        for (Node statement : statements(scope)) {
            Node declaration = statement.isExport() ? statement.getFirstChild() : statement;
            if (declaration.isLet() || declaration.isConst() || declaration.isImport())
                NodeUtil.visitLhsNodesInNode(declaration, lexical::add);
            else if (isNamed(declaration) && !isFor(scope))
                (declaration.isClass() ? lexical : others).add(declaration.getFirstChild());
        }
        Node owner = scope.getParent();
        if (owner != null && owner.isFunction()) NodeUtil.visitLhsNodesInNode(owner.getSecondChild(), others::add);
        if (owner != null && owner.isCatch()) NodeUtil.visitLhsNodesInNode(owner, others::add);
        Map<String, Node> declared = new HashMap<>();
        lexical.forEach(name -> note(declared.putIfAbsent(name.getString(), name), name));
        others.forEach(name -> note(declared.get(name.getString()), name));
    }

    private void note(@Nullable Node one, Node other) {
        if (one != null) repeats.add(IN_SOURCE.compare(one, other) > 0 ? one : other);
    }

    /** Returns the statements directly in a scope. All the cases of a switch share one scope. */
    private static List<Node> statements(Node scope) {
        List<Node> statements = new ArrayList<>();
        for (Node child = scope.getFirstChild(); child != null; child = child.getNext()) {
            if (child.isCase() || child.isDefaultCase()) statements.addAll(statements(child.getLastChild()));
            else statements.add(child);
        }
        return statements;
    }

    private static boolean isNamed(Node node) {
        return (node.isClass() || node.isFunction())
                && node.getFirstChild().isName()
                && !node.getFirstChild().getString().isEmpty();
    }

    private static boolean isFor(Node node) {
        return node.isVanillaFor() || node.isForIn() || node.isForOf() || node.isForAwaitOf();
    }
}
